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
    for (int c = 0; c < values.length; c++) {
      double x = MARGIN + layout.points().get(c).x() * side;
      double y = top + layout.points().get(c).y() * side;
      String ring = ringed.test(c) ? " stroke=\"#000\" stroke-width=\"3\"" : " stroke=\"#aab2be\"";
      String value = Double.isFinite(values[c]) ? Html.figures(values[c], 3) : "no value";
      svg.circle(x, y, radius, colours.fill(values[c]) + ring, labels.get(c) + ": " + value);
      String label = shortLabels.get(c);
      int font = (int) Math.min(Math.min(11, 0.8 * radius), 3.2 * radius / label.length());
      if (font >= SMALLEST_FONT) {
        svg.text(
            x,
            y + 3,
            "middle",
            colours.ink(values[c]),
            "font-size=\"" + font + "\" pointer-events=\"none\"",
            label);
      }
    }
    colours.drawKey(svg, size / 2.0, height - 8);
    return svg.finish();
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
