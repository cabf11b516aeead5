package undertone.spectra.fit;

/** Looks through the residuals, at every scale, for the stretch that is most like a rhythm. */
final class RhythmScan {
  /** The share of a rhythm's price at which a trial fit is worth while: it usually finds more. */
  private static final double WORTH_A_TRIAL = 0.45;

  /** The box that matches a Gaussian best is this many standard deviations long. */
  private static final double BOX_SD = 2.8;

  /** A Gaussian's height over its mean within that box. */
  private static final double PEAK_OVER_MEAN = 1.3;

  private final Whittle whittle;
  private final double[] excess;
  private final double[] bins;

  private int bestFrom;
  private int bestTo;
  private double bestScore;

  RhythmScan(Whittle whittle) {
    this.whittle = whittle;
    excess = new double[whittle.residual.length + 1];
    bins = new double[excess.length];
  }

  /**
   * Adds the best candidate to the parameters that were evaluated last, if there is one. Stretches
   * around {@code avoidHz} are passed over.
   */
  boolean addBest(Parameters to, double avoidHz) {
    Observation data = whittle.data;
    for (int i = 0; i < data.band.count; i++) {
      excess[i + 1] = excess[i] + whittle.residual[i];
      bins[i + 1] = bins[i] + data.weight[i];
    }
    bestScore = WORTH_A_TRIAL;
    for (int length = 2; 2 * length <= data.to - data.from; length += (length + 1) / 2) {
      for (int from = data.from; from + length <= data.to; from += (length + 3) / 4) {
        consider(from, from + length, avoidHz);
      }
    }
    if (bestScore == WORTH_A_TRIAL) {
      return false;
    }
    add(to);
    return true;
  }

  private void consider(int from, int to, double avoidHz) {
    double sum = excess[to] - excess[from];
    double count = bins[to] - bins[from];
    double information = whittle.data.information();
    // The score statistic is cheap, and never less than the likelihood ratio.
    if (sum <= 0
        || information * sum * sum <= bestScore * count * Rhythms.USUAL_PRICE
        || 2 * count < to - from) {
      return;
    }
    Band band = whittle.data.band;
    double centreHz = (band.hz[from] + band.hz[to - 1]) / 2;
    double sdHz = sdHz(from, to);
    if (sdHz > Rhythms.maxSdHz(band, centreHz) || Math.abs(centreHz - avoidHz) < 2 * sdHz) {
      return;
    }
    double price = Rhythms.price(whittle.data, centreHz);
    double gain = 2 * information * (sum - count * Math.log(1 + sum / count));
    if (gain <= bestScore * price) {
      return;
    }
    double oddness = Rhythms.oddness(centreHz, Math.log(sdHz));
    double score = (gain - oddness * oddness) / price;
    if (score > bestScore) {
      bestScore = score;
      bestFrom = from;
      bestTo = to;
    }
  }

  private double sdHz(int from, int to) {
    Band band = whittle.data.band;
    return (band.hz[to - 1] - band.hz[from] + band.widthHz[from]) / BOX_SD;
  }

  private void add(Parameters to) {
    Band band = whittle.data.band;
    double centreHz = (band.hz[bestFrom] + band.hz[bestTo - 1]) / 2;
    double sdHz = Math.max(sdHz(bestFrom, bestTo), Rhythms.minSdHz(band, centreHz));
    int middle = (bestFrom + bestTo) / 2;
    double mean = (excess[bestTo] - excess[bestFrom]) / (bins[bestTo] - bins[bestFrom]);
    double density = PEAK_OVER_MEAN * mean * whittle.total[middle];
    boolean subtractive = centreHz > Rhythms.SUBTRACTIVE_ABOVE_HZ;
    double height = subtractive ? density : Math.log(1 + density / whittle.neural[middle]);
    to.addRhythm(height, centreHz, sdHz, subtractive);
  }
}
