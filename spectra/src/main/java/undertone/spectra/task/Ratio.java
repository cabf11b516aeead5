package undertone.spectra.task;

/**
 * The ratio of two conditions' mean power, judged by how their trials scatter.
 *
 * <p>Power is averaged before the log is taken. The mean of logs is lower for short trials than for
 * long ones, which would pass for an effect wherever A and B differ in length.
 */
record Ratio(double ln, Spread a, Spread b) {
  /** Fewer trials on either side give a ratio, but no test. */
  static final int FEWEST_TRIALS = 3;

  /**
   * How one condition's trials scatter about their mean, relative to it.
   *
   * @param squares the sum of their squared deviations
   * @param weightedSquares the same, each times the number of spectra that its trial is worth
   * @param perSpectrum the mean of one over that number
   * @param leastVariance what sampling alone gives one spectrum
   */
  record Spread(
      int trials,
      double squares,
      double weightedSquares,
      double perSpectrum,
      double leastVariance) {

    static Spread of(double[] deviations, double[] spectra, double leastVariance) {
      double squares = 0;
      double weighted = 0;
      double perSpectrum = 0;
      for (int i = 0; i < deviations.length; i++) {
        squares += deviations[i] * deviations[i];
        weighted += deviations[i] * deviations[i] * spectra[i];
        perSpectrum += 1 / spectra[i] / spectra.length;
      }
      return new Spread(deviations.length, squares, weighted, perSpectrum, leastVariance);
    }

    /** A few trials can agree by luck, but never truly better than sampling allows. */
    double varianceOfMean() {
      return Math.max(squares / (trials - 1), leastVariance * perSpectrum) / trials;
    }
  }

  boolean testable() {
    return Math.min(a.trials, b.trials) >= FEWEST_TRIALS;
  }

  /** Half the width of the 95% interval of {@link #ln}; NaN where there are too few trials. */
  double reach() {
    return testable() ? Statistics.reach95(degrees()) * Math.sqrt(variance()) : Double.NaN;
  }

  /** Welch's test, for one look. */
  double p() {
    return testable() ? Statistics.twoSidedP(ln / Math.sqrt(variance()), degrees()) : Double.NaN;
  }

  /**
   * The evidence of a rise, for any number of looks. That test takes all trials to scatter alike,
   * so it is given the largest of three variances: if they do, if they scatter by their length, and
   * Welch's, which one wild trial raises.
   */
  double evidence() {
    if (!testable()) {
      return 0;
    }
    double degrees = a.trials + b.trials - 2;
    double alike = (a.squares + b.squares) / degrees * (1.0 / a.trials + 1.0 / b.trials);
    double byLength =
        (a.weightedSquares + b.weightedSquares)
            / degrees
            * (a.perSpectrum / a.trials + b.perSpectrum / b.trials);
    double variance = Math.max(variance(), Math.max(alike, byLength));
    return Statistics.evidence(ln / Math.sqrt(variance), a.trials, b.trials);
  }

  private double variance() {
    return a.varianceOfMean() + b.varianceOfMean();
  }

  private double degrees() {
    double shareA = a.varianceOfMean() / variance();
    double shareB = 1 - shareA;
    return 1 / (shareA * shareA / (a.trials - 1) + shareB * shareB / (b.trials - 1));
  }
}
