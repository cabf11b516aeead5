package undertone.spectra.task;

/** The log of a ratio between two conditions, judged by how their trials scatter. */
record LogRatio(double ln, Spread a, Spread b) {
  /**
   * How one condition's trials scatter, in relative terms.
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

    static Spread about(double centre, double[] values, double[] spectra, double leastVariance) {
      double squares = 0;
      double weighted = 0;
      double perSpectrum = 0;
      for (int i = 0; i < values.length; i++) {
        double square = (values[i] - centre) * (values[i] - centre);
        squares += square;
        weighted += square * spectra[i];
        perSpectrum += 1 / spectra[i];
      }
      return new Spread(
          values.length, squares, weighted, perSpectrum / values.length, leastVariance);
    }

    /** The variance that sampling alone gives a trial, on average. */
    double samplingVariance() {
      return leastVariance * perSpectrum;
    }

    /** A few trials can agree by luck, but never truly better than sampling allows. */
    double varianceOfMean() {
      return Math.max(squares / (trials - 1), samplingVariance()) / trials;
    }
  }

  boolean testable() {
    return Math.min(a.trials, b.trials) >= PowerRatio.FEWEST_TRIALS;
  }

  /** Half the width of the 95% interval. */
  double reach() {
    return Statistics.reach95(degrees()) * Math.sqrt(variance());
  }

  /** Welch's test, for one look. */
  double p() {
    return Statistics.twoSidedP(ln / Math.sqrt(variance()), degrees());
  }

  /**
   * The evidence of a rise, for any number of looks. That test takes all trials to scatter alike,
   * so it is given the largest of three variances: if they do, if they scatter by their length, and
   * Welch's.
   */
  double evidence() {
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
