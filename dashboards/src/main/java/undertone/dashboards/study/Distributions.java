package undertone.dashboards.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import undertone.dashboards.layout.Layout;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.ChannelMap;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.DotPlot;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Plot;
import undertone.dashboards.plot.Svg;
import undertone.dashboards.report.Figures;
import undertone.dashboards.report.Quantiles;
import undertone.dashboards.study.Cohort.Member;
import undertone.spectra.results.StreamDescription.Channel;

/** The cohorts of a study side by side, and the recordings that stand out in them. */
record Distributions(List<Cohort> cohorts) {
  private static final int MOST_SPECTRA = 14;
  private static final int MOST_MAPS = 12;
  private static final int MAP_SIZE = 340;

  /** A value that outliers are sought in, and the least difference in it that matters. */
  private record Measure(
      String name, String unit, ToDoubleFunction<Member> value, double leastReach) {
    Fence fence(Cohort cohort) {
      return Fence.around(cohort.members, value, leastReach);
    }
  }

  private static final Measure EXPONENT =
      new Measure("Exponent", "exponent", Member::exponent, 0.2);
  private static final Measure AMPLITUDE =
      new Measure("Amplitude", "log10 µV²/Hz", Member::amplitudeLog10, 0.3);
  private static final Measure ALPHA =
      new Measure("Alpha peak", "Hz", Member::alphaHz, Double.POSITIVE_INFINITY);
  private static final Measure CLEAN =
      new Measure("Clean signal", "% of the time", m -> 100 * m.cleanShare(), 25);

  String values() {
    return Html.note(
            "Each dot is one recording: the median over its channels. The box spans the middle half, the line is the"
                + " median, and orange dots are outliers. Point at a dot for its name.")
        + dots(EXPONENT)
        + dots(AMPLITUDE)
        + dots(ALPHA)
        + dots(CLEAN)
        + Html.table(
            List.of("Group", "Recordings", "Exponent", "Amplitude", "Alpha peak (Hz)", "Clean (%)"),
            cohorts.stream()
                .map(
                    cohort ->
                        List.of(
                            cohort.label,
                            String.valueOf(cohort.members.size()),
                            quartiles(cohort, EXPONENT, 2),
                            quartiles(cohort, AMPLITUDE, 2),
                            quartiles(cohort, ALPHA, 1),
                            quartiles(cohort, CLEAN, 0)))
                .toList())
        + Html.note("The table gives the median, and the quartiles in brackets.");
  }

  private String dots(Measure measure) {
    DotPlot plot = new DotPlot(measure.name, Axis.linear(measure.unit));
    for (Cohort cohort : cohorts) {
      Fence fence = measure.fence(cohort);
      List<DotPlot.Dot> dots = new ArrayList<>();
      for (Member member : cohort.members) {
        double value = measure.value.applyAsDouble(member);
        dots.add(new DotPlot.Dot(member.name(), value, fence.excludes(value)));
      }
      plot.row(cohort.label, dots, Quantiles.of(dots, DotPlot.Dot::value)::quantile);
    }
    return plot.svg(Figures.HALF);
  }

  private static String quartiles(Cohort cohort, Measure measure, int decimals) {
    Quantiles spread = Quantiles.of(cohort.members, measure.value);
    String median = Html.number(spread.median(), decimals);
    return spread.count() < 2
        ? median
        : "%s (%s to %s)"
            .formatted(
                median,
                Html.number(spread.quantile(0.25), decimals),
                Html.number(spread.quantile(0.75), decimals));
  }

  String spectra() {
    Plot plot =
        new Plot(
            "Geometric mean over recordings",
            Axis.log("Frequency (Hz)"),
            Axis.log("Power (µV²/Hz)"));
    cohorts.stream().limit(MOST_SPECTRA).forEach(c -> plot.line(c.label, c.hz, c.uv2PerHz()));
    return plot.size(Figures.WIDE, 420).svg()
        + (cohorts.size() > MOST_SPECTRA
            ? Html.note("The first " + MOST_SPECTRA + " groups are drawn.")
            : "")
        + maps();
  }

  /** Only scalp labels name the same place in everyone. */
  private String maps() {
    List<Cohort> mapped = cohorts.stream().limit(MOST_MAPS).toList();
    List<Double> all = mapped.stream().flatMap(c -> c.exponents().values().stream()).toList();
    ColourScale colours = Figures.rising(Quantiles.of(all, value -> value), 0.5);
    StringBuilder html = new StringBuilder();
    for (Cohort cohort : mapped) {
      Map<String, Double> exponents = cohort.exponents();
      List<String> labels = List.copyOf(exponents.keySet());
      if (labels.size() > 1) {
        Layout layout =
            Layout.of(labels.stream().map(label -> Channel.unplaced(label, 0)).toList(), 0);
        double[] values = exponents.values().stream().mapToDouble(value -> value).toArray();
        if (layout.kind() == Layout.Kind.HEAD) {
          html.append(
              new ChannelMap(layout, labels)
                  .svg(Svg.shorten(cohort.label, 40), MAP_SIZE, values, colours, channel -> false));
        }
      }
    }
    return html.isEmpty() ? "" : Html.element("h3", "Mean exponent at each electrode") + html;
  }

  /** Rows of recording, group, measure, value and the group's median. */
  List<List<String>> outliers() {
    List<List<String>> rows = new ArrayList<>();
    for (Cohort cohort : cohorts) {
      for (Measure measure : List.of(EXPONENT, AMPLITUDE, CLEAN)) {
        Fence fence = measure.fence(cohort);
        for (Member member : cohort.members) {
          double value = measure.value.applyAsDouble(member);
          if (fence.excludes(value)) {
            rows.add(
                List.of(
                    member.name(),
                    cohort.label,
                    measure.name,
                    Html.figures(value, 3),
                    Html.figures(fence.median(), 3)));
          }
        }
      }
    }
    return rows;
  }
}
