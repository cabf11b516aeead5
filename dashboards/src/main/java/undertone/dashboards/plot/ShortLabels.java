package undertone.dashboards.plot;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Channels' names for pictures that have room for only a few letters. They stay distinct. */
public final class ShortLabels {
  private static final int LETTERS = 8;

  /** Longer labels are numbered without being searched. */
  private static final int LONGEST_SEARCHED = 200;

  /** Each step drops more than the last: padding, a pair's repeated stem, all but initials. */
  private static final List<UnaryOperator<String>> STEPS =
      List.of(
          label -> label.replaceAll("(?i)^EEG\\s+|-REF$|\\.+$", ""),
          label -> label.replaceAll("^(\\D+)(\\d+)-\\1(\\d+)$", "$1$2-$3"),
          label -> label.replaceAll("(\\p{L})\\p{L}*[_ ]+", "$1"),
          label -> label.replaceAll("(\\p{L}{2})\\p{L}+", "$1"));

  private ShortLabels() {}

  /** Where no shortening will do, they are the channels' numbers. */
  public static List<String> of(List<String> labels) {
    List<String> best = labels;
    if (labels.stream().allMatch(label -> label.length() <= LONGEST_SEARCHED)) {
      for (UnaryOperator<String> step : STEPS) {
        List<String> next = best.stream().map(step).toList();
        best =
            next.stream().filter(label -> !label.isEmpty()).distinct().count() == labels.size()
                ? next
                : best;
        if (fit(best)) {
          return best;
        }
      }
    }
    return IntStream.range(0, labels.size())
        .mapToObj(c -> fit(List.of(labels.get(c))) ? labels.get(c) : "#" + (c + 1))
        .toList();
  }

  private static boolean fit(List<String> labels) {
    return labels.stream().allMatch(label -> label.length() <= LETTERS);
  }
}
