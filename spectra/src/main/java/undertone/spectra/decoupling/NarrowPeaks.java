package undertone.spectra.decoupling;

import java.util.Arrays;

/**
 * Finds narrow peaks in a ratio of two spectra: a rhythm that one has and the other lacks.
 *
 * <p>A band must stand above the bands on both sides of it, so a rise that is broad, or a step, is
 * never taken for a rhythm.
 */
public final class NarrowPeaks {
  /** The flanks lie this many bands away, clear of the rhythm's own skirts. */
  private static final int NEAR = 2;

  private static final int FAR = 5;

  /** Coarse bands end the upper flank sooner, or the broadband's own fading would make a peak. */
  private static final double FARTHEST_OVER_CENTRE = 0.3;

  private static final double FARTHEST_HZ = 24;

  /** In standard errors of the band. The flanks' noise and the skew of power need the margin. */
  private static final double THRESHOLD = 4.5;

  /** A peak lower than this does little harm, however certain it is. */
  private static final double LOWEST = 1.25;

  /** With one flank only, a slope looks like a peak. */
  private static final double LOWEST_AT_AN_EDGE = 1.5;

  /** The share of a band's power that may be a peak's leak, which falls as 1 / (2 pi^2 bins^2). */
  private static final double MOST_LEAK = 0.02;

  /** A flank of less than two trusted bins is too noisy to judge by. Rounding must not decide. */
  private static final double LEAST_FLANK_BINS = 2 - 1e-9;

  private final PooledBands bands;
  private final double[] weight;
  private final double[] limit;

  private final double[] sums;
  private final int[] farAbove;
  private final double[] leftScale;
  private final double[] rightScale;

  /**
   * A finder for ratios of one precision.
   *
   * @param trust by band; 0 keeps a band out of the flanks
   * @param independentSpectra the ratio is as noisy as the mean of this many spectra
   */
  public NarrowPeaks(PooledBands bands, double[] trust, double independentSpectra) {
    this.bands = bands;
    int count = bands.count();
    weight = new double[count];
    limit = new double[count];
    sums = new double[count + 1 + 2 * FAR];
    farAbove = new int[count];
    leftScale = new double[count];
    rightScale = new double[count];
    for (int band = 0; band < count; band++) {
      farAbove[band] = farAbove(band);
      weight[band] = trust[band] * bands.width(band);
      double error = 1 / Math.sqrt(bands.independent(band) * independentSpectra);
      limit[band] = Math.max(lowest(band), 1 + THRESHOLD * error);
    }
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    accumulate(ones);
    for (int band = 0; band < count; band++) {
      if (left(band) < LEAST_FLANK_BINS || right(band) < LEAST_FLANK_BINS) {
        limit[band] = Math.max(limit[band], LOWEST_AT_AN_EDGE);
      }
      leftScale[band] = left(band) < LEAST_FLANK_BINS ? 0 : limit[band] / left(band);
      rightScale[band] = right(band) < LEAST_FLANK_BINS ? 0 : limit[band] / right(band);
    }
  }

  /** A real rise of the broadband fades with frequency, almost as fast as one over it. */
  private double lowest(int band) {
    double flankHz = bands.centreHz(Math.min(band + NEAR, bands.count() - 1));
    return Math.max(LOWEST, Math.min(LOWEST_AT_AN_EDGE, flankHz / bands.centreHz(band)));
  }

  private int farAbove(int band) {
    double hz = bands.centreHz(band);
    double endHz = hz + Math.max(FARTHEST_HZ, FARTHEST_OVER_CENTRE * hz);
    int far = FAR;
    while (far > NEAR && band + far < bands.count() && bands.centreHz(band + far) > endHz) {
      far--;
    }
    return far;
  }

  /** Zeroes the weight of each peak and of the bands next to it; true if there was any. */
  public boolean mask(double[] ratio, double[] weights) {
    return mask(ratio, weights, 0, Double.POSITIVE_INFINITY, 0);
  }

  /**
   * The same for weights on a spectrum with a flat taper, into which a tall peak leaks farther.
   *
   * @param firstBand lower peaks do not matter
   * @param leaksFromHz lower peaks have been filtered out of it
   * @param farthestBins where the taper's edges put an end to the leak
   */
  public boolean mask(
      double[] ratio, double[] weights, int firstBand, double leaksFromHz, double farthestBins) {
    accumulate(ratio);
    boolean any = false;
    for (int band = firstBand; band < bands.count(); band++) {
      double left = left(band) * leftScale[band];
      double right = right(band) * rightScale[band];
      if (ratio[band] > left && ratio[band] > right && left + right > 0 && weight[band] > 0) {
        Arrays.fill(weights, Math.max(0, band - 1), Math.min(weights.length, band + 2), 0);
        if (bands.centreHz(band) >= leaksFromHz) {
          double excess =
              (ratio[band] * limit[band] / Math.max(left, right) - 1) * bands.width(band);
          maskAround(
              band, Math.min(farthestBins, Math.sqrt(excess / 2 / MOST_LEAK) / Math.PI), weights);
        }
        any = true;
      }
    }
    return any;
  }

  private void maskAround(int peak, double reachBins, double[] weights) {
    double reachHz = reachBins * bands.bins().spacingHz();
    for (int band = 0; band < weights.length; band++) {
      if (Math.abs(bands.centreHz(band) - bands.centreHz(peak)) < reachHz) {
        weights[band] = 0;
      }
    }
  }

  /** Running sums, padded at both ends so that flanks need no bounds. */
  private void accumulate(double[] ratio) {
    double sum = 0;
    for (int band = 0; band < weight.length; band++) {
      sum += weight[band] * ratio[band];
      sums[FAR + band + 1] = sum;
    }
    Arrays.fill(sums, FAR + weight.length + 1, sums.length, sum);
  }

  private double left(int band) {
    return sums[FAR + band - NEAR + 1] - sums[band];
  }

  private double right(int band) {
    return sums[FAR + band + farAbove[band] + 1] - sums[FAR + band + NEAR];
  }
}
