package undertone.dashboards.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A chart, written as SVG that stands alone or inside a page. A point that is NaN, or not positive
 * on a logarithmic axis, leaves a break in its line.
 */
public final class Plot {
  /** The room to the left and right of the data, for pictures that line up with a plot. */
  public static final int LEFT = 64;

  public static final int RIGHT = 16;

  private static final int BOTTOM = 40;
  private static final int ROW = 18;
  private static final double LETTER = 7.0;

  /** Draws itself once the scales are known. */
  private interface Layer {
    void draw(Svg svg, AxisScale xs, AxisScale ys);
  }

  private record Key(String name, Pen pen) {}

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Layer> behind = new ArrayList<>();
  private final List<Layer> lines = new ArrayList<>();
  private final List<Key> legend = new ArrayList<>();
  private final DoubleSummaryStatistics xRange = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics yRange = new DoubleSummaryStatistics();
  private int width = 720;
  private int height = 420;

  public Plot(String title, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  public Plot size(int widthPixels, int heightPixels) {
    width = widthPixels;
    height = heightPixels;
    return this;
  }

  /** A line in the next colour. */
  public Plot line(String name, double[] x, double[] y) {
    return line(name, x, y, Pen.inTurn(lines.size()));
  }

  /** A line or dots. One without a name stays out of the legend. */
  public Plot line(String name, double[] x, double[] y, Pen pen) {
    double[] xCopy = x.clone();
    double[] yCopy = y.clone();
    include(x, y);
    if (!name.isEmpty()) {
      legend.add(new Key(Svg.shorten(name, 60), pen));
    }
    boolean joined = pen.stroke() != Pen.Stroke.DOTS;
    lines.add((svg, xs, ys) -> svg.path(trace(xs, ys, xCopy, yCopy, joined), pen.attributes()));
    return this;
  }

  /** The area between two lines, in a tint of the pen's colour. */
  public Plot band(double[] x, double[] low, double[] high, Pen pen) {
    double[] xCopy = x.clone();
    double[] lowCopy = low.clone();
    double[] highCopy = high.clone();
    include(x, low);
    include(x, high);
    String style = "fill=\"" + Html.escape(pen.colour()) + "\" fill-opacity=\".22\"";
    behind.add((svg, xs, ys) -> svg.path(area(xs, ys, xCopy, lowCopy, highCopy), style));
    return this;
  }

  /** A shaded stretch of the x axis, at least a line wide, with a tip under the pointer. */
  public Plot span(double fromX, double toX, Pen pen, String tip) {
    String style = "fill=\"" + Html.escape(pen.colour()) + "\" fill-opacity=\".2\"";
    behind.add(
        (svg, xs, ys) -> {
          double wide = Math.max(1, xs.pixel(toX) - xs.pixel(fromX));
          if (!Double.isNaN(wide)) {
            svg.rect(xs.pixel(fromX), 0, wide, height, style, tip);
          }
        });
    return this;
  }

  /** A horizontal line of reference. */
  public Plot level(double y) {
    if (Double.isFinite(yAxis.even(y))) {
      yRange.accept(yAxis.even(y));
      behind.add(
          (svg, xs, ys) -> svg.line(0, ys.pixel(y), width, ys.pixel(y), Pen.MEASURED.attributes()));
    }
    return this;
  }

  public String svg() {
    Svg svg = new Svg(width, height, title + ": " + yAxis.label() + " against " + xAxis.label());
    if (!title.isEmpty()) {
      String fitted = Svg.shorten(title, (int) ((width - LEFT) / (LETTER + 0.6)));
      svg.text(LEFT, 15, "start", Svg.INK, Svg.TITLE, fitted);
    }
    int top = drawLegend(svg, title.isEmpty() ? 0 : ROW) + 8;
    int bottom = Math.max(top + ROW, height - BOTTOM);
    AxisScale xs =
        new AxisScale(xAxis, xRange, xAxis.logarithmic() ? 0 : 0.01, LEFT, width - RIGHT);
    AxisScale ys = new AxisScale(yAxis, yRange, 0.06, bottom, top);
    drawAxes(svg, xs, ys, top, bottom);
    svg.clip(LEFT, top, width - LEFT - RIGHT, bottom - top);
    behind.forEach(layer -> layer.draw(svg, xs, ys));
    lines.forEach(layer -> layer.draw(svg, xs, ys));
    return svg.raw("</svg>").finish();
  }

  /** Returns where the legend ends. */
  private int drawLegend(Svg svg, int top) {
    double x = LEFT;
    int bottom = top;
    for (Key key : legend) {
      double room = 38 + LETTER * key.name.length();
      if (bottom == top || x + room > width) {
        x = LEFT;
        bottom += ROW;
      }
      double half = key.pen.stroke() == Pen.Stroke.DOTS ? 0 : 9;
      svg.line(x + 9 - half, bottom - 7, x + 9 + half, bottom - 7, key.pen.attributes());
      svg.text(x + 23, bottom - 3, "start", Svg.INK, "", key.name);
      x += room;
    }
    return bottom;
  }

  private void drawAxes(Svg svg, AxisScale xs, AxisScale ys, int top, int bottom) {
    String grid = "stroke=\"" + Svg.GRID + "\"";
    for (AxisScale.Tick tick : xs.ticks(64)) {
      svg.line(tick.pixel(), top, tick.pixel(), bottom, grid);
      svg.text(tick.pixel(), bottom + 15, "middle", Svg.FAINT_INK, "", tick.label());
    }
    for (AxisScale.Tick tick : ys.ticks(32)) {
      svg.line(LEFT, tick.pixel(), width - RIGHT, tick.pixel(), grid);
      svg.text(LEFT - 5, tick.pixel() + 4, "end", Svg.FAINT_INK, "", tick.label());
    }
    svg.rect(LEFT, top, width - LEFT - RIGHT, bottom - top, Svg.FRAME, "");
    svg.text((LEFT + width - RIGHT) / 2.0, bottom + 32, "middle", Svg.INK, "", xAxis.label());
    svg.text(
        -(top + bottom) / 2.0, 14, "middle", Svg.INK, "transform=\"rotate(-90)\"", yAxis.label());
  }

  private void include(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
    }
    for (int i = 0; i < x.length; i++) {
      boolean inView = !(x[i] < xAxis.low() || x[i] > xAxis.high());
      if (inView && Double.isFinite(xAxis.even(x[i]) + yAxis.even(y[i]))) {
        xRange.accept(xAxis.even(x[i]));
        yRange.accept(yAxis.even(y[i]));
      }
    }
  }

