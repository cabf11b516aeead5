package undertone.dashboards.history;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import undertone.spectra.results.Marker;

/** One stream's latest markers, notes, gaps and warnings. Not thread-safe. */
public final class RecentEvents {
  private static final int MOST_KEPT = 2000;
  private static final int MOST_MARKERS = 20_000;
  private static final int MOST_SHOWN = 400;
  private static final int MOST_WARNINGS = 20;
  private static final int LONGEST_TEXT = 500;

  /** A moment or span on the trends; its kind is "event", "note", "action" or "gap". */
  public record Event(double timeS, double durationS, String label, String kind) {}

  // Kept apart, so that a night of task markers cannot push out a note or a gap.
  private final Deque<Event> markers = new ArrayDeque<>();
  private final Deque<Event> notes = new ArrayDeque<>();
  private final Deque<Event> gaps = new ArrayDeque<>();
  private final Deque<String> warnings = new ArrayDeque<>();

  public void add(Marker marker) {
    String kind = marker.kind().name().toLowerCase(Locale.ROOT);
    Event event = new Event(marker.timeS(), marker.durationS(), cut(marker.label()), kind);
    boolean cue = marker.kind() == Marker.Kind.EVENT;
    keep(cue ? markers : notes, event, cue ? MOST_MARKERS : MOST_KEPT);
  }

  public void addGap(double timeS, double durationS) {
    keep(gaps, new Event(timeS, durationS, "no samples", "gap"), MOST_KEPT);
  }

  public void addWarning(String text) {
    String warning = cut(text);
    warnings.remove(warning);
    keep(warnings, warning, MOST_WARNINGS);
  }

  /** Forgets all that has a time. Warnings describe the source, and stay. */
  public void clear() {
    markers.clear();
    notes.clear();
    gaps.clear();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The latest of each kind that touch a stretch of time. */
  public List<Event> between(double fromS, double toS) {
    return Stream.of(markers, notes, gaps)
        .flatMap(events -> latest(events, fromS, toS))
        .sorted(Comparator.comparingDouble(Event::timeS))
        .toList();
  }

  /** What the user did to the analysis, in order. */
  public List<Marker> actions() {
    return notes.stream()
        .filter(event -> event.kind().equals("action"))
        .map(event -> new Marker(event.timeS(), 0, event.label(), Marker.Kind.ACTION))
        .toList();
  }

  private static Stream<Event> latest(Deque<Event> events, double fromS, double toS) {
    List<Event> within =
        events.stream()
            .filter(event -> event.timeS() + event.durationS() >= fromS && event.timeS() <= toS)
            .toList();
    return within.stream().skip(Math.max(0, within.size() - MOST_SHOWN));
  }

  private static <T> void keep(Deque<T> queue, T item, int most) {
    if (queue.size() == most) {
      queue.removeFirst();
    }
    queue.addLast(item);
  }

  private static String cut(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "…";
  }
}
