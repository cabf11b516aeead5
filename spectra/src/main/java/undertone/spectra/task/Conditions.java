package undertone.spectra.task;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import undertone.spectra.task.TaskSettings.Pair;

/** The labels that have been seen, and the contrasts that they take part in. */
final class Conditions {
  private static final int MAX_LABELS = 200;
  private static final int MAX_LISTED = 20;
  private static final int MAX_LISTED_CHARS = 40;

  private final List<Pair> asked;
  private final SortedSet<String> seen = new TreeSet<>();
  private final SortedSet<String> every = new TreeSet<>();
  private boolean tooMany;

  Conditions(TaskSettings settings) {
    asked = settings.contrasts();
  }

  /** True if the label is new. */
  boolean see(String label) {
    boolean room = seen.size() < MAX_LABELS || asked.stream().anyMatch(pair -> names(pair, label));
    if (!every.contains(label) && asked.stream().anyMatch(pair -> standsFor(pair, label))) {
      if (every.size() < TaskSettings.MAX_CONTRASTS) {
        every.add(label);
      } else {
        tooMany = true;
      }
    }
    return room && seen.add(label);
  }

  private static boolean names(Pair pair, String label) {
    return pair.a().equals(label) || pair.b().equals(label);
  }

  private static boolean standsFor(Pair pair, String label) {
    return pair.a().equals(TaskSettings.EVERY_LABEL)
        && !label.isEmpty()
        && !label.equals(TaskSettings.BEFORE)
        && !names(pair, label);
  }

  /** True once {@code *} has had to leave a label out. */
  boolean tooMany() {
    return tooMany;
  }

  List<String> seen() {
    return List.copyOf(seen);
  }

  /** The contrasts, with each {@code *} spelled out once it stands for something. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (Pair pair : asked) {
      List<Pair> spelled =
          every.stream()
              .filter(label -> standsFor(pair, label))
              .map(label -> new Pair(label, pair.b()))
              .toList();
      pairs.addAll(spelled.isEmpty() ? List.of(pair) : spelled);
    }
    return pairs.stream().distinct().toList();
  }

  /** Says which of a pair's markers has not been seen, and which have; empty if both have. */
  String unknown(Pair pair) {
    List<String> missing = new ArrayList<>(List.of(pair.a(), pair.b()));
    missing.removeIf(
        label ->
            label.equals(TaskSettings.BEFORE) || seen.contains(label) || every.contains(label));
    if (missing.isEmpty()) {
      return "";
    }
    String names = "no marker is named \"" + String.join("\" or \"", missing) + "\"";
    if (seen.isEmpty()) {
      return names + ": there are no markers";
    }
    List<String> listed = seen.stream().limit(MAX_LISTED).map(Conditions::quoted).toList();
    return names
        + ": those present are "
        + String.join(", ", listed)
        + (seen.size() > MAX_LISTED ? " and more" : "");
  }

  private static String quoted(String label) {
    boolean cut = label.codePointCount(0, label.length()) > MAX_LISTED_CHARS;
    return '"'
        + (cut ? label.substring(0, label.offsetByCodePoints(0, MAX_LISTED_CHARS)) + "..." : label)
        + '"';
  }
}
