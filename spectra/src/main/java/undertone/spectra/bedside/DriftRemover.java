package undertone.spectra.bedside;

import java.util.Arrays;

/**
 * A high-pass at 1 Hz with linear phase: the signal less its triangular moving average, 0.44 s
 * late. A Butterworth filter would swing on after each burst, and cut into the suppression that
 * follows.
 */
final class DriftRemover {
  /** Two moving averages of this length halve the amplitude at 1 Hz. */
  private static final double AVERAGE_S = 0.44;

  private final double[] samples;
  private final double[] sums;
  private final double weight;
  private int oldest;
  private double sum;
  private double sumOfSums;

  DriftRemover(double rateHz) {
    samples = new double[(int) Math.round(AVERAGE_S * rateHz)];
    sums = new double[samples.length];
    weight = 1.0 / samples.length / samples.length;
  }

  double step(double uv) {
    sum += uv - samples[oldest];
    samples[oldest] = uv;
    sumOfSums += sum - sums[oldest];
    sums[oldest] = sum;
    oldest = oldest + 1 == samples.length ? 0 : oldest + 1;
    return samples[oldest] - weight * sumOfSums;
  }

  void reset() {
    Arrays.fill(samples, 0);
    Arrays.fill(sums, 0);
    sum = sumOfSums = 0;
  }
}
