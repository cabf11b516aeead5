package undertone.streams.simulated;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import undertone.models.Spectrum;
import undertone.models.Values;
import undertone.models.signals.NoiseFrames;
import undertone.models.signals.ShotNoise;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.simulated.Scenario.Step;

/** What a simulated file really holds, in the format that docs/simulation.md gives. */
final class Truth {
  private static final int VERSION = 1;
  private static final int POINTS_AN_OCTAVE = 12;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final ObjectNode root = JSON.createObjectNode();
  private final List<ObjectNode> channels = new ArrayList<>();
  private final List<ChannelState> states = new ArrayList<>();
  private final double rateHz;

  Truth(Recording recording, long seed) {
    SignalInfo info = recording.signals().get(0);
    rateHz = info.rateHz();
    root.put("format", "undertone-truth").put("version", VERSION).put("source", info.name());
    root.put("seed", seed).put("rate_hz", rateHz).put("duration_s", recording.durationS(0));
    ArrayNode list = root.putArray("channels");
    info.channels()
        .forEach(channel -> channels.add(list.addObject().put("label", channel.label())));
  }

  void neuron(Values values) {
    parameters(root.putObject("parameters"), values);
  }

  void resolution(double[] stepUv) {
    for (int i = 0; i < stepUv.length; i++) {
      channels.get(i).put("resolution_uv", stepUv[i]);
    }
  }

  void scenario(Scenario scenario) {
    root.put("description", scenario.description());
    optional(root, "mains_hz", scenario.signal().mainsHz());
    root.put("high_pass_hz", ChannelState.HIGH_PASS_HZ);
    for (int i = 0; i < channels.size(); i++) {
      channels.get(i).put("electrode_db", 20 * Math.log10(scenario.electrodeGain(i)));
    }
    Scenario.Drift drift = scenario.drift();
    if (drift != null) {
      parameters(
          root.putObject("drift").put("depth_db", drift.depthDb()).putObject("parameters"),
          drift.neuron());
    }
    Schedule schedule = scenario.schedule();
    ArrayNode intro = root.putArray("intro");
    ArrayNode cycle = root.putArray("cycle");
    for (int i = 0; i < schedule.steps().size(); i++) {
      step((i < scenario.intro().size() ? intro : cycle).addObject(), schedule, i);
    }
    ArrayNode list = root.putArray("states");
    states.forEach(state -> state(list.addObject(), state));
  }

  private void step(ObjectNode node, Schedule schedule, int number) {
    Step step = schedule.step(number);
    node.put("start_s", schedule.start(number) / rateHz);
    node.put("duration_s", (schedule.start(number + 1) - schedule.start(number)) / rateHz);
    node.put("ramp_s", step.rampS())
        .put("condition", step.condition())
        .put("marker", step.marker());
    ArrayNode indexes = node.put("outage", step.outage()).putArray("states");
    for (ChannelState state : step.states()) {
      if (!states.contains(state)) {
        states.add(state);
      }
      indexes.add(states.indexOf(state));
    }
  }

  private void state(ObjectNode node, ChannelState state) {
    Spectrum broadband = state.broadband();
    parameters(node.put("model", state.model()).putObject("parameters"), state.parameters());
    node.put("gain", state.gain()).put("at_hz", state.levelAtHz());
    optional(node, "amplitude_log10", Math.log10(broadband.power(state.levelAtHz())));
    optional(
        node, "local_exponent", Math.rint(1e6 * broadband.localExponent(state.levelAtHz())) / 1e6);
    node.put("floor_uv2_per_hz", state.floorUv2PerHz())
        .put("muscle_uv2_per_hz", state.muscleUv2PerHz());
    if (!Double.isNaN(state.lowPassHz())) {
      node.put("low_pass_hz", state.lowPassHz()).put("low_pass_order", state.lowPassOrder());
    }
    node.put("mains_uv", state.mainsUv()).put("fault", state.fault().word());
    Patterns patterns = state.patterns();
    if (patterns.any()) {
      node.put("suppressed_share", patterns.suppressedShare());
      node.put("discharge_hz", patterns.dischargeHz()).put("discharge_uv", patterns.dischargeUv());
    }
    ArrayNode rhythms = node.putArray("rhythms");
    for (ChannelState.Rhythm rhythm : state.rhythms()) {
      ObjectNode item = rhythms.addObject().put("name", rhythm.name());
      item.put("centre_hz", rhythm.centreHz()).put("width_hz", rhythm.widthHz());
      item.put("height_db", rhythm.heightDb()).put("added_uv2_per_hz", rhythm.addedUv2PerHz());
    }
    ArrayNode frequencies = node.putArray("frequency_hz");
    ArrayNode powers = node.putArray("uv2_per_hz");
    Spectrum total = state.total();
    double topHz = rateHz * (state.shotNoise() ? ShotNoise.PASS_BAND : 0.5);
    for (int i = 0; Math.pow(2, (double) i / POINTS_AN_OCTAVE) < topHz; i++) {
      float hz = (float) Math.pow(2, (double) i / POINTS_AN_OCTAVE);
      frequencies.add(hz);
      powers.add((float) total.power(hz));
    }
  }

  private static void parameters(ObjectNode node, Values values) {
    values
        .texts()
        .forEach(
            (name, text) -> {
              if (Double.isNaN(values.number(name))) {
                node.put(name, text);
              } else {
                node.put(name, values.number(name));
              }
            });
  }

  private static void optional(ObjectNode node, String name, double value) {
    if (Double.isFinite(value)) {
      node.put(name, value);
    }
  }

  void write(OutputStream out) throws IOException {
    JSON.writerWithDefaultPrettyPrinter().writeValue(out, root);
  }

  /** The drift of every channel at the middle of each frame, where it holds exactly. */
  static void writeDrift(
      Scenario scenario, Scenario.Drift drift, long seed, double durationS, Writer out)
      throws IOException {
    GainDrifts drifts = new GainDrifts(scenario, drift, seed);
    double rateHz = scenario.signal().rateHz();
    CSVPrinter table =
        new CSVPrinter(out, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get());
    table.printRecord("time_s", "channel_number", "drift_db");
    for (long sample = 0; sample <= durationS * rateHz; sample += NoiseFrames.hopSamples(rateHz)) {
      for (int channel = 0; channel < scenario.signal().channels().size(); channel++) {
        double db = 10 * Math.log10(drifts.gain(channel, sample));
        table.printRecord(
            String.format(Locale.ROOT, "%.3f", sample / rateHz),
            channel + 1,
            String.format(Locale.ROOT, "%.4f", db));
      }
    }
    table.flush();
  }
}
