package undertone.spectra.summary;

import java.util.Arrays;

/**
 * The standard error of a value that was measured on a whole stretch, from the same value measured
 * on its consecutive parts. Drift makes neighbouring parts alike, and so fewer than they seem.
 */
final class BatchMeans {
  private static final int MIN_PARTS = 3;

  /** A dozen parts cannot measure a higher correlation. At this one, the error is doubled. */
  private static final double MAX_CORRELATION = 0.6;

  private BatchMeans() {}

  /** Zero where too few parts have a value. */
  static double standardError(double[] byPart) {
    double[] values = Arrays.stream(byPart).filter(Double::isFinite).toArray();
    int count = values.length;
    double mean = Arrays.stream(values).sum() / count;
    double squares = 0;
    double products = 0;
    for (int i = 0; i < count; i++) {
      squares += (values[i] - mean) * (values[i] - mean);
      products += i == 0 ? 0 : (values[i] - mean) * (values[i - 1] - mean);
    }
    if (count < MIN_PARTS || squares == 0) {
      return 0;
    }
    // Taking out the mean lowers the correlation of unrelated values to -1 / count.
    double correlation = Math.max(0, Math.min(MAX_CORRELATION, products / squares + 1.0 / count));
    return Math.sqrt(squares / (count - 1) / count * (1 + correlation) / (1 - correlation));
  }
}
