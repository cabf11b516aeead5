package undertone.app.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import undertone.app.pipeline.Offline;
import undertone.app.settings.Scenarios;
import undertone.app.settings.Settings;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.replay.Replay;
import undertone.streams.simulated.SimulatedRecording;

/** What the page is told while a scenario runs, with the settings that `demo` gives it. */
final class Watched implements ResultListener {
  record Seen(double timeS, String channel, Quality quality, Fit fit) {}

  final List<Seen> seen = new ArrayList<>();
  final List<String> story = new ArrayList<>();
  List<String> labels;
  TaskMap map;
  List<LongRangeMeasure> measures;

  static Watched of(Scenarios.Loaded loaded, double seconds) {
    Watched watched = new Watched();
    var recording = new SimulatedRecording(loaded.scenario(), 1, seconds);
    try (Replay source = new Replay(recording, 0, Double.POSITIVE_INFINITY, false)) {
      Offline.analyzeWith(
          source,
          Settings.of(loaded.analysis()),
          stream -> {
            watched.labels =
                stream.channels().stream().map(StreamDescription.Channel::label).toList();
            return watched;
          });
    }
    return watched;
  }

  /** The windows that end within a stretch, on the channels whose labels match. */
  List<Seen> during(double fromS, double toS, String channels) {
    return seen.stream()
        .filter(s -> s.timeS >= fromS && s.timeS <= toS && s.channel.matches(channels))
        .toList();
  }

  double mean(double fromS, double toS, String channels, ToDoubleFunction<Fit> value) {
    return during(fromS, toS, channels).stream()
        .map(Seen::fit)
        .mapToDouble(value)
        .average()
        .orElseThrow();
  }

  double share(double fromS, double toS, String channels, Quality quality) {
    return during(fromS, toS, channels).stream()
        .mapToInt(s -> s.quality == quality ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    for (int i = 0; i < frame.channels.size(); i++) {
      Fit fit = new Fit();
      fit.copyFrom(frame.channels.get(i).fit);
      seen.add(new Seen(frame.timeS, labels.get(i), frame.channels.get(i).quality, fit));
    }
  }

  @Override
  public void status(StreamStatus status) {
    story.add(status.state().word());
  }

  @Override
  public void gap(double timeS, double durationS) {
    story.add("gap " + Math.round(timeS) + "+" + Math.round(durationS));
  }

  @Override
  public void task(TaskMap latest) {
    map = latest;
  }

  @Override
  public void longRange(List<LongRangeMeasure> latest) {
    measures = List.copyOf(latest);
  }
}
