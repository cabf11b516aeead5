package undertone.spectra.task;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;

/** Student's t, the false discovery rate, and evidence that may be looked at again and again. */
final class Statistics {
  /**
   * The prior variances of the effect, in units of the trials' spread: one for effects that take
   * many trials to show, and one for those that show in a few.
   */
  private static final double[] EFFECT_VARIANCES = {1, 25};

  /** Degrees of freedom are rounded down to these steps, so that quantiles can be kept. */
  private static final int STEPS_PER_DEGREE = 4;

  private static final int MOST_DEGREES = 200;

  /** Filled as needed. Threads that race write the same value. */
  private static final float[] QUANTILES = new float[STEPS_PER_DEGREE * MOST_DEGREES + 1];

  private Statistics() {}

  private static int step(double degrees) {
    return (int) (STEPS_PER_DEGREE * Math.min(MOST_DEGREES, Math.max(1, degrees)) + 1e-6);
  }

  /** How many standard errors a 95% interval reaches to each side. */
  static double reach95(double degrees) {
    int step = step(degrees);
    if (QUANTILES[step] == 0) {
      QUANTILES[step] =
          (float)
              new TDistribution(null, (double) step / STEPS_PER_DEGREE)
                  .inverseCumulativeProbability(0.975);
    }
    return QUANTILES[step];
  }

  static double twoSidedP(double t, double degrees) {
    double rounded = (double) step(degrees) / STEPS_PER_DEGREE;
    return Beta.regularizedBeta(rounded / (rounded + t * t), rounded / 2, 0.5);
  }

  /** Benjamini and Hochberg's q-values. A NaN stays NaN, and does not count as a test. */
  static double[] qValues(double[] p) {
    double[] q = new double[p.length];
    Arrays.fill(q, Double.NaN);
    int[] order =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double least = 1;
    for (int rank = order.length; rank >= 1; rank--) {
      least = Math.min(least, p[order[rank - 1]] * order.length / rank);
      q[order[rank - 1]] = least;
    }
    return q;
  }

  /**
   * The evidence that A exceeds B: twice the Bayes factor of the two-sample t statistic, where that
   * is positive. With no effect, the chance that it ever reaches E, however often one looks, is at
   * most about 1/E (Ville's inequality).
   */
  static double evidence(double t, int trialsA, int trialsB) {
    if (!(t > 0)) {
      return 0;
    }
    double degrees = trialsA + trialsB - 2;
    double trials = (double) trialsA * trialsB / (trialsA + trialsB);
    double sum = 0;
    for (double variance : EFFECT_VARIANCES) {
      double widening = 1 + trials * variance;
      double odds = (degrees + t * t) / (degrees + t * t / widening);
      sum += Math.pow(odds, (degrees + 1) / 2) / Math.sqrt(widening);
    }
    return 2 * sum / EFFECT_VARIANCES.length;
  }
}
