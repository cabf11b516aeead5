package undertone.spectra.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.readout.Cortex;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.readout.Trace;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.TaskMap;

/** The short spectra of some channels, to be played to an analysis along with markers. */
final class Session {
  final List<TaskMap> polled = new ArrayList<>();
  private final ReadoutSettings readout;
  private final List<Trace> traces;

  Session(List<Cortex> channels) {
    this(channels, 0.5, 10, ReadoutSettings.Method.DECOUPLED);
  }

  Session(List<Cortex> channels, double readoutS, double perSecond, ReadoutSettings.Method method) {
    FitSettings fit = Cortex.band(4, 200, FitSettings.Mains.OFF);
    // The calibration never ends, since contrasts must not need it.
    readout =
        new ReadoutSettings(Cortex.RATE_HZ, readoutS, perSecond, 1e6, method, fit, true, false);
    traces = channels.stream().map(signal -> Trace.of(readout, signal)).toList();
  }

  static TaskSettings spans(String a, String b) {
    return epochs(a, b, Double.NaN, Double.NaN);
  }

  static TaskSettings epochs(String a, String b, double fromS, double toS) {
    return new TaskSettings(List.of(new TaskSettings.Pair(a, b)), fromS, toS);
  }

  /** Markers without durations, every so often, that go round the labels. */
  static List<Marker> cycle(int count, double everyS, String... labels) {
    return IntStream.range(0, count)
        .mapToObj(i -> Marker.event(i * everyS, 0, labels[i % labels.length]))
        .toList();
  }

  TaskAnalysis analysis(TaskSettings settings) {
    List<StreamDescription.Channel> channels =
        IntStream.range(0, traces.size())
            .mapToObj(i -> StreamDescription.Channel.unplaced("ch" + i, i))
            .toList();
    return new TaskAnalysis(
        settings,
        new StreamDescription(
            "test",
            Cortex.RATE_HZ,
            channels,
            0,
            4,
            1,
            0.5,
            0.1,
            4,
            200,
            100,
            readout.bins(),
            readout.bins(),
            Map.of()),
        readout);
  }

  TaskMap.Contrast contrast(TaskSettings settings, List<Marker> markers) {
    return play(analysis(settings), markers, Marker::timeS).finish().contrasts().get(0);
  }

  TaskAnalysis play(
      TaskAnalysis analysis, List<Marker> markers, ToDoubleFunction<Marker> arrivalS) {
    return play(analysis, markers, arrivalS, endS -> true);
  }

  /** Plays the frames that end at the chosen times, and polls after each. */
  TaskAnalysis play(
      TaskAnalysis analysis,
      List<Marker> markers,
      ToDoubleFunction<Marker> arrivalS,
      DoublePredicate played) {
    List<Marker> waiting = new ArrayList<>(markers);
    waiting.sort(Comparator.comparingDouble(arrivalS));
    for (int i = 0; i < traces.get(0).estimates.size(); i++) {
      int index = i;
      Frame<ReadoutEstimate> frame =
          new Frame<>(traces.stream().map(trace -> trace.estimates.get(index)).toList());
      frame.timeS = traces.get(0).endS(i);
      if (played.test(frame.timeS)) {
        while (!waiting.isEmpty() && arrivalS.applyAsDouble(waiting.get(0)) <= frame.timeS) {
          analysis.marker(waiting.remove(0));
        }
        analysis.readouts(frame);
        TaskMap map = analysis.poll();
        if (map != null) {
          polled.add(map);
        }
      }
    }
    waiting.forEach(analysis::marker);
    return analysis;
  }
}
