package undertone.app.run;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import undertone.app.pipeline.Offline;
import undertone.app.settings.Settings;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamStatus;
import undertone.streams.ChannelInfo;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/**
 * Analyses some noise, once in a process, before a large stream is opened. Until Java has compiled
 * the analysis it is many times slower, and such a stream would lose its first windows.
 */
final class WarmUp {
  /** A smaller stream has time to spare while its first window fills. */
  private static final double LARGE_SAMPLES_PER_S = 500_000;

  private static final int CHANNELS = 96;
  private static final int RATE_HZ = 1000;
  private static final int SECONDS = 24;
  private static final int SCRAPES = 30;

  /** About what a stream holds after its first minutes. */
  private static final int BYTES_PER_SAMPLE_PER_S = 300;

  private static final int BALLAST_BYTES = 1 << 27;

  private boolean done;

  /** Returns at once for a small stream, and for any after the first large one. */
  synchronized void before(double samplesPerS, Consumer<String> say) {
    if (done || samplesPerS < LARGE_SAMPLES_PER_S) {
      return;
    }
    done = true;
    say.accept("A large stream: warming up for a few seconds before opening it.");
    rehearse();
    Runtime java = Runtime.getRuntime();
    long unusedBytes = java.maxMemory() - (java.totalMemory() - java.freeMemory());
    growHeap((long) Math.min(BYTES_PER_SAMPLE_PER_S * samplesPerS, unusedBytes / 2.0));
  }

  /** From samples to a scraper, on a server of its own: the noise must never show as a stream. */
  private static void rehearse() {
    Settings settings =
        Settings.of(ConfigFactory.parseString("preset = ecog, hop = 0.1, calibrate = 6"));
    try (Alarms alarms = new Alarms(AlarmSettings.technicalOnly(0));
        Metrics metrics = new Metrics(alarms);
        Dashboard server =
            Dashboard.start(ServerSettings.loopback(0), metrics, alarms, new ModelOverlays())) {
      Offline.analyzeWith(
          new Noise(),
          settings,
          stream -> {
            ResultListener exported = metrics.add(stream);
            exported.status(StreamStatus.UP);
            return exported;
          });
      URL url = URI.create(server.url()).resolve("/metrics").toURL();
      for (int i = 0; i < SCRAPES; i++) {
        try (InputStream text = url.openConnection(Proxy.NO_PROXY).getInputStream()) {
          text.transferTo(OutputStream.nullOutputStream());
        }
      }
    } catch (IOException noLoopback) {
      // The first real scrapes are then slower, and that is all.
    }
  }

  /** Java grows its heap only in a full collection, which would stop a running stream. */
  private static void growHeap(long bytes) {
    byte[][] ballast = new byte[(int) (bytes / BALLAST_BYTES)][];
    Arrays.setAll(ballast, unused -> new byte[BALLAST_BYTES]);
    System.gc();
    Arrays.fill(ballast, null);
    System.gc();
  }

  /** A knee and a floor, so that the fit takes all its paths. */
  private static final class Noise implements SampleSource {
    private final Random random = new Random(1);
    private final double[][] uv = new double[CHANNELS][RATE_HZ];
    private final double[] level = new double[CHANNELS];
    private int second = -1;

    @Override
    public SignalInfo info() {
      return SignalInfo.of(
          "warm-up",
          RATE_HZ,
          IntStream.range(0, CHANNELS)
              .mapToObj(c -> ChannelInfo.of("E" + c, ChannelInfo.Type.INTRACRANIAL, "uV"))
              .toList());
    }

    @Override
    public SourceEvent next() {
      if (second++ < 0) {
        return new SourceEvent.RunStart(0);
      }
      for (int c = 0; c < CHANNELS; c++) {
        for (int i = 0; i < RATE_HZ; i++) {
          level[c] = 0.92 * level[c] + 100 * (random.nextFloat() - 0.5);
          uv[c][i] = level[c] + 50 * (random.nextFloat() - 0.5);
        }
      }
      return second > SECONDS
          ? SourceEvent.Pause.END
          : new SourceEvent.Samples(uv, RATE_HZ, Double.NaN, System.nanoTime());
    }

    @Override
    public void close() {}
  }
}
