package undertone.dashboards.plot;

import java.util.List;
import java.util.function.IntPredicate;
import undertone.dashboards.layout.Layout;

/** One value for each channel, drawn where its electrode lies. Nothing is interpolated. */
public final class ChannelMap {
  private static final int TOP = 24;
  private static final int MARGIN = 6;
  private static final int SMALLEST_FONT = 6;
  private static final double LARGEST_RADIUS = 26;

  private final Layout layout;
  private final List<String> labels;
  private final List<String> shortLabels;

  public ChannelMap(Layout layout, List<String> labels) {
    this.layout = layout;
    this.labels = labels;
    shortLabels = ShortLabels.of(labels);
  }

  /** A square map; the ringed channels stand out. */
  public String svg(
      String title, int size, double[] values, ColourScale colours, IntPredicate ringed) {
    double side = size - 2.0 * MARGIN;
    double radius = Math.min(LARGEST_RADIUS, 0.47 * layout.spacing() * side);
    // A strip of electrodes fills only the middle of its square.
    double from = layout.points().stream().mapToDouble(Layout.Point::y).min().orElse(0);
    double trimmed = layout.head() != null ? 0 : Math.max(0, from * side - radius - MARGIN);
    double top = TOP - trimmed;
    int height = (int) (TOP + side - 2 * trimmed + 30);
    Svg svg = new Svg(size, height, title);
    svg.text(size / 2.0, 15, "middle", Svg.INK, Svg.TITLE, title);
    Layout.Circle head = layout.head();
    if (head != null) {
      drawHead(svg, MARGIN + head.x() * side, top + head.y() * side, head.radius() * side);
    }
    if (layout.kind() != Layout.Kind.GRID) {
      layout
          .shafts()
          .forEach(shaft -> drawShaft(svg, shaft.ends(layout.points()), MARGIN, top, side, radius));
    }
    for (int c = 0; c < values.length; c++) {
      Layout.Point point = layout.points().get(c);
      Layout.Point at = new Layout.Point(MARGIN + point.x() * side, top + point.y() * side);
      drawMark(
          svg, at, radius, labels.get(c), shortLabels.get(c), values[c], colours, ringed.test(c));
    }
    colours.drawKey(svg, size / 2.0, height - 8);
    return svg.finish();
  }

  /** Between its ends, if it has any, which are scaled and then moved by left and top. */
  static void drawShaft(
      Svg svg, List<Layout.Point> ends, double left, double top, double scale, double radius) {
    if (!ends.isEmpty()) {
      svg.line(
          left + scale * ends.get(0).x(),
          top + scale * ends.get(0).y(),
          left + scale * ends.get(1).x(),
          top + scale * ends.get(1).y(),
          "class=\"shaft\" stroke=\"%s\" stroke-width=\"%s\""
              .formatted(Svg.FAINT_INK, Math.max(2, Math.round(0.8 * radius))));
    }
  }

  static void drawMark(
      Svg svg,
      Layout.Point at,
      double radius,
      String label,
      String shortLabel,
      double value,
      ColourScale colours,
      boolean ringed) {
    String ring = ringed ? " stroke=\"#000\" stroke-width=\"3\"" : " stroke=\"#aab2be\"";
    String text = Double.isFinite(value) ? Html.figures(value, 3) : "no value";
    svg.circle(at.x(), at.y(), radius, colours.fill(value) + ring, label + ": " + text);
    int font = (int) Math.min(Math.min(11, 0.8 * radius), 3.2 * radius / shortLabel.length());
    if (font >= SMALLEST_FONT) {
      svg.text(
          at.x(),
          at.y() + 3,
          "middle",
          colours.ink(value),
          "font-size=\"" + font + "\" pointer-events=\"none\"",
          shortLabel);
    }
  }

  private static void drawHead(Svg svg, double x, double y, double radius) {
    StringBuilder nose = new StringBuilder();
    Svg.step(nose, 'M', x - 0.1 * radius, y - 0.995 * radius);
    Svg.step(nose, 'L', x, y - 1.1 * radius);
    Svg.step(nose, 'L', x + 0.1 * radius, y - 0.995 * radius);
    svg.circle(x, y, radius, Pen.MEASURED.attributes(), "").path(nose, Pen.MEASURED.attributes());
    svg.text(x - 0.85 * radius, y - 0.8 * radius, "middle", Svg.FAINT_INK, "", "L");
    svg.text(x + 0.85 * radius, y - 0.8 * radius, "middle", Svg.FAINT_INK, "", "R");
  }
}
