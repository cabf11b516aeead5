package undertone.bench;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import undertone.app.pipeline.Offline;
import undertone.app.settings.AlarmSettingsReader;
import undertone.app.settings.Scenarios;
import undertone.app.settings.Settings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.report.Report;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.simulated.SimulatedRecording;

/** What the metrics, the alarms and the report cost at 1024 channels, on a real frame. */
public final class MetricsBench {
  private static final int CHANNELS = 1024;
  private static final double DURATION_S = 6;

  private MetricsBench() {}

  public static void main(String[] args) {
    var scenario = Scenarios.load("finger-task").scenario().withChannels(CHANNELS);
    try (SimulatedRecording recording = new SimulatedRecording(scenario, 1, DURATION_S)) {
      Offline.analyzeWith(
          recording.open(0, 0),
          Settings.of(ConfigFactory.empty()),
          stream ->
              new ResultListener() {
                @Override
                public void windows(Frame<WindowEstimate> frame) {
                  if (frame.timeS > DURATION_S - stream.hopS() / 2) {
                    measure(stream, frame);
                  }
                }
              });
    }
  }

  private static void measure(StreamDescription stream, Frame<WindowEstimate> frame) {
    try (Alarms alarms = new Alarms(AlarmSettingsReader.read(Settings.defaults()));
        Metrics metrics = new Metrics(alarms)) {
      ResultListener exported = metrics.add(stream);
      ResultListener watched = alarms.add(stream);
      Report report = new Report(stream);
      exported.status(StreamStatus.UP);
      for (ResultListener listener : List.of(exported, watched, report)) {
        print(
            "a frame into " + listener.getClass().getSimpleName(),
            1000,
            () -> listener.windows(frame));
      }
      print(
          "a frame and a scrape",
          100,
          () -> {
            exported.windows(frame);
            metrics.scrape();
          });
      System.out.println(
          metrics.scrape().lines().filter(line -> !line.startsWith("#")).count() + " series");
      print("writing the report", 2, () -> write(report));
    }
  }

  private static void write(Report report) {
    try {
      report.write(new StringWriter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Times the second of two rounds, in this thread's CPU time. */
  private static void print(String what, int times, Runnable work) {
    long startNanos = 0;
    for (int i = -times; i < times; i++) {
      if (i == 0) {
        startNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      }
      work.run();
    }
    long nanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNanos;
    System.out.printf(Locale.ROOT, "%-30s %8.3f ms%n", what, nanos / 1e6 / times);
  }
}
