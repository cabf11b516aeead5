package undertone.spectra.fit;

/** log(1 + e^x), within 1e-6, from a table: a fit with a floor needs it for every cell. */
final class Softplus {
  private static final int STEPS_PER_UNIT = 32;
  private static final int REACH = 16;

  /**
   * The value and the first two Taylor coefficients of log(1 + e^-x), at the middle of each step.
   */
  private static final double[] TABLE = new double[3 * REACH * STEPS_PER_UNIT];

  static {
    for (int i = 0; i < REACH * STEPS_PER_UNIT; i++) {
      double small = Math.exp(-(i + 0.5) / STEPS_PER_UNIT);
      double share = small / (1 + small);
      TABLE[3 * i] = Math.log1p(small);
      TABLE[3 * i + 1] = -share;
      TABLE[3 * i + 2] = share * (1 - share) / 2;
    }
  }

  private Softplus() {}

  static double of(double x) {
    double size = Math.abs(x);
    double positivePart = (x + size) / 2;
    if (!(size < REACH)) {
      return positivePart;
    }
    int step = (int) (size * STEPS_PER_UNIT);
    double off = size - (step + 0.5) / STEPS_PER_UNIT;
    return positivePart + TABLE[3 * step] + off * (TABLE[3 * step + 1] + off * TABLE[3 * step + 2]);
  }
}
