package undertone.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Offline;
import undertone.app.settings.AlarmSettingsReader;
import undertone.app.settings.Settings;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.files.Recordings;
import undertone.streams.storage.ReadOptions;

/**
 * The alarms that recordings raise, beside the changes of state that their events give. Every alarm
 * is acknowledged at once. Arguments: the files, each perhaps with a NAME.events.tsv, after a file
 * of alarm settings if the defaults are not wanted.
 */
public final class RealAlarms {
  /** A change is told by an alarm that is raised this near to it. */
  private static final double NEAR_S = 180;

  /** The time between two spans of different states. */
  private record Change(double fromS, double toS, String what) {
    boolean isNear(double timeS) {
      return timeS >= fromS - NEAR_S && timeS <= toS + NEAR_S;
    }
  }

  private final Map<String, Integer> counts = new TreeMap<>();
  private double hours;

  private RealAlarms() {}

  public static void main(String[] args) {
    System.setProperty("org.slf4j.simpleLogger.log.undertone.dashboards.alarms", "off");
    Config config = Settings.defaults().config();
    RealAlarms bench = new RealAlarms();
    for (String arg : args) {
      if (arg.endsWith(".conf")) {
        config = ConfigFactory.parseFile(Path.of(arg).toFile()).withFallback(config);
      } else {
        bench.run(Path.of(arg), Settings.of(config));
      }
    }
    System.out.printf(Locale.ROOT, "%.1f hours in all: count (an hour)%n", bench.hours);
    bench.counts.forEach(
        (what, count) ->
            System.out.printf(
                Locale.ROOT, "  %-44s %3d (%.2f)%n", what, count, count / bench.hours));
  }

  private void run(Path file, Settings settings) {
    try (Alarms alarms = new Alarms(AlarmSettingsReader.read(settings));
        Recording recording =
            Recordings.open(file, new ReadOptions(null, Double.NaN, eventsOf(file)));
        SampleSource source = recording.open(0, 0)) {
      Offline.analyzeWith(
          source,
          Settings.of(ConfigFactory.empty()),
          stream -> attended(alarms, alarms.add(stream)));
      hours += recording.durationS(0) / 3600;
      System.out.printf(Locale.ROOT, "%s, %.0f s%n", file.getFileName(), recording.durationS(0));
      List<Alarm.Event> events = new ArrayList<>(alarms.recent());
      events.removeIf(event -> event.change() != Alarm.Change.RAISED);
      score(changes(recording.markers(0)), events);
    }
  }

  private static @Nullable Path eventsOf(Path file) {
    Path events = Path.of(file.toString().replaceFirst("\\.\\w+$", ".events.tsv"));
    return Files.isRegularFile(events) ? events : null;
  }

  private static ResultListener attended(Alarms alarms, ResultListener watch) {
    return new ResultListener() {
      @Override
      public void windows(Frame<WindowEstimate> frame) {
        watch.windows(frame);
        alarms.active().forEach(alarm -> alarms.acknowledge(alarm.id()));
      }

      @Override
      public void readouts(Frame<ReadoutEstimate> frame) {
        watch.readouts(frame);
      }

      @Override
      public void bedside(Frame<BedsideEstimate> frame) {
        watch.bedside(frame);
      }

      @Override
      public void gap(double timeS, double durationS) {
        watch.gap(timeS, durationS);
      }
    };
  }

  private static List<Change> changes(List<Marker> spans) {
    List<Change> changes = new ArrayList<>();
    for (int i = 1; i < spans.size(); i++) {
      Marker before = spans.get(i - 1);
      Marker after = spans.get(i);
      if (before.durationS() > 0 && !before.label().equals(after.label())) {
        changes.add(
            new Change(
                before.timeS() + before.durationS(),
                after.timeS(),
                before.label() + " to " + after.label()));
      }
    }
    return changes;
  }

  private void score(List<Change> changes, List<Alarm.Event> events) {
    Map<Double, String> lines = new TreeMap<>();
    for (Change change : changes) {
      boolean told =
          events.stream()
              .anyMatch(
                  event ->
                      event.alarm().kind() == Alarm.Kind.PHYSIOLOGICAL
                          && change.isNear(event.alarm().timeS()));
      counts.merge("change: " + change.what + (told ? ", told" : ", not told"), 1, Integer::sum);
      lines.merge(change.toS, "== " + change.what, String::concat);
    }
    for (Alarm.Event event : events) {
      Alarm alarm = event.alarm();
      lines.merge(alarm.timeS(), alarm.rule(), (one, other) -> one + "; " + other);
      boolean near = changes.stream().anyMatch(change -> change.isNear(alarm.timeS()));
      counts.merge(alarm.rule() + (near ? " at a change" : " elsewhere"), 1, Integer::sum);
    }
    lines.forEach((timeS, line) -> System.out.printf(Locale.ROOT, "  %6.0f s  %s%n", timeS, line));
  }
}
