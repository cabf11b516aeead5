package undertone.spectra.montage;

import undertone.spectra.results.Quality;
import undertone.spectra.signal.RecentMedian;

/**
 * Marks the samples at which one channel leaves its own recent range. Each limit is a multiple of
 * the median, over the last quarter of a minute, of a root mean square. So no limit is in
 * microvolts, a short artefact does not move it, and a lasting change becomes the new level.
 */
final class TransientDetector {
  /** For spikes and steps, and for swings. Ten times the power, at 5 deviations, is just inside. */
  private static final double MAX_DEVIATIONS = 16;

  /** For a slow wave on the scalp that faster activity does not share: a blink, or a movement. */
  private static final double MAX_SLOW_DEVIATIONS = 7;

  /** On the scalp, a sharp sample must also stand out of the moment before, or it may be muscle. */
  private static final double MAX_BURST_DEVIATIONS = 8;

  /** Limits are wider by this over the number of cells, while there are few to judge by. */
  private static final double YOUTH = 3;

  private static final double DRIFT_HZ = 1;
  private static final double SLOW_HZ = 10;
  private static final double MOMENT_S = 0.1;
  private static final double HOLD_S = 0.05;
  private static final double CELL_S = 0.5;
  private static final int HISTORY_CELLS = 31;

  private static final byte TRANSIENT = Quality.TRANSIENT.code();

  private final boolean scalp;
  private final int cellSamples;
  private final int holdSamples;
  private final double driftGain;
  private final double slowGain;
  private final double momentGain;

  // The mean squares of: the second difference; the signal without its drift; that signal below
  // about 5 Hz; and around 14 Hz.
  private final RecentMedian bends = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian swings = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian slows = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian mids = new RecentMedian(HISTORY_CELLS);

  private double bendSum;
  private double swingSum;
  private double slowSum;
  private double midSum;
  private int cellLeft;

  // On the squares.
  private double bendLimit;
  private double swingLimit;
  private double slowLimit;
  private double slowPerMidLimit;

  /** How many good samples in a row have been seen, up to the 2 that a bend needs. */
  private int primed;

  private int holdLeft;
  private double previous;
  private double slope;
  private double drift;
  private double low1;
  private double low2;
  private double low3;
  private double bendNow;
  private double midNow;

  TransientDetector(double rateHz, boolean scalp) {
    this.scalp = scalp;
    cellSamples = (int) Math.max(16, CELL_S * rateHz);
    holdSamples = (int) Math.max(2, HOLD_S * rateHz);
    driftGain = -Math.expm1(-2 * Math.PI * DRIFT_HZ / rateHz);
    slowGain = -Math.expm1(-2 * Math.PI * SLOW_HZ / rateHz);
    momentGain = -Math.expm1(-1 / (MOMENT_S * rateHz));
    restart();
  }

  void restart() {
    bends.clear();
    swings.clear();
    slows.clear();
    mids.clear();
    bendLimit = swingLimit = slowLimit = slowPerMidLimit = Double.POSITIVE_INFINITY;
    primed = holdLeft = 0;
    bendNow = midNow = 0;
    startCell();
  }

  /** The channel's usual size without its offset; NaN until it has been seen for two seconds. */
  double usualUv() {
    return swings.count() < 4 ? Double.NaN : Math.sqrt(swings.median());
  }

  /**
   * Adds transients to the faults, and returns whether there is now any fault. Samples that already
   * have one are neither judged nor learnt from.
   */
  boolean screen(double[] uv, int count, byte[] faults) {
    int any = 0;
    for (int i = 0; i < count; i++) {
      if (faults[i] != 0) {
        primed = 0;
      } else if (primed < 2) {
        prime(uv[i]);
      } else {
        if (isOutlier(uv[i])) {
          holdLeft = holdSamples;
        }
        if (holdLeft > 0) {
          holdLeft--;
          faults[i] = TRANSIENT;
        }
        if (--cellLeft == 0) {
          endCell();
        }
      }
      any |= faults[i];
    }
    return any != 0;
  }

  private void prime(double value) {
    slope = primed++ == 0 ? 0 : value - previous;
    previous = drift = value;
    low1 = low2 = low3 = 0;
  }

  private boolean isOutlier(double value) {
    double step = value - previous;
    double bend = (step - slope) * (step - slope);
    previous = value;
    slope = step;
    bendSum += bend;
    double swing = value - drift;
    swingSum += swing * swing;
    boolean swung = swing * swing > swingLimit;
    if (swung) {
      // The filters must not ring for seconds after a pop of 50 mV.
      swing = Math.copySign(Math.sqrt(swingLimit), swing);
      drift = value - swing;
    }
    drift += driftGain * swing;
    return (scalp ? isScalpOutlier(bend, swing) : bend > bendLimit) || swung;
  }

  private boolean isScalpOutlier(double bend, double swing) {
    boolean sharp =
        bend > bendLimit && bend > MAX_BURST_DEVIATIONS * MAX_BURST_DEVIATIONS * bendNow;
    bendNow += momentGain * (Math.min(bend, 100 * (bendNow + bendLimit)) - bendNow);
    low1 += slowGain * (swing - low1);
    low2 += slowGain * (low1 - low2);
    low3 += slowGain * (low2 - low3);
    double mid = low1 - 2 * low2 + low3;
    double slow = low3 * low3;
    midNow += momentGain * (mid * mid - midNow);
    midSum += mid * mid;
    slowSum += slow;
    return sharp || (slow > slowLimit && slow > slowPerMidLimit * midNow);
  }

  private void endCell() {
    if (bendSum > 0) {
      bends.add(bendSum / cellSamples);
      swings.add(swingSum / cellSamples);
      if (scalp) {
        slows.add(slowSum / cellSamples);
        mids.add(midSum / cellSamples);
      }
      setLimits();
    }
    startCell();
  }

  private void setLimits() {
    double widening = 1 + YOUTH / bends.count();
    double deviations = MAX_DEVIATIONS * MAX_DEVIATIONS;
    bendLimit = deviations * bends.median();
    swingLimit = deviations * widening * swings.median();
    if (scalp) {
      slowLimit = MAX_SLOW_DEVIATIONS * MAX_SLOW_DEVIATIONS * widening * widening * slows.median();
      slowPerMidLimit = slowLimit / mids.median();
    }
  }

  private void startCell() {
    bendSum = swingSum = slowSum = midSum = 0;
    cellLeft = cellSamples;
  }
}
