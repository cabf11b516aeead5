package undertone.streams.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;

/**
 * The sampling period and the true gaps of a whole time column, in the column's own unit.
 *
 * <p>A stamp is its sample's time plus a delay, which rounding and bunched delivery make uneven.
 * Delay comes and goes, but a gap makes every later stamp late. So a gap is a lasting rise in the
 * least lateness, larger than the falls in lateness, which only jitter can cause. Unlike a live
 * stream, a table declares no rate, and its future can be looked at.
 */
final class StampSurvey {
  /** Before this row, so much time is lost; none, where the clock went back. */
  record Break(long row, double lost) {}

  private static final int PROBES = 20_000;
  private static final int LEAST_WINDOW = 512;
  private static final int MOST_WINDOW = 16_384;

  /** With rare bouts of jitter, a rise of this many samples is still taken as a gap. */
  private static final int SURE_GAP_SAMPLES = 25;

  private final TimeColumn stamps;
  private final long rows;
  private final List<Break> breaks = new ArrayList<>();
  private int window;
  private double period;
  private double jitter;
  private double threshold;

  StampSurvey(TimeColumn stamps) {
    this.stamps = stamps;
    rows = stamps.count();
    period = rows < 2 ? 0 : firstPeriod();
    // The period and the gaps each need the other.
    for (int pass = 0; pass < 3 && period > 0; pass++) {
      measureJitter();
      findBreaks();
      period = slopeWithinRuns();
    }
  }

  /** Not above zero where the stamps do not rise. */
  double period() {
    return period;
  }

  /** The largest fall in lateness. */
  double jitter() {
    return jitter;
  }

  List<Break> breaks() {
    return breaks;
  }

  private double firstPeriod() {
    double[] steps = spans(1);
    double median = steps[steps.length / 2];
    double[] even = Arrays.stream(steps).filter(s -> Math.abs(s - median) < 0.1 * median).toArray();
    long changes = 1;
    for (long row = 1; row < rows; row++) {
      changes += stamps.step(row) != 0 ? 1 : 0;
    }
    window = (int) Math.min(MOST_WINDOW, Math.max(LEAST_WINDOW, 8 * rows / changes));
    // A table of epochs starts its times again with each of them.
    long leaps =
        Arrays.stream(steps)
            .filter(step -> step > 1.5 * median || step < -SURE_GAP_SAMPLES * median)
            .count();
    // Frequent gaps lengthen every span, and rounding biases the commonest step.
    if (even.length >= 0.8 * steps.length && even.length + leaps >= 0.999 * steps.length) {
      return Arrays.stream(even).average().orElse(0);
    }
    int span = (int) Math.max(1, Math.min(window, rows / 4));
    double[] spans = spans(span);
    return spans[spans.length / 2] / span;
  }

  /** Sorted times from one row to the one so many below, at places spread over the table. */
  private double[] spans(int length) {
    long places = rows - length;
    double[] spans = new double[(int) Math.min(PROBES, places)];
    for (int i = 0; i < spans.length; i++) {
      long row = (long) (i * ((double) places / spans.length));
      spans[i] = stamps.get(row + length) - stamps.get(row);
    }
    Arrays.sort(spans);
    return spans;
  }

  private double lateness(long row) {
    return stamps.get(row) - row * period;
  }

  private void measureJitter() {
    long blocks = (rows + window - 1) / window;
    double[] falls = new double[(int) Math.min(PROBES, blocks)];
    for (int i = 0; i < falls.length; i++) {
      long start = window * (long) (i * ((double) blocks / falls.length));
      double highest = Double.NEGATIVE_INFINITY;
      for (long row = start; row < Math.min(rows, start + window); row++) {
        // A clock that is set back is no jitter.
        boolean reset = row > start && stamps.step(row) < -SURE_GAP_SAMPLES * period;
        highest = reset ? lateness(row) : Math.max(highest, lateness(row));
        falls[i] = Math.max(falls[i], highest - lateness(row));
      }
    }
    Arrays.sort(falls);
    jitter = falls[falls.length - 1];
    double usual = falls[(falls.length - 1) / 2];
    threshold =
        0.6 * period + Math.min(1.5 * jitter, Math.max(SURE_GAP_SAMPLES * period, 1.5 * usual));
  }

  private void findBreaks() {
    breaks.clear();
    long runStart = 0;
    for (long row = 1; row < rows; row++) {
      double leap = stamps.step(row) - period;
      if (Math.abs(leap) <= threshold) {
        continue;
      }
      if (row + 1 < rows && Math.abs(stamps.step(row + 1) - period + leap) <= threshold) {
        row++; // One wild stamp.
        continue;
      }
      double before = leastLateness(Math.max(runStart, row - window), row);
      double rise = leastLateness(row, endOfLook(row, leap)) - before;
      if (leap > 0 ? rise > threshold : rise < -Math.max(threshold, SURE_GAP_SAMPLES * period)) {
        if (breaks.size() == RecordingLimits.RUNS) {
          throw new BadInputException("it has over " + RecordingLimits.RUNS + " gaps, the limit");
        }
        breaks.add(new Break(row, Math.max(0, rise)));
        runStart = row;
      }
    }
  }

  /** Far enough for samples that were only held up to have caught up, but not into another gap. */
  private long endOfLook(long row, double leap) {
    long end = Math.min(rows, row + window + (long) Math.min(8e4, 2 * Math.max(0, leap) / period));
    for (long next = row + 1; next < end; next++) {
      double step = stamps.step(next) - period;
      if (step > Math.max(threshold, 0.5 * leap) || step < -2 * Math.abs(leap)) {
        return next;
      }
    }
    return end;
  }

  private double leastLateness(long from, long to) {
    double least = Double.POSITIVE_INFINITY;
    for (long row = from; row < to; row++) {
      least = Math.min(least, lateness(row));
    }
    return least;
  }

  /** Least squares of stamp on row, with an intercept for each run. */
  private double slopeWithinRuns() {
    double products = 0;
    double squares = 0;
    long start = 0;
    for (int run = 0; run <= breaks.size(); run++) {
      long end = run < breaks.size() ? breaks.get(run).row() : rows;
      double middle = (start + end - 1) / 2.0;
      double origin = lateness(start);
      for (long row = start; row < end; row++) {
        if (!isWild(row)) {
          products += (row - middle) * (lateness(row) - origin);
        }
        squares += (row - middle) * (row - middle);
      }
      start = end;
    }
    return squares == 0 ? period : period + products / squares;
  }

  private boolean isWild(long row) {
    return row > 0
        && row + 1 < rows
        && Math.abs(stamps.step(row) - period) > threshold
        && Math.abs(stamps.step(row) + stamps.step(row + 1) - 2 * period) <= threshold;
  }
}
