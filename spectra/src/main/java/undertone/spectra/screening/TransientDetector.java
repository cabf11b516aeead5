package undertone.spectra.screening;

import undertone.spectra.results.Quality;

/**
 * Marks the samples at which one channel leaves its own recent range. Each limit is a multiple of
 * the median, over the last quarter of a minute, of a root mean square. So a short artefact does
 * not move it, and a lasting change becomes the new level.
 */
public final class TransientDetector {
  /** For spikes and steps, and for swings. Ten times the power, at 5 deviations, is just inside. */
  private static final double MAX_DEVIATIONS = 16;

  /** For a slow wave on the scalp that faster activity does not share: a blink, or a movement. */
  private static final double MAX_SLOW_DEVIATIONS = 7;

  /** On the scalp, a sharp sample must also stand out of the moment before, or it may be muscle. */
  private static final double MAX_BURST_SQUARED = 8 * 8;

  /** Sharp samples teach a new level only if there are this many. Pops stay pops for ever. */
  private static final double MIN_LASTING_SHARE = 0.1;

  /** Limits are wider by this over the number of cells, while there are few to judge by. */
  private static final double YOUTH = 3;

  /**
   * A channel is suppressed, for this purpose, when a quarter of its recent cells are under these
   * shares of the suppression limit: all of the signal above 1 Hz, or its slow part, which mains
   * does not reach.
   */
  private static final double QUIET_CELLS = 0.25;

  private static final double QUIET_SWING = 0.6;
  private static final double QUIET_SLOW = 0.3;

  /** Far under the limit lies a dead electrode or a wrong unit, and no suppression. */
  private static final double LEAST_QUIET = 0.02;

  // What a burst may reach, as multiples of the suppression limit.
  private static final double BURST_SWING = 100;
  private static final double BURST_BEND = 30;

  private static final double DRIFT_HZ = 1;
  private static final double SLOW_HZ = 10;
  private static final double MOMENT_S = 0.1;
  private static final double HOLD_S = 0.05;
  private static final double CELL_S = 0.5;
  private static final int HISTORY_CELLS = 31;
  private static final int PASS_SAMPLES = 128;

  private static final byte TRANSIENT = Quality.TRANSIENT.code();

  private final boolean scalp;
  private final int cellSamples;
  private final int holdSamples;
  private final double driftKept;
  private final double slowKept;
  private final double momentKept;

  // The mean squares of: the second difference; the signal without its drift; that signal below
  // about 5 Hz; and around 14 Hz.
  private final RecentMedian bends = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian swings = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian slows = new RecentMedian(HISTORY_CELLS);
  private final RecentMedian mids = new RecentMedian(HISTORY_CELLS);

  private double bendSum;
  private double sharpSum;
  private int sharpCount;
  private double swingSum;
  private double slowSum;
  private double midSum;
  private int cellLeft;

  // On the squares.
  private double bendLimit;
  private double swingLimit;
  private double slowLimit;
  private double slowPerMidLimit;

  private double maxSwing;
  private double suppressionUv = Double.NaN;

  /** How many good samples in a row have been seen, up to the 2 that a bend needs. */
  private int primed;

  private int holdLeft;
  private double previous;
  private double slope;
  private double swing;
  private double low1;
  private double low2;
  private double low3;
  private double recentBend;
  private double recentMid;

  // For the pass at hand.
  private final double[] passed = new double[PASS_SAMPLES];
  private final boolean[] outliers = new boolean[PASS_SAMPLES];
  private boolean marked;

  public TransientDetector(double rateHz, boolean scalp) {
    this.scalp = scalp;
    cellSamples = (int) Math.max(16, CELL_S * rateHz);
    holdSamples = (int) Math.max(2, HOLD_S * rateHz);
    driftKept = Math.exp(-2 * Math.PI * DRIFT_HZ / rateHz);
    slowKept = Math.exp(-2 * Math.PI * SLOW_HZ / rateHz);
    momentKept = Math.exp(-1 / (MOMENT_S * rateHz));
    restart();
  }

  public void restart() {
    bends.clear();
    swings.clear();
    slows.clear();
    mids.clear();
    bendLimit = swingLimit = slowLimit = slowPerMidLimit = Double.POSITIVE_INFINITY;
    primed = holdLeft = 0;
    recentBend = recentMid = 0;
    startCell();
  }

  /**
   * From now on, bursts out of a signal that stays within plus and minus a limit are no transients.
   * Against suppression's own level, all of a brain's activity would be one.
   */
  public void admitBursts(double limitUv) {
    suppressionUv = limitUv;
  }

  /** The channel's usual size without its offset; NaN until it has been seen for two seconds. */
  public double usualUv() {
    return swings.count() < 4 ? Double.NaN : Math.sqrt(swings.median());
  }

