package undertone.dashboards.metrics;

import io.prometheus.metrics.model.snapshots.Labels;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.TaskMap;

/** The series that sum up a long stretch: long-range measures and task effects. */
final class SlowSeries {
  /** The other measures go out for these series alone, which keeps a channel to 16 series. */
  private static final Set<String> IN_FULL = Set.of("broadband", "exponent");

  private final LabelText stream;
  private final List<LabelText> channels;
  private volatile List<LongRangeMeasure> measures = List.of();
  private volatile List<TaskMap.Contrast> contrasts = List.of();

  SlowSeries(LabelText stream, List<LabelText> channels) {
    this.stream = stream;
    this.channels = channels;
  }

  void publish(List<LongRangeMeasure> newMeasures) {
    measures = List.copyOf(newMeasures);
  }

  void publish(TaskMap map) {
    contrasts = map.contrasts();
  }

  void clear() {
    measures = List.of();
    contrasts = List.of();
  }

  void collect(Scrape scrape) {
    collectMeasures(scrape);
    Set<String> names = new HashSet<>();
    for (TaskMap.Contrast contrast : contrasts) {
      String name = contrast.a() + ":" + contrast.b();
      if (names.add(name)) {
        collect(scrape, name, contrast);
      }
    }
  }

  private void collectMeasures(Scrape scrape) {
    Map<List<String>, Labels> kinds = new HashMap<>();
    Map<Labels, Double> from = new HashMap<>();
    Map<Labels, Double> to = new HashMap<>();
    for (LongRangeMeasure m : measures) {
      if (m.measure().equals("dfa") || IN_FULL.contains(m.series())) {
        Labels kind =
            kinds.computeIfAbsent(
                List.of(m.series(), m.measure()),
                unused -> Labels.of("series", m.series(), "measure", m.measure()));
        scrape.add(GaugeFamily.LONG_RANGE, channels.get(m.channel()).merge(kind), m.value());
        from.merge(kind, m.fromS(), Math::max);
        to.merge(kind, m.toS(), Math::min);
      }
    }
    from.forEach(
        (kind, s) ->
            scrape.add(
                GaugeFamily.LONG_RANGE_SCALE_SECONDS, stream.merge(kind).add("end", "from"), s));
    to.forEach(
        (kind, s) ->
            scrape.add(
                GaugeFamily.LONG_RANGE_SCALE_SECONDS, stream.merge(kind).add("end", "to"), s));
  }

  private void collect(Scrape scrape, String name, TaskMap.Contrast contrast) {
    LabelText whole = stream.add("contrast", name);
    scrape.add(GaugeFamily.TASK_TRIALS, whole.add("side", "a"), contrast.trialsA());
    scrape.add(GaugeFamily.TASK_TRIALS, whole.add("side", "b"), contrast.trialsB());
    for (int c = 0; c < contrast.channels().size(); c++) {
      TaskMap.Effect effect = contrast.channels().get(c);
      if (Double.isFinite(effect.broadbandRatio())) {
        LabelText labels = channels.get(c).add("contrast", name);
        scrape.add(GaugeFamily.TASK_BROADBAND_RATIO, labels, effect.broadbandRatio());
        scrape.add(GaugeFamily.TASK_ACTIVE, labels, effect.active());
      }
    }
  }
}
