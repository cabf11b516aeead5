package undertone.streams.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import undertone.models.Values;
import undertone.models.neuron.SlowChannels;
import undertone.models.signals.SeededRandom;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;

/**
 * A simulation, played for any length in fixed memory. The same seed gives the same samples,
 * wherever it is opened and however long it is.
 */
public final class SimulatedRecording implements Recording {
  private final SignalInfo info;
  private final Schedule schedule;
  private final Supplier<SampleGenerator> hops;
  private final long endSample;

  /** The duration may be infinite. */
  public SimulatedRecording(Scenario scenario, long seed, double durationS) {
    this(
        scenario.signal(),
        scenario.schedule(),
        () -> new ScenarioGenerator(scenario, seed),
        durationS);
  }

  private SimulatedRecording(
      SignalInfo info, Schedule schedule, Supplier<SampleGenerator> hops, double durationS) {
    this.info = info;
    this.schedule = schedule;
    this.hops = hops;
    endSample = Math.round(durationS * info.rateHz());
  }

  /** Slow-channel neurons, one sample a pulse: whether each fired, and its sodium availability. */
  public static SimulatedRecording ofNeurons(
      Values values, int count, long seed, double durationS) {
    Scenario.checkChannels(count);
    // Refuses impossible parameters now, before anything is written.
    double rateHz = 1 / SlowChannels.of(values, new SeededRandom(seed)).periodS();
    List<ChannelInfo> channels = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      channels.add(ChannelInfo.of("spike" + i, ChannelInfo.Type.OTHER, "count"));
      channels.add(ChannelInfo.of("available" + i, ChannelInfo.Type.OTHER, "share"));
    }
    Scenario.Step steady = new Scenario.Step("", "", 3600, 0, false, List.of());
    return new SimulatedRecording(
        SignalInfo.of("slow-channels", rateHz, channels),
        new Schedule(List.of(), List.of(steady), rateHz),
        () -> new NeuronGenerator(values, count, seed),
        durationS);
  }

  @Override
  public String format() {
    return "simulation";
  }

  @Override
  public List<SignalInfo> signals() {
    return List.of(info);
  }

  @Override
  public double durationS(int signal) {
    return endless() ? Double.POSITIVE_INFINITY : endSample / info.rateHz();
  }

  /** None for an endless recording, whose sources tell them instead. */
  @Override
  public List<Marker> markers(int signal) {
    return endless() || endSample == 0 ? List.of() : schedule.markers(endSample);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public SampleSource open(int signal, double fromS) {
    long first = (long) Math.max(0, Math.ceil(fromS * info.rateHz() - 1e-6));
    return new SimulatedSource(info, schedule, hops.get(), first, endSample);
  }

  private boolean endless() {
    return endSample == Long.MAX_VALUE;
  }

  @Override
  public void close() {}
}
