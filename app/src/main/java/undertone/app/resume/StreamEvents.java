package undertone.app.resume;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ResultListener;

/** A stream's latest markers, notes and gaps, and which are not yet saved. Not thread-safe. */
final class StreamEvents {
  private static final int MOST_KEPT = 5000;
  private static final double SAME_TIME_S = 0.005;

  // Kept apart, so that a night of task markers cannot push out a note or a gap.
  private final Deque<Marker> markers = new ArrayDeque<>();
  private final Deque<Marker> notes = new ArrayDeque<>();
  private final Deque<Journal.Gap> gaps = new ArrayDeque<>();
  private final Deque<Journal.Line> unsaved = new ArrayDeque<>();

  void add(Marker marker) {
    keep(like(marker), marker);
    keep(unsaved, Journal.Line.of(marker));
  }

  void add(Journal.Gap gap) {
    keep(gaps, gap);
    keep(unsaved, Journal.Line.of(gap));
  }

  boolean has(Marker marker) {
    return like(marker).stream()
        .anyMatch(
            own ->
                Math.abs(own.timeS() - marker.timeS()) < SAME_TIME_S
                    && own.label().equals(marker.label()));
  }

  private Deque<Marker> like(Marker marker) {
    return marker.kind() == Marker.Kind.EVENT ? markers : notes;
  }

  void tell(ResultListener listener) {
    gaps.forEach(gap -> listener.gap(gap.timeS(), gap.durationS()));
    markers.forEach(listener::marker);
    notes.forEach(listener::marker);
  }

  List<Journal.Line> takeUnsaved() {
    List<Journal.Line> lines = List.copyOf(unsaved);
    unsaved.clear();
    return lines;
  }

  List<Journal.Line> takeAll() {
    unsaved.clear();
    return Stream.concat(
            Stream.concat(notes.stream(), markers.stream()).map(Journal.Line::of),
            gaps.stream().map(Journal.Line::of))
        .toList();
  }

  private static <T> void keep(Deque<T> queue, T item) {
    if (queue.size() == MOST_KEPT) {
      queue.removeFirst();
    }
    queue.addLast(item);
  }
}
