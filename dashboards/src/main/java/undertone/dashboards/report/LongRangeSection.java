package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.LongRangeMeasure;

/** The slow fluctuations of each series, with the scales that they were measured over. */
record LongRangeSection(RecordingSummary findings) {
  private static final Map<String, String> TITLES =
      Map.of(
          "dfa",
          "DFA exponent",
          "allan",
          "Allan factor's exponent",
          "fano",
          "Fano factor's exponent",
          "cv",
          "CV",
          "periodogram",
          "Periodogram slope");

  String html() {
    if (findings.longRange.isEmpty()) {
      return Html.element(
          "p", "These need minutes of good signal, and this recording has too little.");
    }
    Map<List<String>, List<LongRangeMeasure>> groups = new LinkedHashMap<>();
    for (LongRangeMeasure m : findings.longRange) {
      groups.computeIfAbsent(List.of(m.series(), m.measure()), unused -> new ArrayList<>()).add(m);
    }
    List<List<String>> rows = groups.values().stream().map(LongRangeSection::row).toList();
    return Html.note(
            "These tell whether slow changes are linked over time. A DFA exponent of 0.5 is noise without memory; towards 1,"
                + " changes persist. The other exponents are 0 for such noise. A change of state, such as falling asleep, raises it too. Values and scales are"
                + " medians over channels, and hold only for those scales.")
        + Html.table(
            List.of("Series", "Measure", "Median", "Middle half", "Scales (s)", "Channels"), rows)
        + (findings.single() ? "" : byChannel(groups));
  }

  private static List<String> row(List<LongRangeMeasure> group) {
    LongRangeMeasure first = group.get(0);
    Quantiles values = spread(group, LongRangeMeasure::value);
    return List.of(
        first.series().replace('_', ' '),
        TITLES.getOrDefault(first.measure(), first.measure()),
        Html.figures(values.median(), 3),
        values.count() == 1
            ? Html.ABSENT
            : Html.figures(values.quantile(0.25), 3)
                + " to "
                + Html.figures(values.quantile(0.75), 3),
        scales(
            spread(group, LongRangeMeasure::fromS).median(),
            spread(group, LongRangeMeasure::toS).median()),
        Integer.toString(values.count()));
  }

  private String byChannel(Map<List<String>, List<LongRangeMeasure>> groups) {
    List<List<LongRangeMeasure>> columns =
        groups.values().stream().filter(group -> group.get(0).measure().equals("dfa")).toList();
    List<String> headings = new ArrayList<>(List.of("Channel"));
    String[][] cells = new String[findings.channels.size()][1 + columns.size()];
    for (int c = 0; c < cells.length; c++) {
      Arrays.fill(cells[c], Html.ABSENT);
      cells[c][0] = Svg.shorten(findings.channels.get(c).label, 60);
    }
    for (List<LongRangeMeasure> column : columns) {
      for (LongRangeMeasure m : column) {
        cells[m.channel()][headings.size()] =
            Html.number(m.value(), 2) + " (" + scales(m.fromS(), m.toS()) + ")";
      }
      headings.add(column.get(0).series().replace('_', ' '));
    }
    return columns.isEmpty()
        ? ""
        : Html.folded(
            "Every channel's DFA exponents, with their scales in seconds",
            Html.table(headings, Arrays.stream(cells).map(List::of).toList()));
  }

  private static String scales(double fromS, double toS) {
    return fromS == toS
        ? Html.figures(fromS, 3)
        : Html.figures(fromS, 3) + "–" + Html.figures(toS, 3);
  }

  private static Quantiles spread(
      List<LongRangeMeasure> group, ToDoubleFunction<LongRangeMeasure> of) {
    return new Quantiles(group.stream().mapToDouble(of).toArray());
  }
}
