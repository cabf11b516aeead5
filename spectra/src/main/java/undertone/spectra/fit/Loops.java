package undertone.spectra.fit;

/** Loops over arrays that are simple enough for the compiler to vectorise by itself. */
final class Loops {
  private Loops() {}

  static void multiply(double[] target, double[] factor, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] *= factor[i];
    }
  }

  static void addScaled(double[] target, double[] term, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * term[i];
    }
  }

  static void parabola(double[] out, double[] x, double vertex, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (x[i] - vertex) * (x[i] - vertex) * factor;
    }
  }
}
