package undertone.spectra.decoupling;

import java.util.Arrays;
import undertone.spectra.kernels.Tabulated;

/** The mean of one channel's short spectra and the covariance of their logs, in fixed memory. */
public final class SpectralMoments {
  private final PooledBands bands;
  private final SteadyMean mean;
  private final double[] logSums;
  private final double[] origin;
  private final double[] logs;

  /** The lower triangle, row by row. */
  private final double[][] products;

  private long count;
  private double stagger;

  public SpectralMoments(PooledBands bands) {
    this.bands = bands;
    mean = new SteadyMean(bands.bins().count());
    logSums = new double[bands.count()];
    origin = new double[bands.count()];
    logs = new double[bands.count()];
    products = new double[bands.count()][];
    Arrays.setAll(products, row -> new double[row + 1]);
  }

  /** Adds one spectrum, given both at its bins and pooled. Every band must be positive. */
  public void add(double[] atBins, double[] atBands) {
    if (count++ == 0) {
      stagger = staggerOf(atBins);
      System.arraycopy(atBands, 0, origin, 0, origin.length);
    }
    mean.add(atBins);
    for (int band = 0; band < logs.length; band++) {
      // Against the first spectrum, so that the sums stay small at any scale.
      double log = Tabulated.log(atBands[band] / origin[band]);
      logs[band] = log;
      logSums[band] += log;
      double[] row = products[band];
      for (int other = 0; other < row.length; other++) {
        row[other] += log * logs[other];
      }
    }
  }

  private static double staggerOf(double[] atBins) {
    long hash = 0;
    for (int bin = 1; bin < atBins.length; bin++) {
      hash = (hash + (atBins[bin] > atBins[bin - 1] ? 1 : 2)) * 0x9E3779B97F4A7C15L;
    }
    return (hash >>> 11) * 0x1p-53;
  }

  public long count() {
    return count;
  }

  /**
   * A number from 0 to 1 by which channels take turns at costly work. It comes from the ups and
   * downs of the first spectrum, so neither the channel's place nor its unit changes it.
   */
  public double stagger() {
    return stagger;
  }

  double[] meanAtBins() {
    return mean.mean(bands);
  }

  /** The mean spectrum, by band. */
  public double[] mean() {
    return bands.pooled(meanAtBins());
  }

  public double meanLog(int band) {
    return Tabulated.log(origin[band]) + logSums[band] / count;
  }

  double logCovariance(int band, int other) {
    double product = products[Math.max(band, other)][Math.min(band, other)];
    return (product - logSums[band] * logSums[other] / count) / Math.max(1, count - 1);
  }
}
