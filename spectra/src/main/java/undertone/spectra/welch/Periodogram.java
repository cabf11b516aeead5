package undertone.spectra.welch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import undertone.spectra.results.Bins;

/**
 * The Hann taper and the transform for one length of segment, with their scratch memory. All the
 * channels on one thread share one, so that it stays in the cache.
 */
final class Periodogram {
  private record Shape(int length, int topBin) {}

  private static final Map<Shape, ThreadLocal<Periodogram>> SHARED = new ConcurrentHashMap<>();

  /** The samples, which the caller puts here. */
  final double[] segment;

  /** By bin, after {@link #transform}. */
  final double[] power;

  private final double[] taper;
  private final double taperEnergy;
  private final PowerTransform transform;

  /** Each thread's periodogram of this many samples, good up to a bin. */
  static ThreadLocal<Periodogram> shared(int length, int topBin) {
    return SHARED.computeIfAbsent(
        new Shape(length, topBin),
        shape -> ThreadLocal.withInitial(() -> new Periodogram(length, topBin)));
  }

  private Periodogram(int length, int topBin) {
    segment = new double[length];
    power = new double[topBin + 1];
    taper = new double[length];
    double energy = 0;
    for (int i = 0; i < length; i++) {
      taper[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length);
      energy += taper[i] * taper[i];
    }
    taperEnergy = energy;
    transform = PowerTransform.of(length, topBin);
  }

  /** Spends the segment, and leaves its power, which is valid from {@code firstBin} up. */
  void transform(int firstBin) {
    // A constant reaches only bins 0 and 1 through this taper. Above them, taking away any one
    // sample equals taking away the mean, and keeps a large offset from costing precision.
    double offset = segment[segment.length / 2];
    if (firstBin < 2) {
      double sum = 0;
      for (double sample : segment) {
        sum += sample - offset;
      }
      offset += sum / segment.length;
    }
    for (int i = 0; i < segment.length; i++) {
      segment[i] = (segment[i] - offset) * taper[i];
    }
    transform.power(segment, power);
  }

  /** The one-sided density at {@code bins}, after {@link #transform}. */
  void density(double rateHz, Bins bins, double[] uv2PerHz) {
    double scale = 2 / (rateHz * taperEnergy);
    System.arraycopy(power, bins.first(), uv2PerHz, 0, uv2PerHz.length);
    for (int i = 0; i < uv2PerHz.length; i++) {
      uv2PerHz[i] *= scale;
    }
    // The bins at 0 Hz and at Nyquist have no mirror image.
    if (bins.first() == 0) {
      uv2PerHz[0] /= 2;
    }
    if (2 * (bins.first() + bins.count() - 1) == segment.length) {
      uv2PerHz[uv2PerHz.length - 1] /= 2;
    }
  }
}
