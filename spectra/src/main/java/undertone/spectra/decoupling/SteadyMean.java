package undertone.spectra.decoupling;

import java.util.Arrays;
import java.util.stream.IntStream;
import undertone.spectra.kernels.Tabulated;

/**
 * The mean of any number of spectra, without the stretches that lie far from the rest.
 *
 * <p>The screening judges a signal against its own past, so it misses an artefact that is there
 * from the start or that lasts. One such stretch would otherwise be most of the mean.
 */
public final class SteadyMean {
  /** When all are full, neighbours merge. */
  private static final int STRETCHES = 16;

  private static final int FIRST_LENGTH = 10;

  /** In power over the whole band, either way from the median stretch. */
  private static final double FARTHEST_RATIO = 4;

  private final double[][] sums;
  private long length = FIRST_LENGTH;
  private long count;

  public SteadyMean(int bins) {
    sums = new double[STRETCHES][bins];
  }

  public void add(double[] atBins) {
    if (count == length * STRETCHES) {
      merge();
    }
    double[] sum = sums[(int) (count++ / length)];
    for (int bin = 0; bin < sum.length; bin++) {
      sum[bin] += atBins[bin];
    }
  }

  private void merge() {
    for (int i = 0; i < STRETCHES; i++) {
      for (int bin = 0; bin < sums[i].length; bin++) {
        sums[i][bin] = 2 * i < STRETCHES ? sums[2 * i][bin] + sums[2 * i + 1][bin] : 0;
      }
    }
    length *= 2;
  }

  /** At the bins. There must be a spectrum. */
  public double[] mean(PooledBands bands) {
    int stretches = (int) ((count + length - 1) / length);
    double[] levels = IntStream.range(0, stretches).mapToDouble(i -> level(bands, i)).toArray();
    double median = Arrays.stream(levels).sorted().toArray()[(stretches - 1) / 2];
    double[] total = new double[sums[0].length];
    long kept = 0;
    for (int i = 0; i < stretches; i++) {
      if (Math.abs(levels[i] - median) < Math.log(FARTHEST_RATIO)) {
        kept += lengthOf(i);
        for (int bin = 0; bin < total.length; bin++) {
          total[bin] += sums[i][bin];
        }
      }
    }
    for (int bin = 0; bin < total.length; bin++) {
      total[bin] /= (double) kept;
    }
    return total;
  }

  private long lengthOf(int stretch) {
    return Math.min(length, count - stretch * length);
  }

  /** A mean of logs, which a rhythm hardly moves. */
  private double level(PooledBands bands, int stretch) {
    double[] power = bands.pooled(sums[stretch]);
    double sum = 0;
    for (int band = 0; band < power.length; band++) {
      sum += bands.width(band) * Tabulated.log(power[band] / (double) lengthOf(stretch));
    }
    return sum / bands.bins().count();
  }
}
