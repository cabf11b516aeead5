package undertone.dashboards.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.layout.Layout.Point;

/** Finds depth electrodes and strips by their labels: one name, with numbered contacts. */
public final class Shafts {
  /** A bipolar pair goes by its first contact, and a reference's name is passed over. */
  private static final Pattern CONTACT = Pattern.compile("(.*?\\D)(\\d{1,3})(\\s*-.*)?");

  private static final int FEWEST_CONTACTS = 3;

  /** More under one name are a grid. */
  private static final int MOST_CONTACTS = 20;

  /** Of a shaft's length: how far a contact may lie from the line through its ends. */
  private static final double MOST_BEND = 0.12;

  /**
   * One electrode.
   *
   * @param channels in the order of their contacts
   * @param contacts the number of each
   */
  public record Shaft(String name, List<Integer> channels, List<Integer> contacts) {
    /** The places of its first and last placed contacts, if all lie in a line; else none. */
    public List<Point> ends(List<? extends @Nullable Point> points) {
      List<Point> placed = new ArrayList<>();
      for (int channel : channels) {
        Point point = points.get(channel);
        if (point != null) {
          placed.add(point);
        }
      }
      if (placed.size() < 2) {
        return List.of();
      }
      Point from = placed.get(0);
      Point to = placed.get(placed.size() - 1);
      double length = from.distance(to);
      for (Point point : placed) {
        double area =
            (point.x() - from.x()) * (to.y() - from.y())
                - (point.y() - from.y()) * (to.x() - from.x());
        if (!(Math.abs(area) < MOST_BEND * length * length)) {
          return List.of();
        }
      }
      return List.of(from, to);
    }
  }

  private Shafts() {}

  /** In the order in which their labels first come. */
  public static List<Shaft> of(List<String> labels) {
    Map<String, TreeMap<Integer, Integer>> byName = new LinkedHashMap<>();
    for (int channel = 0; channel < labels.size(); channel++) {
      Matcher contact = CONTACT.matcher(labels.get(channel));
      if (contact.matches()) {
        byName
            .computeIfAbsent(contact.group(1), name -> new TreeMap<>())
            .putIfAbsent(Integer.valueOf(contact.group(2)), channel);
      }
    }
    List<Shaft> shafts = new ArrayList<>();
    byName.forEach(
        (name, contacts) -> {
          if (contacts.size() >= FEWEST_CONTACTS && contacts.lastKey() <= MOST_CONTACTS) {
            shafts.add(
                new Shaft(
                    name.strip(), List.copyOf(contacts.values()), List.copyOf(contacts.keySet())));
          }
        });
    return shafts;
  }
}
