package undertone.spectra.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.spectra.task.TaskSettings;

/** The stretches of a recording that belong to one condition: in time order, and never touching. */
public final class ConditionSpans {
  /** The condition that is the whole recording. */
  public static final String ALL = "all";

  public static final int MAX_LABELS = 64;

  /** Spans this close are one: the onsets and durations of a hypnogram are rounded. */
  private static final double TOUCHING_S = 0.01;

  private final String label;
  private final double[] fromS;
  private final double[] toS;

  private record Span(double fromS, double toS) {}

  private ConditionSpans(String label, List<Span> byStart, double durationS) {
    List<Span> joined = new ArrayList<>();
    for (Span span : byStart) {
      Span inside = new Span(Math.max(0, span.fromS), Math.min(durationS, span.toS));
      int last = joined.size() - 1;
      if (last >= 0 && inside.fromS <= joined.get(last).toS + TOUCHING_S) {
        Span earlier = joined.get(last);
        joined.set(last, new Span(earlier.fromS, Math.max(earlier.toS, inside.toS)));
      } else if (inside.toS > inside.fromS) {
        joined.add(inside);
      }
    }
    this.label = label;
    fromS = joined.stream().mapToDouble(Span::fromS).toArray();
    toS = joined.stream().mapToDouble(Span::toS).toArray();
  }

  /**
   * The whole recording, and then each wanted label that some marker has. A marker's span is the
   * task's epoch if there is one, or else its duration, or else the time to the next marker.
   *
   * @param wanted labels, among which {@code *} stands for every other, in order of appearance
   * @param markers in time order
   */
  public static List<ConditionSpans> of(
      List<String> wanted, List<Marker> markers, TaskSettings task, double durationS) {
    List<Marker> events = events(markers);
    Map<String, List<Span>> spans = new LinkedHashMap<>();
    wanted.forEach(label -> spans.put(TaskSettings.tidy(label), new ArrayList<>()));
    boolean every = spans.remove(TaskSettings.EVERY_LABEL) != null;
    int next = 0;
    for (Marker event : wanted.isEmpty() ? List.<Marker>of() : events) {
      while (next < events.size() && events.get(next).timeS() <= event.timeS() + TOUCHING_S) {
        next++;
      }
      String label = TaskSettings.tidy(event.label());
      if (every || spans.containsKey(label)) {
        double nextS = next < events.size() ? events.get(next).timeS() : durationS;
        spans.computeIfAbsent(label, key -> new ArrayList<>()).add(span(event, nextS, task));
      }
    }
    spans.values().removeIf(List::isEmpty);
    if (spans.size() > MAX_LABELS) {
      throw new BadInputException(
          "--by would make %d conditions, and the limit is %d: name the labels that you need"
              .formatted(spans.size(), MAX_LABELS));
    }
    List<ConditionSpans> conditions = new ArrayList<>();
    conditions.add(new ConditionSpans(ALL, List.of(new Span(0, durationS)), durationS));
    spans.forEach(
        (label, own) ->
            conditions.add(
                new ConditionSpans(label.equals(ALL) ? ALL + " (marker)" : label, own, durationS)));
    return conditions;
  }

  /** The labels that can name a condition, in order of appearance. */
  public static List<String> labels(List<Marker> markers) {
    return events(markers).stream()
        .map(event -> TaskSettings.tidy(event.label()))
        .distinct()
        .toList();
  }

  private static List<Marker> events(List<Marker> markers) {
    return markers.stream()
        .filter(marker -> marker.kind() == Marker.Kind.EVENT && !marker.label().isBlank())
        .toList();
  }

  private static Span span(Marker event, double nextS, TaskSettings task) {
    double timeS = event.timeS();
    if (task.hasEpoch()) {
      return new Span(timeS + task.epochFromS(), timeS + task.epochToS());
    }
    return new Span(timeS, event.durationS() > 0 ? timeS + event.durationS() : nextS);
  }

  public String label() {
    return label;
  }

  double totalS() {
    return Arrays.stream(toS).sum() - Arrays.stream(fromS).sum();
  }

  public double longestS() {
    double longestS = 0;
    for (int span = 0; span < fromS.length; span++) {
      longestS = Math.max(longestS, toS[span] - fromS[span]);
    }
    return longestS;
  }

  /** The span that holds all of a stretch, or -1. */
  int holding(double startS, double endS) {
    int found = Arrays.binarySearch(fromS, startS);
    int span = found >= 0 ? found : -found - 2;
    return span >= 0 && endS <= toS[span] ? span : -1;
  }

  double fromS(int span) {
    return fromS[span];
  }

  double toS(int span) {
    return toS[span];
  }
}
