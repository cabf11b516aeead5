package undertone.spectra.welch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import undertone.spectra.signal.SampleRing;

/** The squared sizes of the lowest Fourier coefficients of a tapered segment. For one thread. */
public abstract class PowerTransform {
  private record Shape(int length, int topBin) {}

  private static final Map<Shape, ThreadLocal<PowerTransform>> SHARED = new ConcurrentHashMap<>();

  final double[] power;

  PowerTransform(int bins) {
    power = new double[bins];
  }

  /**
   * Each thread's faster transform of this many samples, good up to a bin. All its channels share
   * one, so that it stays in the cache.
   */
  public static ThreadLocal<PowerTransform> shared(int length, int topBin) {
    return SHARED.computeIfAbsent(
        new Shape(length, topBin),
        shape ->
            ThreadLocal.withInitial(
                () ->
                    BandTransform.ifFaster(length, topBin)
                        .orElseGet(() -> new FullTransform(length, topBin))));
  }

  /** By bin, up to the top one at least, for a segment less an offset. Lent until the next call. */
  public abstract double[] power(SampleRing segment, double offsetUv, Taper taper);
}
