package undertone.dashboards.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.layout.Layout.Point;

/**
 * A picture with one stream's channels on it.
 *
 * @param points by channel, in pixels from the top left; null for a channel that has no place
 */
public record PlacedPicture(Picture picture, List<@Nullable Point> points) {
  /** Places channels by their labels. A bipolar pair lies between its electrodes. */
  public static PlacedPicture of(Picture picture, Map<String, Point> byName, List<String> labels) {
    Map<String, Point> byKey = new HashMap<>();
    byName.forEach((name, point) -> byKey.put(key(name), point));
    List<@Nullable Point> points = new ArrayList<>();
    for (String label : labels) {
      Point point = byName.getOrDefault(label, byKey.get(key(label)));
      for (int dash = label.indexOf('-');
          point == null && dash >= 0;
          dash = label.indexOf('-', dash + 1)) {
        Point from = byKey.get(key(label.substring(0, dash)));
        Point to = byKey.get(key(label.substring(dash + 1)));
        if (from != null && to != null) {
          point = new Point((from.x() + to.x()) / 2, (from.y() + to.y()) / 2);
        }
      }
      points.add(point);
    }
    return new PlacedPicture(picture, points);
  }

  /** Tables and amplifiers differ in case, spaces and leading zeros. */
  private static String key(String name) {
    return name.toUpperCase(Locale.ROOT)
        .replaceAll("[\\s_]+", "")
        .replaceAll("(?<!\\d)0+(?=\\d)", "");
  }

  public long placed() {
    return points.stream().filter(Objects::nonNull).count();
  }

  /** The width of a mark, in pixels: the usual distance between neighbours, within limits. */
  public double markWidth() {
    List<Point> known = points.stream().filter(Objects::nonNull).toList();
    double[] nearest =
        known.stream()
            .mapToDouble(
                point ->
                    known.stream()
                        .mapToDouble(point::distance)
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY))
            .sorted()
            .toArray();
    double side = Math.max(picture.width(), picture.height());
    double usual = nearest.length == 0 ? side : 0.9 * nearest[nearest.length / 2];
    return Math.max(0.012 * side, Math.min(0.06 * side, usual));
  }
}
