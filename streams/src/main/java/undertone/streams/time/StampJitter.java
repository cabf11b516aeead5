package undertone.streams.time;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What is usual for one stream's stamps: their mean step, and how far single steps stray. */
final class StampJitter {
  private static final double BLOCK_S = 0.5;
  private static final int JITTER_BLOCKS = 32;

  /** Jitter is what recurs: a lone stall counts for at most twice the third largest deviation. */
  private static final int RECURRENCES = 3;

  private static final double LEARNING_S = 2;
  private static final int LEAST_STEPS = 16;

  /** Stamps that were worked out from a rate lie within this share of a period of their places. */
  private static final double EXACT = 0.002;

  private static final double RATE_MEMORY_S = 60;
  private static final double REPORT_EVERY_S = 4;

  /** Crystals are within 0.1%, and the cheapest oscillators within about 1%. */
  private static final double RATE_TOLERANCE = 0.02;

  /** So many gaps, each within half a second of the last on average, are a fault of the rate. */
  private static final int STORM_GAPS = 12;

  private final double declaredHz;
  private final Timeline.Listener listener;
  private final double[] blockDeviationsS = new double[JITTER_BLOCKS];
  private long blocks;
  private double blockS;
  private int blockSteps;
  private double deviationS;

  private double periodS;
  private double jitterS;
  private double spanS;
  private double spanSteps;
  private double unreportedS;
  private boolean rateTold;

  /** Since the last long gap: the steps that may yet be its backlog, and those that have been. */
  private double backlogMostSteps;

  private int backlogSteps;
  private double backlogS;

  private int stormGaps;
  private long stormSample;
  private double stormStartS;
  private boolean storming;
  private boolean stormTold;

  StampJitter(double declaredHz, Timeline.Listener listener) {
    this.declaredHz = declaredHz;
    this.listener = listener;
    periodS = 1 / declaredHz;
  }

  double periodS() {
    return periodS;
  }

  double jitterS() {
    return jitterS;
  }

  /** A step within this of the period is ordinary. */
  double toleranceS() {
    return 0.5 * periodS + (young() ? 2.5 : 1.25) * jitterS;
  }

  /** The first seconds have not yet shown the worst of the jitter. */
  private boolean young() {
    return blocks < JITTER_BLOCKS / 2;
  }

  boolean known() {
    return blocks > RECURRENCES;
  }

  /** The steps of stamps not yet judged; null where more are needed for a first view. */
  double @Nullable [] firstSteps(double beforeS, double[] stampsS, int from, int to, boolean last) {
    int count = to - from;
    boolean enough = count >= LEARNING_S * declaredHz || spansLearningTime(stampsS, from, to);
    if (!last && (count < LEAST_STEPS || !enough)) {
      return null;
    }
    double[] stepsS = new double[count];
    Arrays.setAll(stepsS, i -> stampsS[from + i] - (i == 0 ? beforeS : stampsS[from + i - 1]));
    return stepsS;
  }

  /** Takes a first view. */
  void learn(double[] firstStepsS) {
    double[] stepsS = withoutLosses(firstStepsS);
    int count = stepsS.length;
    double[] strayS = Arrays.stream(stepsS).map(s -> Math.abs(s - periodS)).sorted().toArray();
    double usualS = count < RECURRENCES ? 0 : strayS[count - RECURRENCES];
    double limitS = 0.5 * periodS + 1.5 * usualS;
    double meanS =
        Arrays.stream(stepsS)
            .filter(s -> Math.abs(s - periodS) <= limitS)
            .average()
            .orElse(periodS);
    if (meanS < 0.02 * periodS) {
      // Stamps so coarse, such as whole seconds, that nearly all of their steps are zero.
      jitterS = Math.max(periodS, Math.min(LEARNING_S, strayS[count - 1]));
    } else {
      double[] aroundS = Arrays.stream(stepsS).map(s -> Math.abs(s - meanS)).sorted().toArray();
      jitterS = count < RECURRENCES ? 0 : aroundS[count - RECURRENCES];
      // No loss makes a step shorter, so a short one is jitter even where it stands alone.
      double shortS = meanS - Arrays.stream(stepsS).min().orElse(meanS);
      jitterS = Math.max(jitterS, shortS < Timeline.LEAST_JUMP_BACK_S ? shortS : 0);
      periodS = meanS;
    }
    blocks = RECURRENCES + 1;
    Arrays.fill(blockDeviationsS, 0, RECURRENCES + 1, jitterS);
  }

