package undertone.dashboards.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.prometheus.metrics.model.snapshots.Labels;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/** One stream's series. The pipeline writes them, and scrapers read them without a lock. */
final class StreamMetrics implements ResultListener {
  /** Values are withdrawn once they are overdue by this much, whatever the stream's state. */
  private static final double OVERDUE_S = 3;

  private static final Duration[] LATENCY_BUCKETS =
      LongStream.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final StreamDescription stream;
  private final MeterRegistry registry;
  private final LongSupplier nanos;
  private final Consumer<StreamMetrics> onClose;
  private final LabelText labels;
  private final List<LabelText> channels;
  private final WindowSeries windows;
  private final LatestValues broadbandDb;
  private final BedsideSeries bedside;
  private final SlowSeries slow;
  private final Counter samples;
  private final Counter analysed;
  private final Counter skipped;
  private final Counter iterations;
  private final Counter gaps;
  private final Counter gapSeconds;
  private final Timer latency;

  private volatile boolean up;
  private volatile boolean recorderFault;
  private volatile double measuredRateHz = Double.NaN;
  private volatile long heardNanos;
  private volatile long windowsNanos;
  private volatile long readoutsNanos;
  private volatile long bedsideNanos;
  private double windowsTimeS;
  private double bedsideTimeS;

  StreamMetrics(
      StreamDescription stream,
      MeterRegistry registry,
      LongSupplier nanos,
      Consumer<StreamMetrics> onClose) {
    this.stream = stream;
    this.registry = registry;
    this.nanos = nanos;
    this.onClose = onClose;
    LabelText whole = new LabelText(Labels.of("stream", stream.name()));
    labels = whole;
    channels = stream.channels().stream().map(c -> whole.add("channel", c.label())).toList();
    windows = new WindowSeries(channels);
    broadbandDb = new LatestValues(channels.size());
    bedside = new BedsideSeries(channels);
    slow = new SlowSeries(labels, channels);
    samples = counter("samples", "Samples received, counted once for all channels.");
    analysed = counter("windows", "Channel-windows analysed, whatever their quality.");
    skipped =
        counter("windows.skipped", "Channel-windows skipped: the analysis was behind or down.");
    iterations = counter("fit.iterations", "Iterations spent on fits.");
    gaps = counter("gaps", "Breaks in the samples, counted when they end.");
    gapSeconds = counter("gap.seconds", "Time lost in those breaks.");
    latency =
        Timer.builder("undertone.latency")
            .description(
                "From a window's last sample arriving to all its channels being published.")
            .tag("stream", stream.name())
            .serviceLevelObjectives(LATENCY_BUCKETS)
            .register(registry);
  }

  private Counter counter(String name, String help) {
    return Counter.builder("undertone." + name)
        .description(help)
        .tag("stream", stream.name())
        .register(registry);
  }

  @Override
  public void status(StreamStatus status) {
    heardNanos = nanos.getAsLong();
    up = status.state() == StreamStatus.State.UP;
    if (!up) {
      withdraw();
    }
  }

  @Override
  public void samples(double startS, double[][] uv, int count) {
    heardNanos = nanos.getAsLong();
    samples.increment(count);
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    int missed = 0;
    int spent = 0;
    for (WindowEstimate estimate : frame.channels) {
      missed += estimate.quality == Quality.SKIPPED || estimate.quality == Quality.DOWN ? 1 : 0;
      spent += estimate.fit.iterations;
    }
    if (up) {
      windows.publish(frame.channels);
    }
    long now = nanos.getAsLong();
    heardNanos = windowsNanos = now;
    windowsTimeS = frame.timeS;
    analysed.increment(channels.size() - missed);
    skipped.increment(missed);
    iterations.increment(spent);
    if (missed < channels.size()) {
      latency.record(now - frame.arrivalNanos, TimeUnit.NANOSECONDS);
    }
  }

  @Override
  public void readouts(Frame<ReadoutEstimate> frame) {
    broadbandDb.rewrite(
        values -> {
          for (int c = 0; up && c < values.length; c++) {
            ReadoutEstimate readout = frame.channels.get(c);
            values[c] = readout.quality.hasValues() ? readout.broadbandDb : Double.NaN;
          }
        });
    long now = nanos.getAsLong();
    heardNanos = readoutsNanos = now;
    // In a slow replay a hop outlasts its length on the clock, and the window is still the latest.
    if (frame.timeS <= windowsTimeS + stream.hopS()) {
      windowsNanos = now;
    }
    if (frame.timeS <= bedsideTimeS + BedsideEstimate.PERIOD_S) {
      bedsideNanos = now;
    }
  }

  @Override
  public void bedside(Frame<BedsideEstimate> frame) {
    if (up) {
      bedside.publish(frame.channels);
    }
    bedsideNanos = nanos.getAsLong();
    bedsideTimeS = frame.timeS;
  }

  @Override
  public void gap(double timeS, double durationS) {
    gaps.increment();
    gapSeconds.increment(durationS > 0 ? durationS : 0);
    withdraw();
  }

  @Override
  public void jumped(double timeS) {
    withdraw();
    slow.clear();
  }

  @Override
  public void measuredRate(double rateHz) {
    measuredRateHz = rateHz;
  }

  @Override
  public void task(TaskMap map) {
    slow.publish(map);
  }

  @Override
  public void longRange(List<LongRangeMeasure> measures) {
    slow.publish(measures);
  }

  @Override
  public void recorderFault(String text) {
    recorderFault = !text.isEmpty();
  }

  @Override
  public void close() {
    onClose.accept(this);
  }

  void unregister() {
    List.<Meter>of(samples, analysed, skipped, iterations, gaps, gapSeconds, latency)
        .forEach(registry::remove);
  }

  private void withdraw() {
    windows.clear();
    broadbandDb.clear();
    bedside.clear();
  }

  void collect(Scrape scrape) {
    boolean live = up && !overdue(heardNanos, stream.readoutHopS());
    scrape.add(GaugeFamily.STREAM_UP, labels, live);
    scrape.add(GaugeFamily.CHANNELS, labels, channels.size());
    scrape.add(GaugeFamily.DECLARED_RATE_HZ, labels, stream.rateHz());
    scrape.add(GaugeFamily.RECORDER_FAULT, labels, recorderFault);
    if (!live) {
      return;
    }
    scrape.add(GaugeFamily.MEASURED_RATE_HZ, labels, measuredRateHz);
    if (!overdue(windowsNanos, stream.hopS())) {
      windows.collect(scrape);
      slow.collect(scrape);
    }
    if (!overdue(bedsideNanos, BedsideEstimate.PERIOD_S)) {
      bedside.collect(scrape);
    }
    if (!overdue(readoutsNanos, stream.readoutHopS())) {
      double[] values = broadbandDb.copy();
      for (int c = 0; c < values.length; c++) {
        scrape.add(GaugeFamily.BROADBAND_DB, channels.get(c), values[c]);
      }
    }
  }

  private boolean overdue(long sinceNanos, double everyS) {
    return (nanos.getAsLong() - sinceNanos) / 1e9 > everyS + OVERDUE_S;
  }
}
