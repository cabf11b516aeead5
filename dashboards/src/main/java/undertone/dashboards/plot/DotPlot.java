package undertone.dashboards.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Distributions side by side: a row of dots for each, over a box of its quartiles. */
public final class DotPlot {
  /** One value, with the name that shows under the pointer. */
  public record Dot(String name, double value, boolean outlier) {}

  private record Row(String label, List<Dot> dots, DoubleUnaryOperator quantile) {}

  private static final int TOP = 24;
  private static final int ROW = 34;
  private static final int LABELS = 170;

  /** Beyond this many in a row, an even selection is drawn, with all the outliers. */
  private static final int MOST_DOTS = 300;

  /** Steps of the golden ratio spread any number of dots evenly over a row's height. */
  private static final double SCATTER = 0.618034;

  private final String title;
  private final Axis axis;
  private final List<Row> rows = new ArrayList<>();
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  public DotPlot(String title, Axis axis) {
    this.title = title;
    this.axis = axis;
  }

  /** Adds a row, with the quantiles of its values. Dots without a value are left out. */
  public DotPlot row(String label, List<Dot> dots, DoubleUnaryOperator quantile) {
    List<Dot> known = dots.stream().filter(dot -> Double.isFinite(dot.value)).toList();
    known.forEach(dot -> range.accept(dot.value));
    rows.add(new Row(label, known, quantile));
    return this;
  }

  /** Empty where there is no dot. */
  public String svg(int width) {
    if (range.getCount() == 0) {
      return "";
    }
    int bottom = TOP + ROW * rows.size();
    Svg svg = new Svg(width, bottom + 40, title + ": a dot for each value of " + axis.label());
    svg.text(LABELS, 15, "start", Svg.INK, Svg.TITLE, title);
    AxisScale scale = new AxisScale(axis, range, 0.05, LABELS, width - Plot.RIGHT);
    for (AxisScale.Tick tick : scale.ticks(64)) {
      svg.line(tick.pixel(), TOP, tick.pixel(), bottom, "stroke=\"" + Svg.GRID + "\"");
      svg.text(tick.pixel(), bottom + 15, "middle", Svg.FAINT_INK, "", tick.label());
    }
    svg.rect(LABELS, TOP, width - LABELS - Plot.RIGHT, bottom - TOP, Svg.FRAME, "");
    svg.text((LABELS + width - Plot.RIGHT) / 2.0, bottom + 32, "middle", Svg.INK, "", axis.label());
    for (int i = 0; i < rows.size(); i++) {
      draw(svg, scale, rows.get(i), TOP + ROW * (i + 0.5));
    }
    return svg.finish();
  }

  private static void draw(Svg svg, AxisScale scale, Row row, double y) {
    svg.text(LABELS - 8, y + 4, "end", Svg.INK, "", Svg.shorten(row.label, 24));
    if (row.dots.isEmpty()) {
      return;
    }
    double left = scale.pixel(row.quantile.applyAsDouble(0.25));
    double middle = scale.pixel(row.quantile.applyAsDouble(0.5));
    svg.rect(
        left,
        y - 13,
        scale.pixel(row.quantile.applyAsDouble(0.75)) - left,
        26,
        "fill=\"#dfe4ea\"",
        row.label);
    int every = (row.dots.size() - 1) / MOST_DOTS + 1;
    for (int i = 0; i < row.dots.size(); i++) {
      Dot dot = row.dots.get(i);
      if (dot.outlier || i % every == 0) {
        svg.circle(
            scale.pixel(dot.value),
            y + 20 * ((0.5 + i * SCATTER) % 1 - 0.5),
            dot.outlier ? 4 : 3,
            "fill=\"" + Pen.dots(dot.outlier ? 1 : 0).colour() + "\" fill-opacity=\".7\"",
            dot.name + ": " + Html.figures(dot.value, 3));
      }
    }
    svg.line(middle, y - 13, middle, y + 13, "stroke=\"" + Svg.INK + "\" stroke-width=\"2\"");
  }
}