  /**
   * Adds transients to the faults, and returns whether there is now any fault. Samples that already
   * have one are neither judged nor learnt from.
   *
   * @param faulty false if the faults are known to be all 0
   */
  public boolean screen(double[] uv, int count, byte[] faults, boolean faulty) {
    marked = false;
    int i = 0;
    while (i < count) {
      if (faults[i] != 0) {
        primed = holdLeft = 0;
        i++;
      } else if (primed < 2) {
        prime(uv[i++]);
      } else {
        int end = Math.min(Math.min(count, i + cellLeft), i + PASS_SAMPLES);
        end = faulty ? firstFault(faults, i, end) : end;
        judge(uv, i, end, faults);
        i = end;
      }
    }
    return faulty || marked;
  }

  private static int firstFault(byte[] faults, int from, int to) {
    int i = from;
    while (i < to && faults[i] == 0) {
      i++;
    }
    return i;
  }

  private void prime(double value) {
    slope = primed++ == 0 ? 0 : value - previous;
    previous = value;
    swing = low1 = low2 = low3 = 0;
  }

  private void judge(double[] uv, int from, int to, byte[] faults) {
    boolean any = findOutliers(uv, from, to);
    if (scalp) {
      any |= findSlowOutliers(to - from);
    }
    for (int i = from; (any || holdLeft > 0) && i < to; i++) {
      holdLeft = outliers[i - from] ? holdSamples : holdLeft;
      outliers[i - from] = false;
      if (holdLeft > 0) {
        holdLeft--;
        faults[i] = TRANSIENT;
        marked = true;
      }
    }
    cellLeft -= to - from;
    if (cellLeft == 0) {
      endCell();
    }
  }

  // These two loops see every sample of every channel. They call nothing, so that their state can
  // stay in registers.

  private boolean findOutliers(double[] uv, int from, int to) {
    double last = previous;
    double lastStep = slope;
    double level = swing;
    double bendNow = recentBend;
    double bendTotal = bendSum;
    double swingTotal = swingSum;
    boolean any = false;
    for (int i = from; i < to; i++) {
      double step = uv[i] - last;
      double bend = (step - lastStep) * (step - lastStep);
      last = uv[i];
      lastStep = step;
      level = driftKept * level + step;

      swingTotal += level * level;
      if (bend > bendLimit) {
        outliers[i - from] = !scalp || bend > MAX_BURST_SQUARED * bendNow;
        any = true;
        sharpSum += bend;
        sharpCount++;
        // One spike must not pass for a burst, and hide the next.
        double most = bendLimit + MAX_BURST_SQUARED * bendNow;
        bend = bend < most ? bend : most;
      } else {
        bendTotal += bend;
      }
      bendNow = momentKept * bendNow + (1 - momentKept) * bend;
      if (level * level > swingLimit) {
        // The filters must not ring for seconds after a pop of 50 mV.
        level = level > 0 ? maxSwing : -maxSwing;
        outliers[i - from] = any = true;
      }
      if (scalp) {
        passed[i - from] = level;
      }
    }
    previous = last;
    slope = lastStep;
    swing = level;
    recentBend = bendNow;
    bendSum = bendTotal;
    swingSum = swingTotal;
    return any;
  }

  private boolean findSlowOutliers(int count) {
    double once = low1;
    double twice = low2;
    double thrice = low3;
    double midNow = recentMid;
    double midTotal = midSum;
    double slowTotal = slowSum;
    boolean any = false;
    for (int i = 0; i < count; i++) {
      once = slowKept * once + (1 - slowKept) * passed[i];
      twice = slowKept * twice + (1 - slowKept) * once;
      thrice = slowKept * thrice + (1 - slowKept) * twice;
      double mid = (once - twice) - (twice - thrice);
      double slow = thrice * thrice;
      midNow = momentKept * midNow + (1 - momentKept) * (mid * mid);
      midTotal += mid * mid;
      slowTotal += slow;
      if (slow > slowLimit && slow > slowPerMidLimit * midNow) {
        outliers[i] = any = true;
      }
    }
    low1 = once;
    low2 = twice;
    low3 = thrice;
    recentMid = midNow;
    midSum = midTotal;
    slowSum = slowTotal;
    return any;
  }

  private void endCell() {
    bendSum += sharpCount > MIN_LASTING_SHARE * cellSamples ? sharpSum : 0;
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
    if (isQuiet(swings, QUIET_SWING) || (scalp && isQuiet(slows, QUIET_SLOW))) {
      bendLimit = Math.max(bendLimit, limitSquared(BURST_BEND));
      swingLimit = Math.max(swingLimit, limitSquared(BURST_SWING));
      slowLimit = Math.max(slowLimit, limitSquared(BURST_SWING));
    }
    maxSwing = Math.sqrt(swingLimit);
  }

  private boolean isQuiet(RecentMedian meanSquares, double share) {
    double quiet = meanSquares.quantile(QUIET_CELLS);
    return quiet < limitSquared(share) && quiet > limitSquared(LEAST_QUIET);
  }

  private double limitSquared(double multiple) {
    return multiple * suppressionUv * multiple * suppressionUv;
  }

  private void startCell() {
    bendSum = sharpSum = swingSum = slowSum = midSum = 0;
    sharpCount = 0;
    cellLeft = cellSamples;
  }
}
