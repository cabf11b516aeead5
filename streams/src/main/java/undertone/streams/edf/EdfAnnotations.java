package undertone.streams.edf;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.Runs;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/**
 * The annotations of EDF+ and BDF+, and the times at which the data records start. An annotation
 * signal holds lists like this one, and a record's first list gives the record's own onset:
 *
 * <pre>
 * +onset [21 duration] 20 text 20 text 20 ... 0
 * </pre>
 */
final class EdfAnnotations {
  private static final int MAX_BYTES_A_RECORD = 8 << 20;
  private static final String FIELD_END = String.valueOf((char) 20);
  private static final Pattern TIMING =
      Pattern.compile("([+-]?[\\d.,]++(?:[eE][+-]?\\d++)?)(?:\\x15(.*))?");

  /** Writers round onsets, to a millisecond at worst. */
  private static final double ONSET_ROUNDING_S = 0.001;

  private final EdfHeader header;
  private final double rateHz;
  private final Runs records;
  private final MarkerList markers = new MarkerList();

  /** What to add to the file's times so that they count from the first sample. */
  private double shiftS;

  /** From the start in the header to the first sample. */
  private double firstOnsetS;

  private double previousOnsetS = Double.NaN;
  private int unreadable;
  private int backward;

  /** Takes the fastest signal's rate; infinite if the file holds annotations alone. */
  EdfAnnotations(BinaryFile file, EdfHeader header, double rateHz, List<String> warnings) {
    this.header = header;
    this.rateHz = rateHz;
    boolean timed = Double.isFinite(rateHz);
    records = new Runs(timed ? 1 / header.recordS() : 1, header.records());
    List<EdfHeader.Signal> signals =
        header.signals().stream().filter(EdfHeader.Signal::isAnnotations).toList();
    if (signals.isEmpty() && header.discontinuous()) {
      throw EdfHeader.damaged("it declares gaps, but has no annotation signal to place them");
    }
    ByteBuffer buffer = ByteBuffer.allocate(signals.stream().mapToInt(this::bytes).max().orElse(0));
    for (long record = 0; record < header.records() && !signals.isEmpty(); record++) {
      for (int i = 0; i < signals.size(); i++) {
        file.read(header.position(record, signals.get(i)), buffer, bytes(signals.get(i)));
        readLists(buffer.array(), buffer.limit(), i == 0 && timed ? record : -1);
      }
    }
    warn(warnings);
  }

  private int bytes(EdfHeader.Signal signal) {
    long bytes = (long) signal.samplesPerRecord() * header.sampleFormat().bytes;
    if (bytes > MAX_BYTES_A_RECORD) {
      throw EdfHeader.damaged("it claims over 8 MiB of annotations in one record, the limit");
    }
    return (int) bytes;
  }

  @Nullable LocalDateTime start() {
    LocalDateTime start = header.start();
    return start == null || Math.abs(firstOnsetS) > RecordingLimits.DURATION_S
        ? null
        : start.plusNanos(Math.round(1e9 * firstOnsetS));
  }

  /** Runs of data records. */
  Runs records() {
    return records;
  }

  List<Marker> markers() {
    return markers.sorted(rateHz, timeS -> timeS);
  }

  /** {@code record} is negative where these lists do not keep its time. */
  private void readLists(byte[] bytes, int length, long record) {
    long untimed = record;
    for (int start = 0; start < length; start++) {
      int end = start;
      while (end < length && bytes[end] != 0) {
        end++;
      }
      String list = end > start ? TextFiles.decode(bytes, start, end - start) : "";
      if (!list.isBlank()) {
        unreadable += readList(list.split(FIELD_END, -1), untimed) ? 0 : 1;
        untimed = -1;
      }
      start = end;
    }
    unreadable += untimed >= 0 && header.discontinuous() ? 1 : 0;
  }

  private boolean readList(String[] fields, long record) {
    Matcher timing = TIMING.matcher(fields[0].strip());
    if (fields.length < 2 || !isTiming(timing)) {
      return false;
    }
    int first = 1;
    if (record >= 0 && (fields[1].isEmpty() || header.discontinuous())) {
      place(record, Numbers.parse(timing.group(1)));
    }
    if (record >= 0 && fields.length > 4 && fields[1].isEmpty() && fields[2].startsWith("+")) {
      // Nihon Kohden leaves out the zero byte between lists.
      first = 2;
    }
    for (int i = first; i < fields.length; i++) {
      Matcher next = TIMING.matcher(fields[i]);
      if (first == 2 && fields[i].startsWith("+") && i < fields.length - 2 && isTiming(next)) {
        timing = next;
      } else if (!fields[i].isBlank()) {
        double durationS = timing.group(2) == null ? 0 : Numbers.parse(timing.group(2));
        markers.add(
            Numbers.parse(timing.group(1)) + shiftS,
            durationS > 0 ? durationS : 0,
            fields[i].strip());
      }
    }
    return true;
  }

  private static boolean isTiming(Matcher timing) {
    return timing.matches() && Math.abs(Numbers.parse(timing.group(1))) < 1e11;
  }

  private void place(long record, double onsetS) {
    double expectedS = records.timeOf(record);
    if (Double.isNaN(previousOnsetS)) {
      shiftS = expectedS - onsetS;
      firstOnsetS = -shiftS;
    }
    double lateS = onsetS + shiftS - expectedS;
    double leapS = onsetS - previousOnsetS - header.recordS();
    previousOnsetS = onsetS;
    if (!header.discontinuous()) {
      if (isPlainLeap(onsetS, Math.min(leapS, lateS))) {
        records.breakAt(record, expectedS + lateS);
      }
    } else if (leapS > toleranceS()) {
      records.breakAt(record, expectedS + lateS);
    } else if (Math.abs(lateS) > toleranceS()) {
      // The clock has drifted against the samples, or was set back: annotations follow the samples.
      shiftS -= lateS;
      if (leapS < -toleranceS()) {
        records.breakAt(record, expectedS);
        backward++;
      }
    }
  }

  private double toleranceS() {
    double ticks = header.recordS() / ONSET_ROUNDING_S;
    boolean rounded = Math.abs(ticks - Math.rint(ticks)) > 1e-6;
    return Math.max(0.5 / rateHz, rounded ? 1.01 * ONSET_ROUNDING_S : 0);
  }

  /**
   * Whether a file that is declared continuous has a gap all the same. Some writers keep whole
   * seconds only, which makes short records seem to leap.
   */
  private boolean isPlainLeap(double onsetS, double leapS) {
    return leapS >= 0.5 * header.recordS() && (onsetS != Math.rint(onsetS) || leapS >= 1);
  }

  private void warn(List<String> warnings) {
    if (unreadable > 0) {
      warnings.add(unreadable + " annotations or record times are damaged, and are left out.");
    }
    if (backward > 0) {
      warnings.add(
          "The records' times step back in "
              + backward
              + " places. Each is a break, and what follows is placed right after it.");
    }
    if (!header.discontinuous() && records.count() > 1) {
      warnings.add("The file is declared continuous, but its records' times leave gaps: kept.");
    }
  }
}
