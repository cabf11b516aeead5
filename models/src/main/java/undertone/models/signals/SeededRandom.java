package undertone.models.signals;

import org.apache.commons.math3.special.Erf;

/**
 * Seeded random numbers (SplitMix64) that are the same on every Java release, which the JDK does
 * not promise of its Gaussians.
 */
public final class SeededRandom {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;
  private static final double[] QUANTILES = quantiles();

  private long state;
  private long pool;
  private int pooled;

  /** Numbers of their own for each combination of keys, such as seed, channel and frame. */
  public SeededRandom(long... keys) {
    for (long key : keys) {
      state = mix(state + GOLDEN) ^ key;
    }
    state = mix(state);
  }

  public long bits() {
    state += GOLDEN;
    return mix(state);
  }

  /** From 0 up to, but not including, 1. */
  public double uniform() {
    return (bits() >>> 11) * 0x1p-53;
  }

  /**
   * One of 4096 equally likely Gaussian quantiles, with unit variance. The tails end at 3.7, which
   * no sum of many draws can tell; it is several times cheaper than an exact draw.
   */
  public double gaussian() {
    if (pooled == 0) {
      pool = bits();
      pooled = Long.SIZE / BITS;
    }
    double value = QUANTILES[(int) pool & MASK];
    pool >>>= BITS;
    pooled--;
    return value;
  }

  private static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  private static double[] quantiles() {
    double[] values = new double[MASK + 1];
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = Erf.erfInv((2.0 * i + 1) / values.length - 1);
      squares += values[i] * values[i];
    }
    double scale = Math.sqrt(values.length / squares);
    for (int i = 0; i < values.length; i++) {
      values[i] *= scale;
    }
    return values;
  }
}
