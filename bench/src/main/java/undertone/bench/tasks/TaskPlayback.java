package undertone.bench.tasks;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import undertone.app.settings.Scenarios;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.RollOff;
import undertone.spectra.montage.Montage;
import undertone.spectra.readout.Readout;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Model;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.results.TaskMap;
import undertone.spectra.signal.Block;
import undertone.spectra.task.TaskAnalysis;
import undertone.spectra.task.TaskSettings;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.simulated.Scenario;
import undertone.streams.simulated.SimulatedRecording;

/** A scenario through the screening and the readout, on one thread. */
final class TaskPlayback {
  static final FitSettings ECOG =
      new FitSettings(
          4, 200, 50, Model.AUTO, FitSettings.Floor.AUTO, FitSettings.Mains.AUTO, 6, RollOff.NONE);

  private final SimulatedRecording recording;
  private final ReadoutSettings settings;
  private final List<Channel> channels;

  TaskPlayback(Scenario scenario, long seed, double seconds, ReadoutSettings settings) {
    recording = new SimulatedRecording(scenario, seed, seconds);
    this.settings = settings;
    channels =
        IntStream.range(0, scenario.signal().channels().size())
            .mapToObj(i -> Channel.unplaced("E" + (i + 1), i))
            .toList();
  }

  static Scenario scenario(String text) {
    return Scenarios.of("bench", ConfigFactory.parseString(text).resolve()).scenario();
  }

  static ReadoutSettings settings(
      Scenario scenario, double readoutS, double calibrateS, Method method) {
    return new ReadoutSettings(
        scenario.signal().rateHz(), readoutS, calibrateS, method, ECOG, true);
  }

  /** Contrasts of every label with {@code rest}, which already know the scenario's markers. */
  TaskAnalysis analysis(List<Marker> markers) {
    double rateHz = settings.rateHz();
    double hopS = settings.grid().hopSamples() / rateHz;
    TaskAnalysis analysis =
        new TaskAnalysis(
            new TaskSettings(List.of(new TaskSettings.Pair("*", "rest")), Double.NaN, Double.NaN),
            new StreamDescription(
                "bench",
                rateHz,
                channels,
                0,
                4,
                1,
                settings.readoutS(),
                hopS,
                4,
                200,
                50,
                settings.bins(),
                settings.bins(),
                Map.of()),
            settings);
    markers.forEach(analysis::marker);
    return analysis;
  }

  List<Marker> markers() {
    return recording.markers(0);
  }

  /** Looks at every map as it comes, and returns the last. */
  TaskMap watch(List<Marker> markers, ObjDoubleConsumer<TaskMap> look) {
    TaskAnalysis analysis = analysis(markers);
    play(
        frame -> {
          analysis.readouts(frame);
          TaskMap map = analysis.poll();
          if (map != null) {
            look.accept(map, frame.timeS);
          }
        });
    return analysis.finish();
  }

  void play(Consumer<Frame<ReadoutEstimate>> consumer) {
    Montage screening = Montage.of(Montage.Kind.NONE, channels, 0, settings.rateHz(), false);
    List<Readout> readouts = channels.stream().map(channel -> new Readout(settings)).toList();
    // One hop at a time, so that the estimates that the readouts lend make up one frame.
    int hop = settings.grid().hopSamples();
    Block block = new Block(channels.size(), hop);
    double[][] piece = new double[channels.size()][hop];
    try (SampleSource source = recording.open(0, 0)) {
      for (SourceEvent event; (event = source.next()) != SourceEvent.Pause.END; ) {
        if (event instanceof SourceEvent.Samples samples) {
          for (int from = 0; from < samples.count(); from += hop) {
            int count = Math.min(hop, samples.count() - from);
            for (int channel = 0; channel < piece.length; channel++) {
              System.arraycopy(samples.uv()[channel], from, piece[channel], 0, count);
            }
            screening.apply(piece, count, block);
            read(block, readouts, consumer);
            block.firstSample += count;
          }
        }
      }
    }
  }

  private void read(
      Block block, List<Readout> readouts, Consumer<Frame<ReadoutEstimate>> consumer) {
    List<ReadoutEstimate> estimates = new ArrayList<>();
    for (int channel = 0; channel < readouts.size(); channel++) {
      readouts.get(channel).push(block, channel, true, estimates::add);
    }
    if (!estimates.isEmpty()) {
      Frame<ReadoutEstimate> frame = new Frame<>(estimates);
      long due = settings.grid().dueBy(block.firstSample + block.count);
      frame.timeS = settings.grid().endOf(due - 1) / settings.rateHz();
      consumer.accept(frame);
    }
  }
}
