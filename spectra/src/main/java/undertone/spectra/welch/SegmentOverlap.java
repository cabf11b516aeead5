package undertone.spectra.welch;

/**
 * What an average of overlapping Hann periodograms is worth, for Gaussian noise.
 *
 * <p>One bin of the average has a relative variance of 1 / {@link #effectiveSegments}. The mean of
 * many neighbouring bins has {@link #binFactor} times the variance that independent bins would
 * give: 35/18 for one segment, and up to about 2.2 where segments overlap.
 */
public final class SegmentOverlap {
  /** The bin factor of a single Hann periodogram. */
  public static final double HANN_BIN_FACTOR = 35.0 / 18;

  // The Fourier cosine series of the taper and of its square.
  private static final double[] TAPER = {0.5, -0.5};
  private static final double[] TAPER_SQUARED = {0.375, -0.5, 0.125};

  /** By lag in strides: the correlation of one bin's power, and that of a wide band's. */
  private final double[] bin;

  private final double[] band;

  /** For segments that start every {@code strideSamples}. */
  public SegmentOverlap(int segmentSamples, double strideSamples) {
    int lags = (int) Math.ceil(segmentSamples / strideSamples);
    bin = new double[lags];
    band = new double[lags];
    for (int lag = 0; lag < lags; lag++) {
      double shift = lag * strideSamples / segmentSamples;
      double amplitude = lagProduct(TAPER, shift) / lagProduct(TAPER, 0);
      bin[lag] = amplitude * amplitude;
      band[lag] = lagProduct(TAPER_SQUARED, shift) / lagProduct(TAPER_SQUARED, 0);
    }
  }

  /** How many independent segments this many consecutive ones are worth, in one bin. */
  public double effectiveSegments(int count) {
    return effective(bin, count);
  }

  /** The same for consecutive segments of which only some are used; 0 where none is. */
  public double effectiveSegments(boolean[] used) {
    return effective(bin, used);
  }

  /** How many neighbouring bins make one independent value, for this many consecutive segments. */
  public double binFactor(int count) {
    return HANN_BIN_FACTOR * effective(bin, count) / effective(band, count);
  }

  /** The same for consecutive segments of which only some, and at least one, are used. */
  public double binFactor(boolean[] used) {
    return HANN_BIN_FACTOR * effective(bin, used) / effective(band, used);
  }

  private static double effective(double[] correlation, int count) {
    double sum = count;
    for (int lag = 1; lag < Math.min(count, correlation.length); lag++) {
      sum += 2.0 * (count - lag) * correlation[lag];
    }
    return count == 0 ? 0 : (double) count * count / sum;
  }

  private static double effective(double[] correlation, boolean[] used) {
    int count = 0;
    double sum = 0;
    for (int i = 0; i < used.length; i++) {
      if (used[i]) {
        count++;
        for (int lag = 1; lag < correlation.length && lag <= i; lag++) {
          sum += used[i - lag] ? 2 * correlation[lag] : 0;
        }
      }
    }
    return count == 0 ? 0 : (double) count * count / (count + sum);
  }

  /** The integral of w(t) w(t + shift), for w a cosine series on 0..1 and zero outside. */
  private static double lagProduct(double[] series, double shift) {
    double sum = 0;
    for (int j = 0; j < series.length; j++) {
      for (int k = 0; k < series.length; k++) {
        double phase = 2 * Math.PI * k * shift;
        double both = cosineArea(k + j, phase, 1 - shift) + cosineArea(k - j, phase, 1 - shift);
        sum += series[j] * series[k] * both / 2;
      }
    }
    return sum;
  }

  private static double cosineArea(int cycles, double phase, double end) {
    double omega = 2 * Math.PI * cycles;
    return cycles == 0
        ? end * Math.cos(phase)
        : (Math.sin(omega * end + phase) - Math.sin(phase)) / omega;
  }
}
