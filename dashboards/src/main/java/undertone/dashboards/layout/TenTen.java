package undertone.dashboards.layout;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.layout.Layout.Point;

/**
 * Places 10-20 and 10-10 labels on a head seen from above, nose up. Cz is the origin, and the line
 * through the nasion and the inion has a radius of 1, so Fpz, T7 and Oz lie at 0.8.
 */
final class TenTen {
  private static final Pattern NAME = Pattern.compile("([A-Z]{1,2})(Z|10|[1-9])");
  private static final Pattern SEPARATORS = Pattern.compile("[^A-Z0-9]+");
  private static final double RING = 0.8;

  /** From front to back, one tenth of the nasion-to-inion arc apart. */
  private static final List<String> ROWS =
      List.of("FP", "AF", "F", "FC", "C", "CP", "P", "PO", "O");

  private static final Map<String, String> TEMPORAL_ROWS = Map.of("FT", "FC", "T", "C", "TP", "CP");
  private static final Map<String, String> OLD_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8", "T1", "FT9", "T2", "FT10");

  /** Electrodes off the rows. After a first name they are its reference, and do not move it. */
  private static final Map<String, Point> OUTER =
      Map.of(
          "NZ", new Point(0, -1),
          "IZ", new Point(0, 1),
          "A1", new Point(-1.18, 0),
          "A2", new Point(1.18, 0),
          "M1", new Point(-1.1, 0.4),
          "M2", new Point(1.1, 0.4));

  private TenTen() {}

  /** The place of a label such as "Fc5.", "EEG C3-A2" or "Fp1-F7"; a pair lies between its ends. */
  static @Nullable Point place(String label) {
    Point first = null;
    for (String word : SEPARATORS.split(label.toUpperCase(Locale.ROOT), -1)) {
      Point point = electrode(word);
      if (first == null) {
        first = point;
      } else if (point != null && !OUTER.containsKey(word) && first.distance(point) < 0.6) {
        return new Point((first.x() + point.x()) / 2, (first.y() + point.y()) / 2);
      }
    }
    return first;
  }

  /** Whether names such as C1 to C4 count the contacts of a strip: a cap would have a midline. */
  static boolean countsContacts(List<String> labels) {
    Set<String> words = new HashSet<>();
    labels.forEach(
        label -> words.addAll(List.of(SEPARATORS.split(label.toUpperCase(Locale.ROOT), -1))));
    return ROWS.stream().noneMatch(row -> words.contains(row + "Z"))
        && ROWS.stream()
            .anyMatch(row -> words.containsAll(List.of(row + 1, row + 2, row + 3, row + 4)));
  }

  private static @Nullable Point electrode(String word) {
    Matcher name = NAME.matcher(OLD_NAMES.getOrDefault(word, word));
    if (OUTER.containsKey(word) || !name.matches()) {
      return OUTER.get(word);
    }
    int row = ROWS.indexOf(TEMPORAL_ROWS.getOrDefault(name.group(1), name.group(1)));
    if (row < 0) {
      return null;
    }
    double midlineY = RING * (row - 4) / 4;
    if (name.group(2).equals("Z")) {
      return new Point(0, midlineY);
    }
    int number = Integer.parseInt(name.group(2));
    int column = (number + 1) / 2;
    boolean pole = row == 0 || row == ROWS.size() - 1;
    if (pole && column != 1 && column != 5) {
      return null;
    }
    double angle = Math.toRadians(18.0 * (row + 1));
    double side = number % 2 == 1 ? -1 : 1;
    double radius = column == 5 ? 1 : RING;
    double share = pole || column == 5 ? 1 : column / 4.0;
    double endY = -radius * Math.cos(angle);
    return new Point(
        side * share * radius * Math.sin(angle), midlineY + share * share * (endY - midlineY));
  }
}
