package undertone.dashboards.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Labelled rows along a time axis, which lines up with a {@link Plot} of the same width. */
public final class Strip {
  private static final int TOP = 26;
  private static final double LABEL_HEIGHT = 11;

  private final Svg svg;
  private final AxisScale xs;
  private final int width;
  private final int rowsHeight;
  private final int rows;

  /** The axis must have both its limits. */
  public Strip(String title, Axis time, List<String> labels, int width, int rowsHeight) {
    this.width = width;
    this.rowsHeight = rowsHeight;
    rows = labels.size();
    xs = new AxisScale(time, new DoubleSummaryStatistics(), 0, Plot.LEFT, width - Plot.RIGHT);
    svg = new Svg(width, TOP + rowsHeight + 40, title);
    svg.text(Plot.LEFT, 15, "start", Svg.INK, Svg.TITLE, title);
    int bottom = TOP + rowsHeight;
    for (AxisScale.Tick tick : xs.ticks(64)) {
      svg.line(tick.pixel(), TOP, tick.pixel(), bottom, "stroke=\"" + Svg.GRID + "\"");
      svg.text(tick.pixel(), bottom + 15, "middle", Svg.FAINT_INK, "", tick.label());
    }
    svg.text(
        (Plot.LEFT + width - Plot.RIGHT) / 2.0, bottom + 32, "middle", Svg.INK, "", time.label());
    int every = (int) Math.ceil(LABEL_HEIGHT * rows / rowsHeight);
    for (int row = 0; row < rows; row += every) {
      String label = Svg.shorten(labels.get(row), 9);
      svg.text(
          Plot.LEFT - 4, top(row + 0.5) + 3.5, "end", Svg.FAINT_INK, "font-size=\"10\"", label);
    }
  }

  /** Fills the rows with {@code values[row][column]}; the columns run evenly between two times. */
  public Strip cells(double[][] values, double from, double to, ColourScale colours) {
    colours.drawKey(svg, width - 130, 16);
    svg.clip(Plot.LEFT, TOP, width - Plot.LEFT - Plot.RIGHT, rowsHeight);
    svg.image(
        xs.pixel(from),
        TOP,
        xs.pixel(to) - xs.pixel(from),
        rowsHeight,
        Png.dataUrl(values, colours));
    svg.raw("</svg>");
    return this;
  }

  /** A mark in one row, at least a line wide, with a tip under the pointer. */
  public Strip bar(int row, double from, double to, Pen pen, String tip) {
    double left = Math.max(Plot.LEFT, xs.pixel(from));
    double right = Math.min(width - Plot.RIGHT, xs.pixel(to));
    if (right >= left) {
      String style = "fill=\"" + Html.escape(pen.colour()) + "\"";
      svg.rect(
          left, top(row + 0.15), Math.max(1.5, right - left), 0.7 * rowsHeight / rows, style, tip);
    }
    return this;
  }

  /** Ends the picture: call it once. */
  public String svg() {
    return svg.rect(Plot.LEFT, TOP, width - Plot.LEFT - Plot.RIGHT, rowsHeight, Svg.FRAME, "")
        .finish();
  }

  private double top(double row) {
    return TOP + row * rowsHeight / rows;
  }
}
