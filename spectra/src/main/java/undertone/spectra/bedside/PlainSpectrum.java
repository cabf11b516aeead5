package undertone.spectra.bedside;

import java.util.function.DoubleUnaryOperator;
import undertone.spectra.kernels.BandMatrix;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.SampleRing;
import undertone.spectra.welch.PowerTransform;
import undertone.spectra.welch.Taper;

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

  private final int length;

  /** The signal, and zeros after it: its bins are to be finer than those that are read. */
  private final SampleRing padded;

  private final Taper taper;
  private final ThreadLocal<PowerTransform> transforms;

  /** Each bin is a weighted sum of the transform's finer ones. */
  private final BandMatrix weights;

  private final double[] pooled = new double[BINS.count()];

  /** For a signal that has passed filters of a power gain by frequency, which is divided out. */
  PlainSpectrum(double rateHz, DoubleUnaryOperator powerGain) {
    length = (int) (SEGMENT_S * rateHz);
    padded = new SampleRing(Integer.highestOneBit(2 * length - 1));
    taper = Taper.hann(length, padded.uv.length);
    double stepHz = rateHz / padded.uv.length;
    int[] firsts = new int[BINS.count()];
    double[][] rows = new double[BINS.count()][];
    for (int bin = 0; bin <= LAST; bin++) {
      double from = lowerHz(bin) / stepHz;
      double to = lowerHz(bin + 1) / stepHz;
      firsts[bin] = (int) Math.round(from);
      rows[bin] = new double[(int) Math.round(to) - firsts[bin] + 1];
      for (int i = 0; i < rows[bin].length; i++) {
        int fine = firsts[bin] + i;
        double share = (Math.min(to, fine + 0.5) - Math.max(from, fine - 0.5)) / (to - from);
        rows[bin][i] = 2 * share / (rateHz * taper.energy * powerGain.applyAsDouble(fine * stepHz));
      }
    }
    weights = new BandMatrix(firsts, rows);
    int topBin = firsts[LAST] + rows[LAST].length - 1 + BandMatrix.SPARE;
    transforms = PowerTransform.shared(padded.uv.length, topBin);
  }

  /** Where a bin begins. The first and the last are half as wide, to end at 1 and 30 Hz. */
  private static double lowerHz(int bin) {
    double halfwayHz = BINS.frequencyHz(bin) - BINS.spacingHz() / 2;
    return Math.min(Math.max(halfwayHz, BINS.frequencyHz(0)), BINS.frequencyHz(LAST));
  }

  /** The density of the end of a signal, of which only a share was live. */
  void density(float[] uv, double liveShare, float[] uv2PerHz) {
    for (int i = 0; i < length; i++) {
      padded.uv[i] = uv[uv.length - length + i];
    }
    weights.times(transforms.get().power(padded, 0, taper), pooled);
    double scale = 1 / liveShare;
    for (int bin = 0; bin <= LAST; bin++) {
      uv2PerHz[bin] = (float) (pooled[bin] * scale);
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
