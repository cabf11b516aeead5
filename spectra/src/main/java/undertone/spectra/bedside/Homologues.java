package undertone.spectra.bedside;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds, by their labels, the channels that mirror each other across the midline. */
public final class Homologues {
  /** Places in a stream's channels. */
  public record Pair(int left, int right) {}

  private static final Pattern SCALP =
      Pattern.compile("(FP|AF|F|FT|FC|T|C|TP|CP|P|PO|O|I|A|M)(\\d{1,3}|Z)");
  private static final Pattern EAR = Pattern.compile("[AM][12]");
  private static final Pattern LEFT_CONTACT = Pattern.compile("L([A-Z]*\\d+)?");
  private static final Map<String, String> OLD_NAMES =
      Map.of("T3", "T7", "T4", "T8", "T5", "P7", "T6", "P8");

  private Homologues() {}

  /**
   * Pairs such as C3 and C4, Fp1-F7 and Fp2-F8, C3-A2 and C4-A1, or LA1 and RA1, in the order of
   * the left channels. Empty where the labels tell no sides.
   */
  public static List<Pair> of(List<String> labels) {
    List<List<String>> names = labels.stream().map(Homologues::words).toList();
    boolean scalp = !countContacts(names);
    Map<List<String>, Integer> places = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      places.putIfAbsent(names.get(i), i);
    }
    List<Pair> pairs = new ArrayList<>();
    for (int left = 0; left < names.size(); left++) {
      List<String> name = names.get(left);
      List<String> mirrored = scalp ? mirrorOnScalp(name) : null;
      mirrored = mirrored == null ? mirrorContacts(name) : mirrored;
      Integer right = mirrored.equals(name) ? null : places.remove(mirrored);
      if (right != null) {
        pairs.add(new Pair(left, right));
      }
    }
    return List.copyOf(pairs);
  }

  private static List<String> words(String label) {
    return Arrays.stream(label.toUpperCase(Locale.ROOT).split("[^A-Z0-9']+", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> OLD_NAMES.getOrDefault(word, word))
        .toList();
  }

  /** Whether names such as C1 to C4 number a strip: a cap has a midline, and stops at 10. */
  private static boolean countContacts(List<List<String>> names) {
    Set<String> words =
        names.stream()
            .flatMap(List::stream)
            .filter(SCALP.asMatchPredicate())
            .collect(Collectors.toSet());
    boolean midline = words.stream().anyMatch(word -> word.endsWith("Z"));
    return words.stream()
        .filter(word -> word.endsWith("1"))
        .map(word -> word.substring(0, word.length() - 1))
        .anyMatch(
            row ->
                words.contains(row + 11)
                    || (!midline && words.containsAll(List.of(row + 2, row + 3, row + 4))));
  }

  /**
   * Null unless the channel lies on the left. An ear after the first electrode is its reference.
   */
  private static @Nullable List<String> mirrorOnScalp(List<String> name) {
    List<String> mirrored = new ArrayList<>();
    boolean left = false;
    for (String word : name) {
      Matcher electrode = SCALP.matcher(word);
      if (!electrode.matches() || word.endsWith("Z")) {
        mirrored.add(word);
        continue;
      }
      int number = Integer.parseInt(electrode.group(2));
      boolean odd = number % 2 == 1;
      if (!odd && !(left && EAR.matcher(word).matches())) {
        return null;
      }
      left = true;
      mirrored.add(electrode.group(1) + (odd ? number + 1 : number - 1));
    }
    return left ? mirrored : null;
  }

  private static List<String> mirrorContacts(List<String> name) {
    return name.stream()
        .map(word -> word.equals("LEFT") ? "RIGHT" : word)
        .map(word -> LEFT_CONTACT.matcher(word).matches() ? "R" + word.substring(1) : word)
        .toList();
  }
}
