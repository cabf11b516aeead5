package undertone.bench.endurance;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undertone.app.pipeline.RunningStream;
import undertone.app.resume.MemoryFolder;
import undertone.app.resume.StreamMemory;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.dashboards.web.Overlays;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;

/** The size of a week's saved trends and notes, and the time to bring them back. */
public final class ResumeCost {
  private static final double WEEK_S = 7 * 86_400;

  /** Results come this far apart for their age, which fills every row that the page keeps. */
  private static final double STEP_OVER_AGE = 1 / 4000.0;

  private ResumeCost() {}

  public static void main(String[] args) throws IOException {
    for (int channels : new int[] {64, 256}) {
      Path folder = Files.createTempDirectory("undertone-resume");
      StreamDescription stream = describe(channels);
      run(folder, stream, true);
      double seconds = run(folder, stream, false);
      try (Stream<Path> walk = Files.walk(folder)) {
        List<Path> files = walk.sorted(Comparator.reverseOrder()).toList();
        long bytes = files.stream().mapToLong(file -> file.toFile().length()).sum();
        System.out.printf(
            Locale.ROOT,
            "%d channels: %d MB, back in %.1f s%n",
            channels,
            bytes / 1_000_000,
            seconds);
        files.forEach(file -> file.toFile().delete());
      }
    }
  }

  private static StreamDescription describe(int channels) {
    List<ChannelInfo> electrodes =
        IntStream.range(0, channels)
            .mapToObj(c -> ChannelInfo.of("E" + c, ChannelInfo.Type.EEG, "uV"))
            .toList();
    Layers layers = Layers.of(ConfigFactory.empty());
    return Planner.plan(
            layers, SignalInfo.of("bed", 250, electrodes), "bed", Planner.Spectra.FOR_THE_PAGE)
        .description();
  }

  /** The seconds until the page has what the folder holds. */
  private static double run(Path folder, StreamDescription stream, boolean addWeek)
      throws IOException {
    try (Alarms alarms = new Alarms(AlarmSettings.technicalOnly(Double.POSITIVE_INFINITY));
        Metrics metrics = new Metrics(alarms);
        Dashboard dashboard =
            Dashboard.start(ServerSettings.loopback(0), metrics, alarms, Overlays.NONE)) {
      long startNanos = System.nanoTime();
      StreamMemory memory = new StreamMemory(alarms);
      try (MemoryFolder saved = new MemoryFolder(folder, "bed", memory, alarms, ResumeCost::fail)) {
        saved.resume();
        StreamPage page = dashboard.add(stream, new RunningStream(List.of(), Optional.empty()));
        memory.show(stream, page);
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        if (addWeek) {
          playWeek(stream, page, memory.follow(page));
          saved.keepSaving();
        }
        return seconds;
      }
    }
  }

  private static void playWeek(StreamDescription stream, StreamPage page, ResultListener memory) {
    Frame<WindowEstimate> windows = Frame.ofWindows(stream);
    Frame<ReadoutEstimate> readouts = Frame.ofReadouts(stream);
    Frame<BedsideEstimate> bedside =
        new Frame<>(stream.channels().stream().map(unused -> new BedsideEstimate()).toList());
    windows.channels.forEach(window -> window.quality = Quality.FLAT);
    for (double timeS = 0;
        timeS < WEEK_S;
        timeS += Math.max(0.1, (WEEK_S - timeS) * STEP_OVER_AGE)) {
      windows.timeS = readouts.timeS = bedside.timeS = timeS;
      page.windows(windows);
      page.readouts(readouts);
      page.bedside(bedside);
    }
    for (int timeS = 0; timeS < WEEK_S; timeS += 600) {
      memory.marker(new Marker(timeS, 0, "a note every ten minutes", Marker.Kind.NOTE));
    }
  }

  private static void fail(String cause) {
    System.out.println("A save failed, so the figures are void: " + cause);
  }
}