  /**
   * Losses that recur would pass for jitter. But jitter makes some steps short, and a loss makes
   * one longer by a whole number of samples. So where every step is of that kind, only the single
   * ones are given.
   */
  private double[] withoutLosses(double[] stepsS) {
    double[] singleS =
        Arrays.stream(stepsS).filter(s -> Math.abs(s - periodS) < 0.3 * periodS).toArray();
    if (2 * singleS.length < stepsS.length || singleS.length < LEAST_STEPS) {
      return stepsS;
    }
    double meanS = Arrays.stream(singleS).average().orElse(periodS);
    double strayS = Arrays.stream(singleS).map(s -> Math.abs(s - meanS)).max().orElse(0);
    for (double stepS : stepsS) {
      double samples = Math.rint(stepS / meanS);
      // The mean is itself uncertain, which adds up over a long loss.
      double toleranceS = strayS * (2 + samples / Math.sqrt(singleS.length)) + EXACT * periodS;
      if (samples < 1 || Math.abs(stepS - samples * meanS) > toleranceS) {
        return stepsS;
      }
    }
    return singleS;
  }

  /** A stream far slower than it declares is not waited for longer. One long gap does not count. */
  private static boolean spansLearningTime(double[] stampsS, int from, int to) {
    int middle = (from + to) / 2;
    return Math.min(stampsS[middle] - stampsS[from], stampsS[to - 1] - stampsS[middle])
        > LEARNING_S;
  }

  /** A step within a run. */
  void step(double stepS) {
    if (inBacklog(stepS)) {
      return;
    }
    deviationS = Math.max(deviationS, Math.abs(stepS - periodS));
    blockS += stepS;
    if (++blockSteps >= BLOCK_S * declaredHz || blockS >= 2 * BLOCK_S) {
      closeBlock();
    }
  }

  /** A sender that was stalled stamps what has piled up all at once, which tells nothing. */
  private boolean inBacklog(double stepS) {
    if (backlogSteps >= backlogMostSteps) {
      return false;
    }
    backlogS += stepS;
    if (++backlogSteps >= BLOCK_S * declaredHz && backlogS > 0.75 * backlogSteps * periodS) {
      backlogMostSteps = 0;
    }
    return true;
  }

  /** A run has started after a gap. */
  void gap(long sample, double timeS, double gapS) {
    if (gapS >= BLOCK_S) {
      backlogMostSteps = 4 * gapS * declaredHz;
      backlogSteps = 0;
      backlogS = 0;
    }
    double elapsedS = timeS - stormStartS;
    if (elapsedS > STORM_GAPS * BLOCK_S) {
      storming = false;
    } else if (++stormGaps < STORM_GAPS || elapsedS < REPORT_EVERY_S) {
      return;
    } else {
      storming = true;
      reportStorm((sample - stormSample) / elapsedS);
    }
    stormGaps = 0;
    stormSample = sample;
    stormStartS = timeS;
  }

  private void reportStorm(double deliveredHz) {
    listener.measuredRate(deliveredHz);
    if (!stormTold) {
      stormTold = true;
      listener.warning(
          String.format(
              Locale.ROOT,
              "the rate is declared as %.1f Hz but measures %.1f Hz: samples are lost several"
                  + " times a second, too often for a window to fill. Check the device's link",
              declaredHz,
              deliveredHz));
    }
  }

  private void closeBlock() {
    blockDeviationsS[(int) (blocks++ % JITTER_BLOCKS)] = deviationS;
    double[] sortedS = blockDeviationsS.clone();
    Arrays.sort(sortedS);
    double worstS = sortedS[JITTER_BLOCKS - 1];
    jitterS = young() ? worstS : Math.min(worstS, 2 * sortedS[JITTER_BLOCKS - RECURRENCES]);
    double kept = spanS > RATE_MEMORY_S ? RATE_MEMORY_S / spanS : 1;
    spanS = spanS * kept + blockS;
    spanSteps = spanSteps * kept + blockSteps;
    // One late stamp at either end makes the span wrong by this share.
    double doubt = worstS / spanS;
    if (spanS > 0 && doubt < 0.05) {
      periodS = spanS / spanSteps;
    }
    unreportedS += blockS;
    if (unreportedS >= REPORT_EVERY_S && spanS > 0) {
      unreportedS = 0;
      report(spanSteps / spanS, doubt);
    }
    blockS = 0;
    blockSteps = 0;
    deviationS = 0;
  }

  private void report(double measuredHz, double doubt) {
    if (storming) {
      storming = false;
      return;
    }
    boolean wrong = Math.abs(declaredHz / measuredHz - 1) > RATE_TOLERANCE + doubt;
    if (wrong || doubt < 0.01) {
      listener.measuredRate(measuredHz);
    }
    if (wrong && !rateTold) {
      rateTold = true;
      listener.warning(
          String.format(
              Locale.ROOT,
              "the rate is declared as %.1f Hz but measures %.1f Hz. If the device samples at that"
                  + " rate, every frequency shown is %.2f times the true one: give --rate %.1f. If"
                  + " it loses samples instead, the spectra are distorted",
              declaredHz,
              measuredHz,
              declaredHz / measuredHz,
              measuredHz));
    }
  }
}
