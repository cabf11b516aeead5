package undertone.spectra.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;
import undertone.spectra.results.Bins;

/** The Hann taper and transform for one segment length, shared by every channel and thread. */
final class Periodogram {
  private static final Map<Integer, Periodogram> PLANS = new ConcurrentHashMap<>();

  static {
    // Channels are already spread over the cores, and JTransforms' pool would outlive the program.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private final int length;
  private final double[] taper;
  private final double taperEnergy;
  private final DoubleFFT_1D fft;

  @SuppressWarnings("ThreadLocalUsage") // Plans are never dropped, so this is as good as static.
  private final ThreadLocal<double[]> scratch;

  static Periodogram of(int length) {
    return PLANS.computeIfAbsent(length, Periodogram::new);
  }

  private Periodogram(int length) {
    this.length = length;
    taper = new double[length];
    double energy = 0;
    for (int i = 0; i < length; i++) {
      taper[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length);
      energy += taper[i] * taper[i];
    }
    taperEnergy = energy;
    fft = new DoubleFFT_1D(length);
    scratch = ThreadLocal.withInitial(() -> new double[length]);
  }

  /** This thread's room for one segment. */
  double[] scratch() {
    return scratch.get();
  }

  /** Replaces a segment by its tapered transform, of which bins from {@code firstBin} are valid. */
  void transform(double[] segment, int firstBin) {
    // A constant reaches only bins 0 and 1 through this taper. Above them, taking away any one
    // sample equals taking away the mean, and keeps a large offset from costing precision.
    double offset = segment[0];
    if (firstBin < 2) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        sum += segment[i] - offset;
      }
      offset += sum / length;
    }
    for (int i = 0; i < length; i++) {
      segment[i] = (segment[i] - offset) * taper[i];
    }
    fft.realForward(segment);
  }

  /** The one-sided density at {@code bins}, from a transformed segment. */
  void density(double[] transformed, double rateHz, Bins bins, double[] uv2PerHz) {
    double scale = 2 / (rateHz * taperEnergy);
    int first = bins.first();
    int end = first + bins.count();
    for (int bin = Math.max(first, 1), stop = Math.min(end, length / 2); bin < stop; bin++) {
      uv2PerHz[bin - first] = scale * power(transformed, bin);
    }
    if (first == 0) {
      uv2PerHz[0] = scale / 2 * transformed[0] * transformed[0];
    }
    if (end > length / 2) {
      // JTransforms keeps part of the last bin in slot 1. At Nyquist that bin has no mirror image.
      double last = transformed[1] * transformed[1];
      double real = transformed[length - 1];
      uv2PerHz[length / 2 - first] = scale * (length % 2 == 0 ? last / 2 : last + real * real);
    }
  }

  /** The squared size of a bin that is neither the first nor the last. */
  static double power(double[] transformed, int bin) {
    double real = transformed[2 * bin];
    double imaginary = transformed[2 * bin + 1];
    return real * real + imaginary * imaginary;
  }
}
