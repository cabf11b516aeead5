package undertone.streams.brainvision;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.Runs;
import undertone.streams.text.Numbers;

/** BrainVision's markers: {@code type,description,position from 1,length,channel,date}. */
final class BrainVisionMarkers {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);
  private static final LocalDateTime ORIGIN = LocalDateTime.of(2020, 1, 1, 0, 0);

  private BrainVisionMarkers() {}

  /** The date of the first sample; null where no New Segment gives it. */
  static @Nullable LocalDateTime start(BrainVisionText file) {
    for (String entry : file.markers()) {
      List<String> fields = BrainVisionText.fields(entry, 6);
      if (fields.get(0).equalsIgnoreCase("New Segment")) {
        double dateS = Numbers.parse(fields.get(2)) <= 1 ? dateS(fields.get(5)) : Double.NaN;
        return Double.isNaN(dateS) ? null : ORIGIN.plus(Duration.ofMillis(Math.round(1e3 * dateS)));
      }
    }
    return null;
  }

  /** Breaks the runs at each New Segment, and returns the other markers. */
  static List<Marker> read(BrainVisionText file, double rateHz, Runs runs, List<String> warnings) {
    MarkerList markers = new MarkerList();
    TreeMap<Long, Double> segmentDatesS = new TreeMap<>();
    int damaged = 0;
    for (int i = 0; i < file.markers().size(); i++) {
      String entry = file.markers().get(i);
      List<String> fields = BrainVisionText.fields(entry, 6);
      double position = Numbers.parse(fields.get(2));
      boolean cut = file.lastLineCut() && i == file.markers().size() - 1 && fields.get(3).isEmpty();
      if (cut || Double.isNaN(position) || Math.abs(position) > 1e15) {
        damaged++;
      } else if (fields.get(0).equalsIgnoreCase("New Segment")) {
        segmentDatesS.put(Math.max(0, (long) position - 1), dateS(fields.get(5)));
      } else {
        double length = Numbers.parse(fields.get(3));
        String label = fields.get(1).isEmpty() ? fields.get(0) : fields.get(1);
        markers.add(position - 1, length > 1 && length < 1e15 ? length / rateHz : 0, label);
      }
    }
    if (damaged > 0) {
      warnings.add(damaged + " markers have no readable position, and are left out.");
    }
    breakRuns(segmentDatesS, rateHz, runs, warnings);
    return markers.sorted(rateHz, sample -> runs.timeOf((long) sample));
  }

  private static void breakRuns(
      SortedMap<Long, Double> datesS, double rateHz, Runs runs, List<String> warnings) {
    int undated = 0;
    long previous = 0;
    for (Map.Entry<Long, Double> segment : datesS.subMap(1L, runs.samples()).entrySet()) {
      double sinceS = segment.getValue() - datesS.getOrDefault(previous, Double.NaN);
      boolean dated = sinceS >= (segment.getKey() - previous - 1) / rateHz && sinceS < 1e8;
      undated += dated ? 0 : 1;
      runs.breakAt(segment.getKey(), dated ? runs.timeOf(previous) + sinceS : 0);
      previous = segment.getKey();
    }
    if (undated > 0) {
      warnings.add(
          undated
              + " New Segment markers have no usable date. Each is a break of unknown length, and"
              + " what follows is placed right after it.");
    }
  }

  /** Fourteen digits to the second, then six of microseconds; NaN if it is no date. */
  private static double dateS(String date) {
    if (!date.matches("\\d{14,20}")) {
      return Double.NaN;
    }
    try {
      LocalDateTime second = LocalDateTime.parse(date.substring(0, 14), DATE);
      return Duration.between(ORIGIN, second).toSeconds()
          + Double.parseDouble("0." + date.substring(14));
    } catch (DateTimeException blank) {
      return Double.NaN;
    }
  }
}
