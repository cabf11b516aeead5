package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Svg;
import undertone.spectra.results.RhythmBand;

/** The rhythms that stand above the broadband, band by band. */
record RhythmSection(RecordingSummary findings, Figures figures) {
  /** A rhythm in fewer of a channel's windows than this may be chance. */
  private static final double PRESENT = 0.1;

  private static final int MAPS = 2;

  String html() {
    if (findings.exponent.isEmpty()) {
      return "";
    }
    List<Integer> bands =
        IntStream.range(0, RhythmBand.ALL.size())
            .filter(band -> !having(band).isEmpty())
            .boxed()
            .toList();
    if (bands.isEmpty()) {
      return Html.element(
          "p", "No rhythm stood above the broadband in a tenth of any channel's windows.");
    }
    StringBuilder html = new StringBuilder(table(bands));
    html.append(
        Html.note(
            "A channel is counted where a tenth of its windows have the rhythm. Centre, height and power are the"
                + " strongest channel's means over those windows; height is over the broadband. In the maps and the"
                + " trend, a window without the rhythm counts as 0 dB. So does one in which the peak is taken for a"
                + " harmonic of a lower rhythm, as beta at twice the alpha frequency can be."));
    bands.stream()
        .sorted(Comparator.comparingDouble(band -> -having(band).get(0).overallHeightDb(band)))
        .limit(findings.single() ? 0 : MAPS)
        .forEach(band -> html.append(map(band)));
    Plot plot =
        figures.overTime("Each band in its strongest channel", "height (dB)", Figures.WIDE, 240);
    for (int band : bands) {
      ChannelSummary best = having(band).get(0);
      String name = name(band) + ", " + figures.shortLabels.get(findings.channels.indexOf(best));
      figures.channel(
          plot, findings.heights.get(band), findings.channels.indexOf(best), name, Pen.solid(band));
    }
    return html.append(plot.svg()).toString();
  }

  /** The channels that have the band's rhythm, strongest first. */
  private List<ChannelSummary> having(int band) {
    return findings.channels.stream()
        .filter(c -> c.presence(c.rhythms.get(band).heightDb()) >= PRESENT)
        .sorted(Comparator.comparingDouble(c -> -c.overallHeightDb(band)))
        .toList();
  }

  private String table(List<Integer> bands) {
    List<List<String>> rows = new ArrayList<>();
    for (int band : bands) {
      List<ChannelSummary> having = having(band);
      ChannelSummary best = having.get(0);
      ChannelSummary.Rhythm rhythm = best.rhythms.get(band);
      rows.add(
          List.of(
              name(band),
              having.size() + " of " + findings.channels.size(),
              Svg.shorten(best.label, 40),
              Figures.percent(best.presence(rhythm.heightDb())),
              Html.number(rhythm.centreHz().value(), 1),
              Html.number(rhythm.heightDb().value(), 1),
              Html.figures(rhythm.powerUv2().value(), 3)));
    }
    return Html.table(
        List.of(
            "Band",
            "Channels",
            "Strongest in",
            "Its windows",
            "Centre (Hz)",
            "Height (dB)",
            "Power (µV²)"),
        rows);
  }

  private String map(int band) {
    double[] heights = findings.each(c -> c.overallHeightDb(band));
    ColourScale colours =
        ColourScale.rising(0, Math.max(3, Math.ceil(new Quantiles(heights).quantile(1))));
    return figures.map("Mean " + name(band) + " height (dB)", heights, colours, channel -> false);
  }

  private static String name(int band) {
    return RhythmBand.ALL.get(band).name().replace('_', ' ');
  }
}
