package undertone.spectra.task;

import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;

/**
 * How much steeper A's broadband is than B's, with its 95% interval: minus the log-log slope of
 * their ratio, above the floor.
 *
 * <p>Where the band reaches high gamma, it is taken over that alone. A real ratio is no straight
 * line, so any range that hung on the readout's resolution would make the shift hang on it too.
 */
record ExponentShift(double value, double low, double high) {
  /** A short spectrum smears the fall of beta up to here. */
  private static final double LOWEST_HZ = 65;

  /**
   * The shift on one channel.
   *
   * @param trust by band, with any rhythm that differs between A and B left out
   * @param level the decoupled broadband, by that trust
   */
  static ExponentShift of(
      PooledBands bands, double[] trust, BandWeights level, ConditionTrials a, ConditionTrials b) {
    Decomposition makeup = level.makeup;

    double levelA = PowerRatio.mean(a.levels(level));
    double levelB = PowerRatio.mean(b.levels(level));
    // The log of a noisy mean reads low, and more so in narrow bands.
    double logBias = (b.samplingShare() - a.samplingShare()) / 2;
    double[] residual = new double[bands.count()];
    double[] gain = new double[bands.count()];
    double[] weight = new double[bands.count()];
    double[] lnHz = new double[bands.count()];
    double sum = 0;
    double centre = 0;
    for (int band = 0; band < weight.length; band++) {
      double above = makeup.aboveFloor(band);
      double expectedA = 1 + above * (levelA - 1);
      double expectedB = 1 + above * (levelB - 1);
      residual[band] =
          Math.log(a.mean[band] / b.mean[band] * expectedB / expectedA)
              - logBias / bands.independent(band);
      gain[band] = above * (levelA / expectedA + levelB / expectedB) / 2;
      weight[band] = binsInRange(bands, band) * trust[band] * gain[band] * gain[band];
      lnHz[band] = Math.log(bands.centreHz(band));
      sum += weight[band];
      centre += weight[band] * lnHz[band];
    }
    centre /= sum;
    double spread = 0;
    for (int band = 0; band < weight.length; band++) {
      spread += weight[band] * (lnHz[band] - centre) * (lnHz[band] - centre);
    }
    if (!(spread > 1e-9 * sum)) {
      return new ExponentShift(Double.NaN, Double.NaN, Double.NaN);
    }
    double[] perLnPower = new double[weight.length];
    double value = 0;
    double leastVariance = 0;
    for (int band = 0; band < weight.length; band++) {
      perLnPower[band] = weight[band] * (centre - lnHz[band]) / spread / gain[band];
      value += perLnPower[band] * residual[band];
      leastVariance += perLnPower[band] * perLnPower[band] / bands.independent(band);
    }
    LogRatio shift =
        new LogRatio(
            value, a.spread(perLnPower, leastVariance), b.spread(perLnPower, leastVariance));
    double reach = shift.testable() ? shift.reach() : Double.NaN;
    return new ExponentShift(value, value - reach, value + reach);
  }

  /** This value, with an interval that takes in another's too. */
  ExponentShift spanning(ExponentShift other) {
    return new ExponentShift(value, Math.min(low, other.low), Math.max(high, other.high));
  }

  /** The factor that takes this tilt out of a band's ratio, so that no slope passes for a peak. */
  double levelling(PooledBands bands, int band) {
    double over = Math.max(1, bands.centreHz(band) / LOWEST_HZ);
    return Double.isNaN(value) ? 1 : Math.pow(over, value);
  }

  /** The share of a band that lies in the range, times its width. */
  private static double binsInRange(PooledBands bands, int band) {
    double above =
        (bands.centreHz(band) - LOWEST_HZ) / bands.bins().spacingHz() + bands.width(band) / 2.0;
    return bands.reachesHighGamma()
        ? Math.max(0, Math.min(bands.width(band), above))
        : bands.width(band);
  }
}
