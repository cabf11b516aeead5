package undertone.streams.channels;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Channel labels that can be told apart, and are safe to show. */
public final class Labels {
  private static final int LISTED = 6;

  /** Control characters, line separators, and the marks that reverse the direction of text. */
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]+");

  private Labels() {}

  /**
   * Exactly {@code count} distinct labels. A blank or missing one becomes {@code ch} and its number
   * from 1; the second and later of one name get {@code -2}, {@code -3} and so on.
   */
  public static List<String> unique(List<String> declared, int count) {
    List<String> given = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String label = i < declared.size() ? printable(declared.get(i)).strip() : "";
      given.add(Normalizer.normalize(label, Normalizer.Form.NFC));
    }
    Set<String> reserved = new HashSet<>(given);
    Set<String> used = new HashSet<>();
    Map<String, Integer> repeats = new HashMap<>();
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = given.get(i).isEmpty() ? "ch" + (i + 1) : given.get(i);
      String label = name;
      while (used.contains(label) || (!label.equals(given.get(i)) && reserved.contains(label))) {
        label = name + "-" + (repeats.merge(name, 1, Integer::sum) + 1);
      }
      used.add(label);
      labels.add(label);
    }
    return List.copyOf(labels);
  }

  /** The text with a space for whatever would steer a terminal. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** The first few labels and how many more there are, for a message. */
  public static String some(List<String> labels) {
    return labels.size() <= LISTED
        ? String.join(", ", labels)
        : String.join(", ", labels.subList(0, LISTED))
            + " and "
            + (labels.size() - LISTED)
            + " more";
  }
}
