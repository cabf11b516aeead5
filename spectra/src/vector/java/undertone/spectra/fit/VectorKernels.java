package undertone.spectra.fit;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, loaded by name. Each method is small and calls nothing of ours: a
 * vector that crosses a call which was not inlined is put on the heap.
 */
final class VectorKernels extends Kernels {
  /** Wider registers gain little on a few hundred bins. */
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  private final double[] sums = new double[4];

  VectorKernels() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("this processor has no vector registers");
    }
  }

  @Override
  int lanes() {
    return LANES;
  }

  @Override
  Kernels forOneThread() {
    return new VectorKernels();
  }

  @Override
  void exp(double[] x, double[] out, int from, int to) {
    series(x, out, from, to);
    square(out, from, to);
  }

  private static void series(double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector y = DoubleVector.fromArray(SPECIES, x, i).mul(SHRINK);
      DoubleVector y2 = y.mul(y);
      DoubleVector high = y.mul(C7).add(C6).mul(y2).add(y.mul(C5).add(C4));
      high.mul(y2).add(y.mul(C3).add(C2)).mul(y2).add(y).add(1).intoArray(out, i);
    }
  }

  private static void square(double[] out, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector e = DoubleVector.fromArray(SPECIES, out, i);
      e = e.mul(e);
      e = e.mul(e);
      e = e.mul(e);
      e = e.mul(e);
      e = e.mul(e);
      e = e.mul(e);
      e = e.mul(e);
      e.mul(e).intoArray(out, i);
    }
  }

  @Override
  double dot(double[] a, double[] b, int from, int to) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int i = from; i < to; i += 2 * LANES) {
      DoubleVector first = DoubleVector.fromArray(SPECIES, a, i);
      DoubleVector second = DoubleVector.fromArray(SPECIES, a, i + LANES);
      even = even.add(first.mul(DoubleVector.fromArray(SPECIES, b, i)));
      odd = odd.add(second.mul(DoubleVector.fromArray(SPECIES, b, i + LANES)));
    }
    double[] lanes = sums;
    even.add(odd).intoArray(lanes, 0);
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }
}
