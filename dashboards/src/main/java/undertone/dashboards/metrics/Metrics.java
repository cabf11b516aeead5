package undertone.dashboards.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.prometheus.metrics.model.registry.Collector;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;

/**
 * All that Prometheus scrapes. Any thread may use it.
 *
 * <p>A Micrometer gauge cannot be absent, only NaN, and is costly to add and remove. So the values
 * that come and go are gathered at each scrape instead.
 */
public final class Metrics implements AutoCloseable {
  public static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

  /** Micrometer's names for these break Prometheus's conventions, and fail promtool's check. */
  private static final Set<String> MISNAMED = Set.of("system.cpu.count", "process.cpu.time");

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final JvmGcMetrics collections = new JvmGcMetrics();
  private final Map<String, StreamMetrics> streams = new ConcurrentHashMap<>();
  private final Alarms alarms;
  private final LongSupplier nanos;

  public Metrics(Alarms alarms) {
    this(alarms, System::nanoTime);
  }

  Metrics(Alarms alarms, LongSupplier nanos) {
    this.alarms = alarms;
    this.nanos = nanos;
    registry.config().meterFilter(MeterFilter.deny(id -> MISNAMED.contains(id.getName())));
    List<MeterBinder> binders =
        List.of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics());
    binders.forEach(binder -> binder.bindTo(registry));
    registry.getPrometheusRegistry().register((Collector) this::alarmsRaised);
  }

  /** Exports a stream, in place of any of the same name, until the listener is closed. */
  public synchronized ResultListener add(StreamDescription stream) {
    StreamMetrics earlier = streams.get(stream.name());
    if (earlier != null) {
      remove(stream.name(), earlier);
    }
    StreamMetrics metrics =
        new StreamMetrics(stream, registry, nanos, gone -> remove(stream.name(), gone));
    streams.put(stream.name(), metrics);
    return metrics;
  }

  private synchronized void remove(String name, StreamMetrics metrics) {
    if (streams.remove(name, metrics)) {
      metrics.unregister();
    }
  }

  /** Exports a number about the whole process. */
  public void gauge(String name, String help, Supplier<Number> value) {
    Gauge.builder(name, value).description(help).register(registry);
  }

  /** Every series, as {@link #CONTENT_TYPE}. */
  public void scrape(OutputStream out) throws IOException {
    Scrape scrape = new Scrape();
    streams.values().forEach(stream -> stream.collect(scrape));
    for (Alarm.Standing alarm : alarms.standings()) {
      LabelText labels = new LabelText(labels(alarm));
      scrape.add(GaugeFamily.ALARM_ACTIVE, labels, alarm.active());
      scrape.add(GaugeFamily.ALARM_UNACKNOWLEDGED, labels, alarm.unacknowledged());
      scrape.add(GaugeFamily.ALARM_CHANNELS, labels, alarm.channels());
    }
    scrape.write(out);
    registry.scrape(out);
  }

  /** The same as one text. */
  public String scrape() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      scrape(text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  private CounterSnapshot alarmsRaised() {
    CounterSnapshot.Builder raised =
        CounterSnapshot.builder()
            .name("undertone_alarms_raised")
            .help("Times that the alarm was raised.");
    for (Alarm.Standing alarm : alarms.standings()) {
      raised.dataPoint(
          new CounterSnapshot.CounterDataPointSnapshot(
              alarm.timesRaised(), labels(alarm), null, 0));
    }
    return raised.build();
  }

  private static Labels labels(Alarm.Standing alarm) {
    return Labels.of("stream", alarm.stream(), "rule", alarm.rule(), "kind", alarm.kind().word());
  }

  @Override
  public void close() {
    collections.close();
    registry.close();
  }
}
