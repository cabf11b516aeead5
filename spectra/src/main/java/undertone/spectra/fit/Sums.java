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

  static void addScaled(double[] target, double[] term, double factor, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += factor * term[i];
    }
  }
}
