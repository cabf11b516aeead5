package undertone.spectra.fit;

/** The fit's inner loops. */
final class Sums {
  private Sums() {}

  /** The product of all of {@code a} with as much of {@code b}. */
  static double dot(double[] a, double[] b) {
    // Four sums, since each addition must wait for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /**
   * Takes from the target the rows at some places, each times its x. Four a pass cost little more
   * than one.
   */
  static void subtractRows(
      double[] target, double[][] rows, int[] places, int count, double[] x, int length) {
    for (int p = 0; p < count; p += 4) {
      int last = Math.min(count, p + 4) - 1;
      double[] a = rows[places[p]];
      double[] b = rows[places[Math.min(p + 1, last)]];
      double[] c = rows[places[Math.min(p + 2, last)]];
      double[] d = rows[places[last]];
      double xa = x[places[p]];
      double xb = p + 1 <= last ? x[places[p + 1]] : 0;
      double xc = p + 2 <= last ? x[places[p + 2]] : 0;
      double xd = p + 3 <= last ? x[places[p + 3]] : 0;
      for (int i = 0; i < length; i++) {
        target[i] -= (xa * a[i] + xb * b[i]) + (xc * c[i] + xd * d[i]);
      }
    }
  }

  static void addScaled(double[] target, double[] term, double factor, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += factor * term[i];
    }
  }
}
