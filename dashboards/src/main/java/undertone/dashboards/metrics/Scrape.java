package undertone.dashboards.metrics;

import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricMetadata;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The gauges of one scrape. */
final class Scrape {
  private final Map<GaugeFamily, List<GaugeDataPointSnapshot>> points =
      new EnumMap<>(GaugeFamily.class);

  /** Adds a series, unless its value is unknown. */
  void add(GaugeFamily family, Labels labels, double value) {
    if (Double.isFinite(value)) {
      points
          .computeIfAbsent(family, unused -> new ArrayList<>())
          .add(new GaugeDataPointSnapshot(value, labels, null));
    }
  }

  void add(GaugeFamily family, Labels labels, boolean value) {
    add(family, labels, value ? 1 : 0);
  }

  List<MetricSnapshot> snapshots() {
    List<MetricSnapshot> snapshots = new ArrayList<>();
    points.forEach(
        (family, series) ->
            snapshots.add(
                new GaugeSnapshot(new MetricMetadata(family.metricName, family.help), series)));
    return snapshots;
  }
}
