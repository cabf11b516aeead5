package undertone.spectra.fit;

/** The fit's two inner loops. */
final class Sums {
  private Sums() {}

  /** The product of all of {@code a} with as much of {@code b}. */
  static double dot(double[] a, double[] b) {
    // Two sums, since each addition must wait for the last.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * b[i] : 0);
  }

  static void addScaled(double[] target, double[] term, double factor, int count) {
    for (int i = 0; i < count; i++) {
      target[i] += factor * term[i];
    }
  }
}
