package undertone.spectra.fit;

/** The kernels in plain Java. */
final class ScalarKernels extends Kernels {
  @Override
  int lanes() {
    return 1;
  }

  @Override
  Kernels forOneThread() {
    return this;
  }

  @Override
  void exp(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double y = x[i] * SHRINK;
      double y2 = y * y;
      double high = (y * C7 + C6) * y2 + (y * C5 + C4);
      out[i] = (high * y2 + (y * C3 + C2)) * y2 + y + 1;
    }
    // A loop of its own is short enough for the compiler to unroll.
    for (int i = from; i < to; i++) {
      double e = out[i] * out[i];
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      e *= e;
      out[i] = e * e;
    }
  }

  @Override
  double dot(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = from; i < to; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
