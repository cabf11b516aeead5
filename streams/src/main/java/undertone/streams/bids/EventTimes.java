package undertone.streams.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import undertone.spectra.results.Marker;
import undertone.streams.storage.Runs;
import undertone.streams.storage.StoredSignal;

/**
 * Places a BIDS file's events in a recording that was paused. Converters join the stored samples,
 * so their onsets leave the pauses out, and every later event would fall too early.
 */
final class EventTimes {
  /**
   * One row of an events file.
   *
   * @param sample counts the stored samples; NaN where the file does not give it
   */
  record Event(double onsetS, double durationS, double sample, String label) {}

  /** An onset this near to a sample, or to one of the recording's own markers, means that one. */
  private static final double NEAR_S = 0.05;

  private final Runs runs;
  private final double rateHz;

  EventTimes(StoredSignal signal) {
    runs = signal.runs();
    rateHz = signal.info().rateHz();
  }

  /** The events with their onsets on the recording's time axis. */
  List<Event> place(List<Event> events, List<Marker> own, String file, List<String> warnings) {
    if (events.stream()
        .allMatch(e -> Math.abs(timeOf(e.onsetS() * rateHz) - e.onsetS()) < 1 / rateHz)) {
      return events;
    }
    List<Event> counted = events.stream().filter(e -> !Double.isNaN(e.sample())).toList();
    List<Event> moved = withPauses(events);
    // A writer may also have worked the samples out from onsets that include the pauses.
    boolean stored =
        counted.stream()
            .allMatch(e -> e.sample() <= runs.samples() && isNear(e.sample() / rateHz, e.onsetS()));
    if (!counted.isEmpty() && stored && matches(moved, own) >= matches(events, own)) {
      return moved;
    } else if (!counted.isEmpty()
        && counted.stream().allMatch(e -> isNear(timeOf(e.sample()), e.onsetS()))) {
      return events;
    }
    boolean move = matches(moved, own) > Math.max(matches(events, own), events.size() / 2);
    warnings.add(
        "The recording has pauses, and "
            + file
            + (counted.isEmpty()
                ? " has no column named sample. "
                : " has a column sample that does not fit the recording. ")
            + (move
                ? "By the recording's own markers its onsets leave the pauses out, so the pauses are added."
                : "Its onsets are taken to include the pauses: if they do not, every event after a pause is too early."));
    return move ? moved : events;
  }

  private static boolean isNear(double oneS, double otherS) {
    return Math.abs(oneS - otherS) <= NEAR_S;
  }

  /** An event keeps its samples, so one that spans a pause grows by it. */
  private List<Event> withPauses(List<Event> events) {
    List<Event> moved = new ArrayList<>();
    for (Event event : events) {
      double first = Double.isNaN(event.sample()) ? event.onsetS() * rateHz : event.sample();
      double last = first + Math.max(0, event.durationS() * rateHz - 1);
      double pausedS = timeOf(last) - timeOf(first) - (last - first) / rateHz;
      moved.add(
          new Event(
              timeOf(first),
              event.durationS() + (pausedS > 1e-6 ? pausedS : 0),
              first,
              event.label()));
    }
    return moved;
  }

  private double timeOf(double sample) {
    long whole = Math.round(sample);
    return runs.timeOf(whole) + (sample - whole) / rateHz;
  }

  private static long matches(List<Event> events, List<Marker> own) {
    TreeSet<Double> timesS = new TreeSet<>();
    own.forEach(marker -> timesS.add(marker.timeS()));
    return events.stream()
        .filter(e -> !timesS.subSet(e.onsetS() - NEAR_S, e.onsetS() + NEAR_S).isEmpty())
        .count();
  }
}
