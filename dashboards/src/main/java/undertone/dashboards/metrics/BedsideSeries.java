package undertone.dashboards.metrics;

import java.util.List;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;

/** Each channel's latest bedside measures. */
final class BedsideSeries {
  private static final List<BedsideMeasure> MEASURES = BedsideMeasure.ALL;
  private static final List<GaugeFamily> FAMILIES =
      MEASURES.stream().map(measure -> GaugeFamily.valueOf(measure.name())).toList();

  private final List<LabelText> channels;
  private final LatestValues latest;

  BedsideSeries(List<LabelText> channels) {
    this.channels = channels;
    latest = new LatestValues(MEASURES.size() * channels.size());
  }

  void publish(List<BedsideEstimate> estimates) {
    latest.rewrite(
        values -> {
          for (int i = 0; i < values.length; i++) {
            values[i] = estimates.get(i / MEASURES.size()).get(MEASURES.get(i % MEASURES.size()));
          }
        });
  }

  void clear() {
    latest.clear();
  }

  void collect(Scrape scrape) {
    double[] values = latest.copy();
    for (int i = 0; i < values.length; i++) {
      scrape.add(FAMILIES.get(i % MEASURES.size()), channels.get(i / MEASURES.size()), values[i]);
    }
  }
}
