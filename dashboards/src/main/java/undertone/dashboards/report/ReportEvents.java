package undertone.dashboards.report;

import java.util.LinkedHashMap;
import java.util.Map;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.Marker;

/** Markers, gaps and warnings: all are counted, and a bounded selection is kept. */
final class ReportEvents {
  static final int MOST_LABELS = 40;
  static final int MOST_WARNINGS = 100;

  private static final int KEPT_OF_A_LABEL = 200;
  private static final int LONGEST_TEXT = 600;

  record Gap(double timeS, double durationS) {}

  final Map<String, EvenSample<Marker>> markersByLabel = new LinkedHashMap<>();

  /** Those whose label came after the table was full. */
  final EvenSample<Marker> otherMarkers = new EvenSample<>(KEPT_OF_A_LABEL);

  final EvenSample<Gap> gaps = new EvenSample<>(KEPT_OF_A_LABEL);
  final Map<String, Long> warningCounts = new LinkedHashMap<>();
  long otherWarnings;
  double gapsS;

  void marker(Marker marker) {
    String label = Svg.shorten(marker.label(), LONGEST_TEXT);
    if (markersByLabel.size() < MOST_LABELS) {
      markersByLabel.putIfAbsent(label, new EvenSample<>(KEPT_OF_A_LABEL));
    }
    markersByLabel
        .getOrDefault(label, otherMarkers)
        .offer(() -> new Marker(marker.timeS(), marker.durationS(), label, marker.kind()));
  }

  void gap(double timeS, double durationS) {
    gaps.offer(() -> new Gap(timeS, durationS));
    gapsS += durationS;
  }

  void warning(String text) {
    String shown = Svg.shorten(text, LONGEST_TEXT);
    if (warningCounts.size() < MOST_WARNINGS || warningCounts.containsKey(shown)) {
      warningCounts.merge(shown, 1L, Long::sum);
    } else {
      otherWarnings++;
    }
  }
}