  private static StringBuilder trace(
      AxisScale xs, AxisScale ys, double[] x, double[] y, boolean joined) {
    StringBuilder steps = new StringBuilder();
    boolean down = false;
    for (int i = 0; i < x.length; i++) {
      double px = xs.pixel(x[i]);
      double py = ys.pixel(y[i]);
      boolean drawable = !Double.isNaN(px + py);
      if (drawable) {
        Svg.step(steps, down ? 'L' : 'M', px, py);
        // A step of no length shows a lone point as a dot.
        steps.append(down ? "" : "h0");
      }
      down = drawable && joined;
    }
    return steps;
  }

  private static StringBuilder area(
      AxisScale xs, AxisScale ys, double[] x, double[] low, double[] high) {
    StringBuilder steps = new StringBuilder();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end == x.length
          || Double.isNaN(xs.pixel(x[end]) + ys.pixel(low[end]) + ys.pixel(high[end]))) {
        for (int i = start; i < end; i++) {
          Svg.step(steps, i == start ? 'M' : 'L', xs.pixel(x[i]), ys.pixel(high[i]));
        }
        for (int i = end - 1; i >= start; i--) {
          Svg.step(steps, 'L', xs.pixel(x[i]), ys.pixel(low[i]));
        }
        start = end + 1;
      }
    }
    return steps;
  }
}
