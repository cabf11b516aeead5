package undertone.streams.eeglab;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import undertone.spectra.results.Marker;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.Runs;

/**
 * A dataset's events as markers, and its boundaries and epochs as breaks. A break takes no time,
 * since EEGLAB and the BIDS events beside a set both count only the samples that are stored.
 */
final class EeglabEvents {
  /** ERPLAB's code for a boundary. */
  private static final String BOUNDARY_CODE = "-99";

  private EeglabEvents() {}

  /** {@code epochLength} is in samples, and 0 for a continuous dataset. */
  static List<Marker> read(
      SetFields fields, double rateHz, long epochLength, Runs runs, List<String> warnings) {
    MarkerList markers = new MarkerList();
    SortedSet<Long> breaks = new TreeSet<>();
    for (long start = epochLength; 0 < start && start < runs.samples(); start += epochLength) {
      breaks.add(start);
    }
    double timeZero = -fields.number("xmin", 0) * rateHz;
    int unplaced = 0;
    for (int e = 0; e < Math.max(fields.count("event.latency"), fields.count("event.type")); e++) {
      // Latencies count samples from 1, and a boundary's lies half way between two.
      double sample = fields.number("event.latency", e) - 1;
      String label = fields.label("event.type", e);
      if (!(Math.abs(sample) < 1e15)) {
        unplaced++;
      } else if (label.equalsIgnoreCase("boundary") || label.equals(BOUNDARY_CODE)) {
        breaks.add((long) Math.ceil(sample));
      } else {
        double length = fields.number("event.duration", e);
        length = length > 1 && length < 1e15 ? length : 0;
        // The event that an epoch is locked to lasts until that epoch ends, not into the next.
        if (length == 0 && epochLength > 0 && Math.abs(sample % epochLength - timeZero) < 1) {
          length = epochLength - sample % epochLength;
        }
        markers.add(sample / rateHz, length / rateHz, label.isEmpty() ? "event" : label);
      }
    }
    if (unplaced > 0) {
      warnings.add(unplaced + " events have no latency, and are left out.");
    }
    breaks.forEach(sample -> runs.breakAt(sample, 0));
    return markers.sorted(rateHz, timeS -> timeS);
  }
}
