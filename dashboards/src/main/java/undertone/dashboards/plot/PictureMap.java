package undertone.dashboards.plot;

import java.util.List;
import java.util.function.IntPredicate;
import undertone.dashboards.layout.Layout.Point;
import undertone.dashboards.layout.Shafts;
import undertone.dashboards.picture.Picture;
import undertone.dashboards.picture.PlacedPicture;

/** One value for each channel, on the user's own picture. The maps must share one page. */
public final class PictureMap {
  private static final int TOP = 24;
  private static final int BOTTOM = 30;

  private static final String HALO =
      "font-weight=\"600\" stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";

  private final PlacedPicture placed;
  private final List<String> labels;
  private boolean embedded;

  public PictureMap(PlacedPicture placed, List<String> labels) {
    this.placed = placed;
    this.labels = labels;
  }

  /** The picture's longer side takes {@code size}; the ringed channels stand out. */
  public String svg(
      String title, int size, double[] values, ColourScale colours, IntPredicate ringed) {
    Picture picture = placed.picture();
    double scale = (double) size / Math.max(picture.width(), picture.height());
    double left = (size - scale * picture.width()) / 2;
    int height = TOP + (int) (scale * picture.height()) + BOTTOM;
    Svg svg = new Svg(size, height, title);
    svg.text(size / 2.0, 15, "middle", Svg.INK, Svg.TITLE, title);
    // The file is large, so only the first map holds it.
    String id = "picture" + Integer.toHexString(picture.hashCode());
    if (!embedded) {
      svg.raw(
          "<defs><image id=\"%s\" width=\"%s\" height=\"%s\" href=\""
              .formatted(id, picture.width(), picture.height()));
      svg.raw(picture.dataUrl()).raw("\"/></defs>");
      embedded = true;
    }
    svg.raw(
        "<use href=\"#%s\" transform=\"translate(%s %s) scale(%s)\"/>"
            .formatted(id, left, TOP, scale));
    double radius = scale * placed.markWidth() / 2;
    for (Shafts.Shaft shaft : Shafts.of(labels)) {
      List<Point> ends = shaft.ends(placed.points());
      ChannelMap.drawShaft(svg, ends, left, TOP, scale, radius);
      if (!ends.isEmpty()) {
        // The marks are too small for labels, so the name stands beyond the last contact.
        Point last = ends.get(1);
        double beyond = (radius + 16) / ends.get(0).distance(last);
        double x = left + scale * last.x() + beyond * (last.x() - ends.get(0).x());
        double y = TOP + scale * last.y() + beyond * (last.y() - ends.get(0).y());
        svg.text(x, y + 4, "middle", Svg.INK, HALO, Svg.shorten(shaft.name(), 12));
      }
    }
    List<String> shortLabels = ShortLabels.of(labels);
    for (int c = 0; c < values.length; c++) {
      Point point = placed.points().get(c);
      if (point != null) {
        Point at = new Point(left + scale * point.x(), TOP + scale * point.y());
        svg.circle(at.x(), at.y(), radius + 1.5, "fill=\"" + Svg.INK + "\"", "");
        ChannelMap.drawMark(
            svg, at, radius, labels.get(c), shortLabels.get(c), values[c], colours, ringed.test(c));
      }
    }
    colours.drawKey(svg, size / 2.0, height - 8);
    return svg.finish();
  }
}
