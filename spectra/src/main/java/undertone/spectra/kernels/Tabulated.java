package undertone.spectra.kernels;

/**
 * The logarithm and the exponential, each from a small table and a short series. They are good to
 * 1e-11, and faster than Java's, which round the last bit well. A fit takes hundreds.
 */
public final class Tabulated {
  private static final int STEP_BITS = 8;
  private static final int STEPS = 1 << STEP_BITS;
  private static final int MANTISSA_BITS = 52;
  private static final long ONE = Double.doubleToLongBits(1);
  private static final long HALF_STEP = 1L << (MANTISSA_BITS - STEP_BITS - 1);
  private static final long OCTAVES = -1L << MANTISSA_BITS;
  private static final double LN_2 = Math.log(2);

  /** Added to this, a number is rounded to a whole one, which is then the double's lowest bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** Within plus and minus this, an exponential is a normal double. */
  private static final double EXP_REACH = 700;

  // Through one octave: 1 + step / STEPS, as its inverse and its logarithm; and 2^(step / STEPS).
  private static final double[] INVERSES = new double[STEPS];
  private static final double[] LOGS = new double[STEPS];
  private static final long[] POWER_BITS = new long[STEPS];

  static {
    for (int step = 0; step < STEPS; step++) {
      INVERSES[step] = 1 / (1 + (double) step / STEPS);
      LOGS[step] = StrictMath.log1p((double) step / STEPS);
      POWER_BITS[step] = Double.doubleToLongBits(StrictMath.pow(2, (double) step / STEPS));
    }
  }

  private Tabulated() {}

  /** For x = 2^octaves (1 + step / STEPS) (1 + r), with the nearest step. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Math.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long fromOne = bits - (ONE - HALF_STEP);
    int step = (int) (fromOne >> (MANTISSA_BITS - STEP_BITS)) & (STEPS - 1);
    double r = Double.longBitsToDouble(bits - (fromOne & OCTAVES)) * INVERSES[step] - 1;
    double tabulated = (fromOne >> MANTISSA_BITS) * LN_2 + LOGS[step];
    return (tabulated + r) + r * r * (r * (1.0 / 3) - 0.5);
  }

  /** For x = ln 2 (octaves + step / STEPS) + r, with the nearest step. */
  public static double exp(double x) {
    if (!(Math.abs(x) < EXP_REACH)) {
      return Math.exp(x);
    }
    double rounded = x * (STEPS / LN_2) + ROUNDER;
    int steps = (int) Double.doubleToRawLongBits(rounded);
    double r = x - (rounded - ROUNDER) * (LN_2 / STEPS);
    long bits = POWER_BITS[steps & (STEPS - 1)] + ((long) (steps >> STEP_BITS) << MANTISSA_BITS);
    return Double.longBitsToDouble(bits) * ((1 + r) + r * r * (0.5 + r * (1.0 / 6)));
  }
}
