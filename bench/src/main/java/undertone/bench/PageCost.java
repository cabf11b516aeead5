package undertone.bench;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.dashboards.web.Overlays;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

/** What the page's history costs the pipeline: processor time, and memory once a week is held. */
public final class PageCost {
  private static final int RATE_HZ = 1000;
  private static final int FRAMES_PER_S = 10;
  private static final int BLOCK_SAMPLES = 20;
  private static final int WEEK_S = 7 * 24 * 3600;
  private static final int TIMED_S = 120;
  private static final Bins BINS = new Bins(1, 400, 1);

  private final Frame<WindowEstimate> windows;
  private final Frame<ReadoutEstimate> readouts;
  private final Frame<BedsideEstimate> bedside;
  private final double[][] uv;

  private PageCost(int channels) {
    windows = new Frame<>(Stream.generate(PageCost::window).limit(channels).toList());
    readouts = new Frame<>(Stream.generate(PageCost::readout).limit(channels).toList());
    bedside = new Frame<>(Stream.generate(PageCost::measured).limit(channels).toList());
    uv = new double[channels][BLOCK_SAMPLES];
  }

  public static void main(String[] args) {
    System.out.println("channels,percent_of_a_core,megabytes_after_a_week");
    for (int channels : new int[] {64, 256, 1024}) {
      try (Alarms alarms = new Alarms(AlarmSettings.technicalOnly(Double.POSITIVE_INFINITY));
          Metrics metrics = new Metrics(alarms);
          Dashboard page =
              Dashboard.start(ServerSettings.loopback(0), metrics, alarms, Overlays.NONE)) {
        new PageCost(channels).measure(page);
      }
    }
  }

  private void measure(Dashboard page) {
    long emptyBytes = heapBytes();
    ResultListener listener = page.add(description(), new NoControls());
    // Steps no longer than the rows of each tier fill it as a whole week would.
    double timeS = 0;
    for (; timeS < WEEK_S; timeS += stepS(WEEK_S - timeS)) {
      frame(listener, timeS, true);
    }
    play(listener, timeS);
    long startNanos = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    play(listener, timeS + TIMED_S);
    double cpuS =
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNanos) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "%d,%.2f,%.0f%n",
        uv.length,
        100 * cpuS / TIMED_S,
        (heapBytes() - emptyBytes) / 1e6);
  }

  private static double stepS(double leftS) {
    return leftS > 24 * 3600
        ? 300
        : leftS > 6 * 3600 ? 60 : leftS > 3600 ? 10 : leftS > 600 ? 2 : 0.5;
  }

  private void play(ResultListener listener, double fromS) {
    for (int sample = 0; sample < TIMED_S * RATE_HZ; sample += BLOCK_SAMPLES) {
      double timeS = fromS + (double) sample / RATE_HZ;
      listener.samples(timeS, uv, BLOCK_SAMPLES);
      if (sample % (RATE_HZ / FRAMES_PER_S) == 0) {
        frame(listener, timeS, sample % RATE_HZ == 0);
      }
    }
  }

  private void frame(ResultListener listener, double timeS, boolean withSpectra) {
    windows.timeS = readouts.timeS = bedside.timeS = timeS;
    windows.channels.forEach(window -> window.hasSpectrum = withSpectra);
    listener.readouts(readouts);
    listener.windows(windows);
    if (withSpectra) {
      listener.bedside(bedside);
    }
  }

  private StreamDescription description() {
    List<StreamDescription.Channel> channels =
        IntStream.range(0, uv.length)
            .mapToObj(i -> StreamDescription.Channel.unplaced("E" + i, i))
            .toList();
    double hopS = 1.0 / FRAMES_PER_S;
    return new StreamDescription(
        "grid", RATE_HZ, channels, 0, 4, hopS, 0.5, hopS, 1, 400, 50, BINS, BINS, Map.of());
  }

  private static WindowEstimate window() {
    WindowEstimate window = new WindowEstimate(BINS.count());
    window.quality = Quality.OK;
    window.fit.exponent =
        window.fit.exponentSe = window.fit.amplitudeLog10 = window.fit.amplitudeSe = 1;
    window.fit.amplitudeAtHz = 50;
    window.fit.lowHz = 1;
    window.fit.highHz = 400;
    window.fit.rhythmCount = 2;
    Arrays.fill(window.spectrumUv2PerHz, 1);
    return window;
  }

  private static BedsideEstimate measured() {
    BedsideEstimate estimate = new BedsideEstimate();
    estimate.quality = Quality.OK;
    BedsideMeasure.ALL.forEach(measure -> estimate.set(measure, 1));
    return estimate;
  }

  private static ReadoutEstimate readout() {
    ReadoutEstimate readout = new ReadoutEstimate(0);
    readout.quality = Quality.OK;
    readout.broadbandDb = 1;
    readout.motifCount = 2;
    return readout;
  }

  private static long heapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Nobody opens the page here. */
  private static final class NoControls implements StreamControls {
    @Override
    public void calibrate() {}

    @Override
    public void mark(String label) {}

    @Override
    public void note(String text) {}

    @Override
    public void exclude(int channel, boolean excluded) {}

    @Override
    public Optional<Transport> transport() {
      return Optional.empty();
    }
  }
}
