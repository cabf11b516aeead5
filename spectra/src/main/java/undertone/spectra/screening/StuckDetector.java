package undertone.spectra.screening;

import java.util.Arrays;
import undertone.spectra.results.Quality;

/**
 * Finds one electrode's missing, flat and clipped samples. It looks only backwards, so a fault is
 * marked from the sample that makes it certain.
 *
 * <p>A coarsely quantised signal repeats its values too. So both limits follow the electrode's own
 * habit: how often it repeats, and for how long.
 */
public final class StuckDetector {
  /** Larger values are corrupt, and their power would overflow a float. */
  private static final double MAX_UV = 1e15;

  // A run of one value is flat when it is so many times the usual longest run, within these limits.
  private static final int FLAT_RUN_RATIO = 10;
  private static final int MIN_FLAT_SAMPLES = 8;
  private static final double MIN_FLAT_S = 0.05;
  private static final double MAX_FLAT_S = 2;
  private static final double FIRST_FLAT_S = 0.4;

  /** A run at the signal's extreme is clipping if chance would give it less often than this. */
  private static final double CLIP_CHANCE = 1e-6;

  private static final int MIN_CLIP_SAMPLES = 3;

  /** A smooth peak is reached in the converter's smallest steps; a rail is hit at speed. */
  private static final double MIN_CLIP_ENTRY_STEPS = 3.5;

  private static final double CELL_S = 1;
  private static final int HISTORY_CELLS = 8;

  private static final byte FLAT = Quality.FLAT.code();
  private static final byte CLIPPED = Quality.CLIPPED.code();
  private static final byte MISSING = Quality.MISSING.code();

  private final double rateHz;
  private final int cellSamples;
  private final RecentMedian longestRuns = new RecentMedian(HISTORY_CELLS);

  private double previous;
  private double beforePrevious;
  private double lastStep;
  private double smallestStep;
  private long run;
  private byte runFault;
  private boolean runAtExtreme;
  private int flatSamples;

  // The extremes of this cell and the one before, and the values at which clipping was seen.
  private double high;
  private double low;
  private double cellHigh;
  private double cellLow;
  private double highRail;
  private double lowRail;

  private int cellLeft;
  private int cellLongestRun;
  private double changes;
  private double repeats;

  public StuckDetector(double rateHz) {
    this.rateHz = rateHz;
    cellSamples = (int) Math.max(32, CELL_S * rateHz);
    restart();
  }

  public void restart() {
    previous = beforePrevious = highRail = lowRail = Double.NaN;
    high = cellHigh = Double.NEGATIVE_INFINITY;
    low = cellLow = smallestStep = Double.POSITIVE_INFINITY;
    run = 1;
    runFault = 0;
    lastStep = changes = repeats = 0;
    cellLeft = cellSamples;
    cellLongestRun = 1;
    longestRuns.clear();
    flatSamples = (int) Math.max(2 * MIN_FLAT_SAMPLES, FIRST_FLAT_S * rateHz);
  }

  /** Writes every sample's fault, or 0, and returns whether there was any. */
  public boolean screen(double[] uv, int count, byte[] faults) {
    Arrays.fill(faults, 0, count, (byte) 0);
    int any = 0;
    for (int i = passOrdinary(uv, 0, count); i < count; i = passOrdinary(uv, i + 1, count)) {
      faults[i] = uv[i] == previous ? repeat(uv[i]) : change(uv[i]);
      any |= faults[i];
    }
    return any != 0;
  }

  /**
   * Does what {@link #change} would for as long as that is next to nothing; says where it stopped.
   */
  private int passOrdinary(double[] uv, int from, int count) {
    if (run > 1) {
      return from;
    }
    int end = Math.min(count, from + cellLeft - 1);
    double last = previous;
    int i = from;
    for (; i < end; i++) {
      double value = uv[i];
      if (!(value < cellHigh && value > cellLow && Math.abs(value - last) >= smallestStep)) {
        break;
      }
      last = value;
    }
    for (int seen = Math.max(from, i - 3); seen < i; seen++) {
      shiftIn(uv[seen]);
    }
    cellLeft -= i - from;
    return i;
  }

  private void shiftIn(double value) {
    lastStep = previous - beforePrevious;
    beforePrevious = previous;
    previous = value;
  }

  private byte change(double value) {
    if (run > 1) {
      endRun();
    }
    if (!(Math.abs(value) <= MAX_UV)) {
      previous = Double.NaN;
      return MISSING;
    }
    shiftIn(value);
    double step = Math.abs(value - beforePrevious);
    if (step < smallestStep) {
      smallestStep = step;
    }
    if (value > cellHigh) {
      cellHigh = value;
      // A value that the signal has passed was no rail.
      highRail = value > highRail ? Double.NaN : highRail;
    }
    if (value < cellLow) {
      cellLow = value;
      lowRail = value < lowRail ? Double.NaN : lowRail;
    }
    if (--cellLeft <= 0) {
      endCell();
    }
    return value == highRail || value == lowRail ? CLIPPED : 0;
  }

  private byte repeat(double value) {
    if (++run == 2) {
      // Zeros, or the nearest that a converter has, are padding wherever the signal lies.
      runAtExtreme = Math.abs(value) > smallestStep && (isHighest(value) || isLowest(value));
    }
    if (runFault == 0) {
      if (value == highRail || value == lowRail) {
        runFault = CLIPPED;
      } else if (runAtExtreme && isClipping()) {
        runFault = CLIPPED;
        highRail = isHighest(value) ? value : highRail;
        lowRail = isLowest(value) ? value : lowRail;
      } else if (run >= flatSamples) {
        runFault = FLAT;
      }
    }
    return runFault;
  }

  private boolean isHighest(double value) {
    return value >= high && value >= cellHigh;
  }

  private boolean isLowest(double value) {
    return value <= low && value <= cellLow;
  }

  private boolean isClipping() {
    double entry = Math.max(Math.abs(previous - beforePrevious), Math.abs(lastStep));
    if (run < MIN_CLIP_SAMPLES || !(entry > MIN_CLIP_ENTRY_STEPS * smallestStep)) {
      return false;
    }
    double repeatChance = (repeats + 1) / (repeats + changes + cellSamples - cellLeft + 1);
    return Math.pow(repeatChance, (double) (run - 1)) < CLIP_CHANCE;
  }

  private void endRun() {
    if (runFault == 0) {
      cellLongestRun = (int) Math.max(cellLongestRun, run);
      repeats += runAtExtreme ? 0 : run - 1;
      cellLeft -= (int) run - 1;
      changes -= run - 1;
    }
    run = 1;
    runFault = 0;
  }

  private void endCell() {
    longestRuns.add(cellLongestRun);
    double samples = Math.min(FLAT_RUN_RATIO * longestRuns.median(), MAX_FLAT_S * rateHz);
    flatSamples = (int) Math.max(samples, Math.max(MIN_FLAT_SAMPLES, MIN_FLAT_S * rateHz));
    double kept = 1 - 1.0 / HISTORY_CELLS;
    changes = kept * (changes + cellSamples - cellLeft);
    repeats *= kept;

    high = cellHigh;
    low = cellLow;
    cellHigh = cellLow = previous;
    cellLeft = cellSamples;
    cellLongestRun = 1;
  }
}
