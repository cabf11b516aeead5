package undertone.spectra.welch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.SampleRing;

/** The Hann periodogram of one length of segment. Holds nothing of any one channel. */
final class Periodogram {
  private static final Map<Integer, Taper> TAPERS = new ConcurrentHashMap<>();

  private final int length;
  private final Taper taper;
  private final ThreadLocal<PowerTransform> transforms;

  /** For this many samples, good up to a bin. */
  Periodogram(int length, int topBin) {
    this.length = length;
    taper = TAPERS.computeIfAbsent(length, samples -> Taper.hann(samples, samples));
    transforms = PowerTransform.shared(length, topBin);
  }

  /** By bin, and valid from {@code firstBin} up. Lent until the thread's next transform. */
  double[] power(SampleRing segment, int firstBin) {
    // A constant reaches only bins 0 and 1 through this taper. Above them, taking away any one
    // sample equals taking away the mean, and keeps a large offset from costing precision.
    double offset = segment.get(length / 2);
    if (firstBin < 2) {
      double sum = 0;
      for (double sample : segment.uv) {
        sum += sample - offset;
      }
      offset += sum / length;
    }
    return transforms.get().power(segment, offset, taper);
  }

  /** The one-sided density at {@code bins}. */
  void density(double[] power, double rateHz, Bins bins, double[] uv2PerHz) {
    double scale = 2 / (rateHz * taper.energy);
    System.arraycopy(power, bins.first(), uv2PerHz, 0, uv2PerHz.length);
    for (int i = 0; i < uv2PerHz.length; i++) {
      uv2PerHz[i] *= scale;
    }
    // The bins at 0 Hz and at Nyquist have no mirror image.
    if (bins.first() == 0) {
      uv2PerHz[0] /= 2;
    }
    if (2 * (bins.first() + bins.count() - 1) == length) {
      uv2PerHz[uv2PerHz.length - 1] /= 2;
    }
  }
}
