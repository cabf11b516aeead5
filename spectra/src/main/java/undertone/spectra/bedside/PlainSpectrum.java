package undertone.spectra.bedside;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Bins;

/**
 * The spectrum from 1 to 30 Hz of a few seconds of signal, and what is read from it. The fit's
 * segments will not do: they leave out the loudest moments, and need not reach down to 1 Hz. Holds
 * scratch memory only, so the channels of one thread share one.
 */
final class PlainSpectrum {
  static final double SEGMENT_S = 4;

  private static final Bins BINS = BedsideEstimate.BINS;
  private static final int LAST = BINS.count() - 1;
  private static final double EDGE_SHARE = 0.95;

  private final DoubleFFT_1D fft;
  private final double[] taper;
  private final double[] scratch;

  /** Each bin is a weighted sum of the transform's finer ones, from its first on. */
  private final int[] firsts = new int[BINS.count()];

  private final double[][] weights = new double[BINS.count()][];

  /** For a signal that has passed filters of a power gain by frequency, which is divided out. */
  PlainSpectrum(double rateHz, DoubleUnaryOperator powerGain) {
    taper = new double[(int) (SEGMENT_S * rateHz)];
    double energy = 0;
    for (int i = 0; i < taper.length; i++) {
      taper[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / taper.length);
      energy += taper[i] * taper[i];
    }
    // At a power of two the transform is fastest, and allocates nothing.
    scratch = new double[Integer.highestOneBit(2 * taper.length - 1)];
    fft = new DoubleFFT_1D(scratch.length);
    double stepHz = rateHz / scratch.length;
    for (int bin = 0; bin <= LAST; bin++) {
      double from = lowerHz(bin) / stepHz;
      double to = lowerHz(bin + 1) / stepHz;
      firsts[bin] = (int) Math.round(from);
      weights[bin] = new double[(int) Math.round(to) - firsts[bin] + 1];
      for (int i = 0; i < weights[bin].length; i++) {
        int fine = firsts[bin] + i;
        double share = (Math.min(to, fine + 0.5) - Math.max(from, fine - 0.5)) / (to - from);
        weights[bin][i] = 2 * share / (rateHz * energy * powerGain.applyAsDouble(fine * stepHz));
      }
    }
  }

  /** Where a bin begins. The first and the last are half as wide, to end at 1 and 30 Hz. */
  private static double lowerHz(int bin) {
    double halfwayHz = BINS.frequencyHz(bin) - BINS.spacingHz() / 2;
    return Math.min(Math.max(halfwayHz, BINS.frequencyHz(0)), BINS.frequencyHz(LAST));
  }

  /** The density of the end of a signal, of which only a share was live. */
  void density(float[] uv, double liveShare, float[] uv2PerHz) {
    int start = uv.length - taper.length;
    for (int i = 0; i < taper.length; i++) {
      scratch[i] = taper[i] * uv[start + i];
    }
    Arrays.fill(scratch, taper.length, scratch.length, 0);
    fft.realForward(scratch);
    double scale = 1 / liveShare;
    for (int bin = 0; bin <= LAST; bin++) {
      double sum = 0;
      int at = 2 * firsts[bin];
      for (double weight : weights[bin]) {
        sum += weight * (scratch[at] * scratch[at] + scratch[at + 1] * scratch[at + 1]);
        at += 2;
      }
      uv2PerHz[bin] = (float) (sum * scale);
    }
  }

  /** Sets the band powers, their ratio and the spectral edge from the estimate's spectrum. */
  static void read(BedsideEstimate estimate) {
    float[] uv2PerHz = estimate.spectrumUv2PerHz;
    double delta = power(uv2PerHz, 1, 4);
    double theta = power(uv2PerHz, 4, 8);
    double alpha = power(uv2PerHz, 8, 13);
    double beta = power(uv2PerHz, 13, 30);
    estimate.set(BedsideMeasure.DELTA_UV2, delta);
    estimate.set(BedsideMeasure.THETA_UV2, theta);
    estimate.set(BedsideMeasure.ALPHA_UV2, alpha);
    estimate.set(BedsideMeasure.BETA_UV2, beta);
    estimate.set(BedsideMeasure.ALPHA_DELTA_RATIO, alpha / delta);
    estimate.set(BedsideMeasure.SPECTRAL_EDGE_HZ, edgeHz(uv2PerHz, delta + theta + alpha + beta));
  }

  /** The power between two frequencies that are bins' centres. */
  static double power(float[] uv2PerHz, double fromHz, double toHz) {
    int first = (int) (fromHz / BINS.spacingHz()) - BINS.first();
    int last = (int) (toHz / BINS.spacingHz()) - BINS.first();
    double sum = (uv2PerHz[first] + uv2PerHz[last]) / 2.0;
    for (int bin = first + 1; bin < last; bin++) {
      sum += uv2PerHz[bin];
    }
    return sum * BINS.spacingHz();
  }

  private static double edgeHz(float[] uv2PerHz, double totalUv2) {
    double aboveUv2 = (1 - EDGE_SHARE) * totalUv2;
    double upperHz = lowerHz(LAST + 1);
    for (int bin = LAST; bin >= 0; bin--) {
      double widthHz = BINS.spacingHz() / (bin == 0 || bin == LAST ? 2 : 1);
      if (uv2PerHz[bin] * widthHz >= aboveUv2) {
        return upperHz - aboveUv2 / uv2PerHz[bin];
      }
      aboveUv2 -= uv2PerHz[bin] * widthHz;
      upperHz -= widthHz;
    }
    return Double.NaN;
  }
}
