package undertone.dashboards.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import undertone.dashboards.layout.Layout;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.ChannelList;
import undertone.dashboards.plot.ChannelMap;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.ShortLabels;
import undertone.dashboards.plot.Strip;

/** The kinds of picture that a report's sections share, on one time axis and one layout. */
public final class Figures {
  public static final int WIDE = 1030;
  public static final int HALF = 512;

  private static final Pen GAP = Pen.solid(6);

  /** More gaps than this are left to the breaks in the lines, and to the strip of events. */
  private static final int MOST_GAPS_SHADED = 30;

  private static final int MOST_LISTED = 24;

  final List<String> shortLabels;
  private final boolean listed;
  private final RecordingSummary findings;
  private final Layout layout;
  private final ChannelMap map;
  private final double unitS;
  private final String unit;

  Figures(RecordingSummary findings) {
    this.findings = findings;
    layout = Layout.of(findings.stream);
    map = new ChannelMap(layout, findings.labels());
    shortLabels = ShortLabels.of(findings.labels());
    listed =
        layout.kind() == Layout.Kind.GRID
            && findings.stream.gridColumns() == 0
            && shortLabels.size() <= MOST_LISTED;
    unitS = findings.endS > 4 * 3600 ? 3600 : findings.endS > 600 ? 60 : 1;
    unit = unitS == 3600 ? "h" : unitS == 60 ? "min" : "s";
  }

  Axis timeAxis() {
    return Axis.linear("Time (" + unit + ")").between(0, onAxis(findings.endS));
  }

  double onAxis(double timeS) {
    return timeS / unitS;
  }

  /** An empty plot against time, with the gaps shaded. */
  Plot overTime(String title, String yLabel, int width, int height) {
    return overTime(title, Axis.linear(yLabel), width, height);
  }

  Plot overTime(String title, Axis yAxis, int width, int height) {
    Plot plot = new Plot(title, timeAxis(), yAxis).size(width, height);
    if (findings.events.gaps.offered() <= MOST_GAPS_SHADED) {
      for (ReportEvents.Gap gap : findings.events.gaps.kept()) {
        plot.span(onAxis(gap.timeS()), onAxis(gap.timeS() + gap.durationS()), GAP, "no samples");
      }
    }
    return plot;
  }

  /** Adds one channel's trend with its 95% interval. */
  Plot channel(Plot plot, BinnedTrend trend, int channel, String name, Pen pen) {
    double[] means = trend.means(channel);
    double[] margins = trend.margins(channel);
    double[] low = array(means.length, i -> means[i] - margins[i]);
    double[] high = array(means.length, i -> means[i] + margins[i]);
    return plot.band(times(trend), low, high, pen).line(name, times(trend), means, pen);
  }

  /** Adds the median over channels with their middle half; or a lone channel with its interval. */
  Plot median(Plot plot, BinnedTrend trend, String name, Pen pen) {
    if (findings.single()) {
      return channel(plot, trend, 0, name, pen);
    }
    double[][] table = trend.table();
    Quantiles[] spreads = new Quantiles[trend.bins()];
    Arrays.setAll(spreads, bin -> new Quantiles(array(table.length, c -> table[c][bin])));
    double[] low = array(spreads.length, bin -> spreads[bin].quantile(0.25));
    plot.band(times(trend), low, array(spreads.length, bin -> spreads[bin].quantile(0.75)), pen);
    return plot.line(name, times(trend), array(spreads.length, bin -> spreads[bin].median()), pen);
  }

  /** Channels against time, in colour. */
  String heat(String title, BinnedTrend trend, double[][] table, ColourScale colours) {
    int height = Math.min(384, 14 * table.length);
    return new Strip(title, timeAxis(), shortLabels, WIDE, height)
        .cells(table, onAxis(trend.timeS(0)), onAxis(trend.timeS(trend.bins())), colours)
        .svg();
  }

  String map(String title, double[] values, ColourScale colours, IntPredicate ringed) {
    return listed
        ? ChannelList.svg(title, HALF, findings.labels(), values, colours, ringed)
        : map.svg(title, HALF, values, colours, ringed);
  }

  String map(String title, double[] values, double leastRange) {
    return map(title, values, rising(new Quantiles(values), leastRange), channel -> false);
  }

  String mapNote() {
    if (listed) {
      return "";
    }
    return switch (layout.kind()) {
          case HEAD ->
              "Electrodes are placed by their names, seen from above with the nose up; others stand beneath.";
          case POSITIONS -> "Electrodes are placed by their coordinates, flattened to a plane.";
          case SHAFTS -> "Each depth electrode is a row, with its first contact on the left.";
          case GRID ->
              findings.stream.gridColumns() > 0
                  ? "Electrodes are placed as their grid."
                  : "Channels stand in order, row by row: their positions are not known.";
        }
        + " Grey is no value.";
  }

  /** A scale for most of the values, and never so narrow that noise would look like a pattern. */
  public static ColourScale rising(Quantiles values, double leastRange) {
    if (values.count() == 0) {
      return ColourScale.rising(0, leastRange);
    }
    double low = values.quantile(0.02);
    double high = values.quantile(0.98);
    double room = Math.max(0, leastRange - (high - low)) / 2;
    return ColourScale.rising(
        Math.floor(10 * (low - room)) / 10, Math.ceil(10 * (high + room)) / 10);
  }

  public static String percent(double share) {
    if (share > 0 && share < 0.005) {
      return "<1%";
    }
    return share < 1 && share >= 0.995
        ? ">99%"
        : Double.isNaN(share) ? Html.ABSENT : Math.round(100 * share) + "%";
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 120) {
      return Html.figures(seconds, 3) + " s";
    }
    return (whole >= 3600 ? whole / 3600 + " h " : "")
        + whole / 60 % 60
        + " min "
        + whole % 60
        + " s";
  }

  static double[] array(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  double[] times(BinnedTrend trend) {
    return array(trend.bins(), bin -> onAxis(Math.min(findings.endS, trend.timeS(bin + 0.5))));
  }
}
