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

  /** In standard errors of the band. The flanks' noise and the skew of power need the margin. */
  private static final double THRESHOLD = 4.5;

  /** A peak lower than this does little harm, however certain it is. */
  private static final double LOWEST = 1.25;

  private final PooledBands bands;
  private final double[] weight;
  private final double[] limit;
  private final double[] sums;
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
    leftScale = new double[count];
    rightScale = new double[count];
    for (int band = 0; band < count; band++) {
      weight[band] = trust[band] * bands.width(band);
      double error = 1 / Math.sqrt(bands.independent(band) * independentSpectra);
      limit[band] = Math.max(LOWEST, 1 + THRESHOLD * error);
    }
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    accumulate(ones);
    for (int band = 0; band < count; band++) {
      // A flank of less than two trusted bins is too noisy to judge by.
      leftScale[band] = left(band) < 2 ? 0 : limit[band] / left(band);
      rightScale[band] = right(band) < 2 ? 0 : limit[band] / right(band);
    }
  }

  /** Zeroes the weight of each peak and of the bands next to it; true if there was any. */
  public boolean mask(double[] ratio, double[] weights) {
    accumulate(ratio);
    boolean any = false;
    for (int band = 0; band < bands.count(); band++) {
      double left = left(band) * leftScale[band];
      double right = right(band) * rightScale[band];
      if (ratio[band] > left && ratio[band] > right && left + right > 0 && weight[band] > 0) {
        Arrays.fill(weights, Math.max(0, band - 1), Math.min(weights.length, band + 2), 0);
        any = true;
      }
    }
    return any;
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
    return sums[2 * FAR + band + 1] - sums[FAR + band + NEAR];
  }
}
