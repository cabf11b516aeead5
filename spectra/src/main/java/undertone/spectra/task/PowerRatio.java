package undertone.spectra.task;

import undertone.spectra.task.LogRatio.Spread;

/**
 * The ratio of two conditions' mean power, with its interval and tests.
 *
 * <p>A few wild trials can fool a test on mean power. A test on mean logs shrugs them off, but logs
 * read lower for short trials than for long ones. So both are made, and the weaker verdict stands.
 */
final class PowerRatio {
  /** Fewer trials on either side give a ratio, but no test. */
  static final int FEWEST_TRIALS = 3;

  private final LogRatio ofMeans;
  private final LogRatio ofLogs;
  private final boolean testable;

  /** One condition's trials, summed up in both ways. */
  record Summary(double lnMean, Spread linear, double meanLn, Spread logs) {
    /**
     * Of a level, or of one level over another.
     *
     * @param over what each trial's level is set against; all ones for nothing
     * @param spectra how many independent spectra each trial is worth
     * @param leastVariance the relative variance that sampling alone gives one spectrum
     */
    static Summary of(double[] levels, double[] over, double[] spectra, double leastVariance) {
      double meanLevel = mean(levels);
      double meanOver = mean(over);
      double[] linear = new double[levels.length];
      double[] logs = new double[levels.length];
      for (int i = 0; i < levels.length; i++) {
        linear[i] = levels[i] / meanLevel - over[i] / meanOver;
        logs[i] = Math.log(levels[i] / over[i]);
      }
      double meanLn = mean(logs);
      Spread ofLogs = Spread.about(meanLn, logs, spectra, leastVariance);
      return new Summary(
          Math.log(meanLevel / meanOver),
          Spread.about(0, linear, spectra, leastVariance),
          meanLn + ofLogs.samplingVariance() / 2,
          ofLogs);
    }
  }

  PowerRatio(Summary a, Summary b) {
    ofMeans = new LogRatio(a.lnMean - b.lnMean, a.linear, b.linear);
    ofLogs = new LogRatio(a.meanLn - b.meanLn, a.logs, b.logs);
    testable = ofMeans.testable();
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  double ln() {
    return ofMeans.ln();
  }

  /** The low end of the 95% interval of {@link #ln}; NaN where there are too few trials. */
  double lnLow() {
    return testable
        ? Math.min(ofMeans.ln() - ofMeans.reach(), ofLogs.ln() - ofLogs.reach())
        : Double.NaN;
  }

  double lnHigh() {
    return testable
        ? Math.max(ofMeans.ln() + ofMeans.reach(), ofLogs.ln() + ofLogs.reach())
        : Double.NaN;
  }

  /** Two-sided, for one look. */
  double p() {
    if (!testable) {
      return Double.NaN;
    }
    return ofMeans.ln() * ofLogs.ln() > 0 ? Math.max(ofMeans.p(), ofLogs.p()) : 1;
  }

  /** Of a rise, for any number of looks. */
  double evidence() {
    return testable ? Math.min(ofMeans.evidence(), ofLogs.evidence()) : 0;
  }
}
