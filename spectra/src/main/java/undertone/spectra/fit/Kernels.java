package undertone.spectra.fit;

/**
 * The inner loops of the fit. Ranges start and end on multiples of {@link #BLOCK}.
 *
 * <p>Each implementation gives the same bits whether it is interpreted or compiled, which the
 * Vector API's own exponential and lane sums do not promise.
 */
abstract class Kernels {
  static final int BLOCK = 8;

  /** The exponential is a Taylor series at x / 256, squared eight times. */
  static final double SHRINK = 1.0 / 256;

  static final double C2 = 1.0 / 2;
  static final double C3 = 1.0 / 6;
  static final double C4 = 1.0 / 24;
  static final double C5 = 1.0 / 120;
  static final double C6 = 1.0 / 720;
  static final double C7 = 1.0 / 5040;

  static int roundDown(int index) {
    return index & -BLOCK;
  }

  static int roundUp(int index) {
    return (index + BLOCK - 1) & -BLOCK;
  }

  /** The vector kernels where this JVM has the Vector API and wide enough registers. */
  static Kernels best() {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector");
      return Class.forName("undertone.spectra.fit.VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return new ScalarKernels();
    }
  }

  /** How many values one instruction handles. */
  abstract int lanes();

  /** The same kernels, with scratch memory of their own. */
  abstract Kernels forOneThread();

  /** The exponential, within 1e-13 for |x| up to 10 and 2e-9 up to 40. */
  abstract void exp(double[] x, double[] out, int from, int to);

  abstract double dot(double[] a, double[] b, int from, int to);
}
