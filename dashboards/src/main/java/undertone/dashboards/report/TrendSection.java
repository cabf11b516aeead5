package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.List;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Strip;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.Marker;

/** How the broadband moved over time, over all channels, beside the markers and gaps. */
record TrendSection(RecordingSummary findings, Figures figures) {
  private static final int HEIGHT = 210;
  private static final int MOST_MARKER_ROWS = 12;

  String broadband() {
    if (findings.exponent.isEmpty()) {
      return events();
    }
    StringBuilder html = new StringBuilder();
    html.append(
        Html.note(
            (findings.single()
                    ? "The band is the fit's 95% interval."
                    : "The line is the median over channels, and the band holds their middle half.")
                + " Each point is the mean of the windows that end within "
                + Figures.duration(findings.exponent.binS())
                + ". Where there is no value the line breaks."));
    html.append(median("Exponent", "exponent", findings.exponent, 0).svg());
    html.append(median("Amplitude", "log10 µV²/Hz", findings.amplitude, 1).svg());
    if (findings.single()) {
      Plot readout = median("Broadband against its baseline", "dB", findings.broadband, 2).level(0);
      return html.append(findings.broadband.isEmpty() ? "" : readout.svg())
          .append(events())
          .toString();
    }
    html.append(events());
    double[][] exponents = findings.exponent.table();
    html.append(
        figures.heat(
            "Exponent by channel",
            findings.exponent,
            exponents,
            Figures.rising(Quantiles.ofCells(exponents), 1)));
    if (!findings.broadband.isEmpty()) {
      double[][] levels = findings.broadband.table();
      Quantiles spread = Quantiles.ofCells(levels);
      double largest =
          Math.max(3, Math.ceil(Math.max(spread.quantile(0.999), -spread.quantile(0.001))));
      html.append(
          figures.heat(
              "Broadband against its baseline (dB)",
              findings.broadband,
              levels,
              ColourScale.signed(largest)));
    }
    return html.append(
            Html.note(
                "Grey is no value: bad signal, a gap, or a baseline that is still being measured."))
        .toString();
  }

  String synaptic() {
    if (findings.inhibitory.isEmpty() && findings.excitatory.isEmpty()) {
      return "";
    }
    Plot amplitudes = figures.overTime("Synaptic amplitudes", "log10", Figures.WIDE, HEIGHT + 20);
    figures.median(amplitudes, findings.inhibitory, "inhibitory", Pen.solid(0));
    figures.median(amplitudes, findings.excitatory, "excitatory", Pen.solid(1));
    double given = new Quantiles(findings.each(c -> c.presence(c.eiRatioLog10))).median();
    return Html.note(
            "These are a model's amplitudes, not measured currents. Their ratio is given only where the band can tell"
                + " them apart: in "
                + Figures.percent(given)
                + (findings.single() ? " of the windows." : " of the median channel's windows.")
                + " Lines and bands are as above.")
        + amplitudes.svg()
        + (findings.eiRatio.isEmpty()
            ? ""
            : median("Excitatory over inhibitory", "log10 ratio", findings.eiRatio, 2).svg())
        + (findings.floor.isEmpty()
            ? ""
            : median("Floor: muscle and amplifier", "log10 µV²/Hz", findings.floor, 3).svg());
  }

  private Plot median(String title, String unit, BinnedTrend trend, int colour) {
    return figures.median(
        figures.overTime(title, unit, Figures.WIDE, HEIGHT), trend, "", Pen.solid(colour));
  }

  private String events() {
    ReportEvents events = findings.events;
    List<String> labels = new ArrayList<>(events.markersByLabel.keySet());
    List<EvenSample<Marker>> groups = new ArrayList<>(events.markersByLabel.values());
    if (events.otherMarkers.offered() > 0) {
      labels.add("(all other labels)");
      groups.add(events.otherMarkers);
    }
    if (labels.isEmpty() && events.gaps.offered() == 0) {
      return "";
    }
    return strip(labels, groups) + markerTable(labels, groups) + gapTable();
  }

  private String strip(List<String> labels, List<EvenSample<Marker>> groups) {
    List<String> rows =
        new ArrayList<>(labels.subList(0, Math.min(labels.size(), MOST_MARKER_ROWS)));
    if (labels.size() > MOST_MARKER_ROWS) {
      rows.set(MOST_MARKER_ROWS - 1, "others");
    }
    EvenSample<ReportEvents.Gap> gaps = findings.events.gaps;
    if (gaps.offered() > 0) {
      rows.add("gaps");
    }
    Strip strip =
        new Strip("Markers and gaps", figures.timeAxis(), rows, Figures.WIDE, 16 * rows.size());
    boolean thinned = gaps.offered() > gaps.kept().size();
    for (int i = 0; i < groups.size(); i++) {
      int row = Math.min(i, MOST_MARKER_ROWS - 1);
      thinned |= groups.get(i).offered() > groups.get(i).kept().size();
      for (Marker marker : groups.get(i).kept()) {
        bar(strip, row, marker.timeS(), marker.durationS(), Pen.solid(row % 6), marker.label());
      }
    }
    gaps.kept()
        .forEach(
            gap -> bar(strip, rows.size() - 1, gap.timeS(), gap.durationS(), Pen.MEASURED, "gap"));
    return strip.svg()
        + (thinned
            ? Html.note("Too many to draw: an even selection is shown, and all are counted.")
            : "");
  }

  private void bar(Strip strip, int row, double timeS, double durationS, Pen pen, String label) {
    String tip = Svg.shorten(label, 80) + " at " + Html.number(timeS, 2) + " s";
    strip.bar(row, figures.onAxis(timeS), figures.onAxis(timeS + durationS), pen, tip);
  }

  private static String markerTable(List<String> labels, List<EvenSample<Marker>> groups) {
    List<List<String>> rows = new ArrayList<>();
    long total = 0;
    for (int i = 0; i < labels.size(); i++) {
      EvenSample<Marker> group = groups.get(i);
      total += group.offered();
      rows.add(
          List.of(
              labels.get(i),
              Long.toString(group.offered()),
              Html.number(group.kept().get(0).timeS(), 2)));
    }
    return rows.isEmpty()
        ? ""
        : Html.folded(
            "Markers: " + total, Html.table(List.of("Label", "Count", "First at (s)"), rows));
  }

  private String gapTable() {
    ReportEvents events = findings.events;
    List<List<String>> rows =
        events.gaps.kept().stream()
            .map(gap -> List.of(Html.number(gap.timeS(), 2), Html.number(gap.durationS(), 2)))
            .toList();
    return rows.isEmpty()
        ? ""
        : Html.folded(
            "Gaps: "
                + events.gaps.offered()
                + ", lasting "
                + Figures.duration(events.gapsS)
                + " in all",
            Html.table(List.of("From (s)", "For (s)"), rows));
  }
}
