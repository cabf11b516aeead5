package undertone.spectra.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Kernels} on the Vector API, loaded by name. No lane meets another, so the bits are the
 * same interpreted or compiled.
 *
 * <p>A loop's last vector ends with the array, and repeats a few values of the one before.
 */
final class VectorKernels extends Kernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(64, LANES * Float.SIZE)));

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void amplitudes(double[] powers, float[] out) {
    if (out.length < LANES) {
      super.amplitudes(powers, out);
      return;
    }
    for (int i = 0; i < out.length; i += LANES) {
      int at = Math.min(i, out.length - LANES);
      DoubleVector wide = DoubleVector.fromArray(DOUBLES, powers, at);
      ((FloatVector) wide.convertShape(VectorOperators.D2F, FLOATS, 0)).sqrt().intoArray(out, at);
    }
  }

  @Override
  public boolean accumulate(
      float[] values, double sign, double[] sums, double[] squares, double most) {
    boolean under = true;
    int at = 0;
    for (; at + LANES <= values.length; at += LANES) {
      FloatVector narrow = FloatVector.fromArray(FLOATS, values, at);
      DoubleVector value = (DoubleVector) narrow.convertShape(VectorOperators.F2D, DOUBLES, 0);
      DoubleVector signed = value.mul(sign);
      DoubleVector sum = signed.add(DoubleVector.fromArray(DOUBLES, sums, at));
      sum.intoArray(sums, at);
      under &= value.lt(sum.mul(most)).allTrue();
      signed.fma(value, DoubleVector.fromArray(DOUBLES, squares, at)).intoArray(squares, at);
    }
    return under & accumulateFrom(at, values, sign, sums, squares, most);
  }

  /** Four vectors of the sum at a time stay in registers while all the rows pass. */
  @Override
  void sum(double[][] rows, double[] weights, int terms, double[] out, int count) {
    if (count < LANES) {
      super.sum(rows, weights, terms, out, count);
      return;
    }
    for (int i = 0; i < count; i += 4 * LANES) {
      int atA = Math.min(i, count - LANES);
      int atB = Math.min(i + LANES, count - LANES);
      int atC = Math.min(i + 2 * LANES, count - LANES);
      int atD = Math.min(i + 3 * LANES, count - LANES);
      DoubleVector a = DoubleVector.zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int term = 0; term < terms; term++) {
        double[] row = rows[term];
        DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[term]);
        d = weight.fma(DoubleVector.fromArray(DOUBLES, row, atD), d);
        a = weight.fma(DoubleVector.fromArray(DOUBLES, row, atA), a);
        b = weight.fma(DoubleVector.fromArray(DOUBLES, row, atB), b);
        c = weight.fma(DoubleVector.fromArray(DOUBLES, row, atC), c);
      }
      a.intoArray(out, atA);
      b.intoArray(out, atB);
      c.intoArray(out, atC);
      d.intoArray(out, atD);
    }
  }

  @Override
  void multiply(double[] block, double[] values, int firstValue, double[] out, int firstRow) {
    // Four sums, since each addition must wait for the last.
    DoubleVector a = DoubleVector.zero(DOUBLES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int i = 0; i < block.length / LANES; i += 4) {
      int at = firstValue + i;
      a =
          DoubleVector.fromArray(DOUBLES, block, i * LANES)
              .fma(DoubleVector.broadcast(DOUBLES, values[at]), a);
      b =
          DoubleVector.fromArray(DOUBLES, block, i * LANES + LANES)
              .fma(DoubleVector.broadcast(DOUBLES, values[at + 1]), b);
      c =
          DoubleVector.fromArray(DOUBLES, block, i * LANES + 2 * LANES)
              .fma(DoubleVector.broadcast(DOUBLES, values[at + 2]), c);
      d =
          DoubleVector.fromArray(DOUBLES, block, i * LANES + 3 * LANES)
              .fma(DoubleVector.broadcast(DOUBLES, values[at + 3]), d);
    }
    a.add(b).add(c.add(d)).intoArray(out, firstRow);
  }
}
