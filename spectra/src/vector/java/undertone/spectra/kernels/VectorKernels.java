package undertone.spectra.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link Kernels} on the Vector API, loaded by name. No lane meets another, and the API's own
 * logarithm is not used, so the bits are the same interpreted or compiled.
 *
 * <p>A loop's last vector ends with the array, and repeats a few values of the one before.
 */
final class VectorKernels extends Kernels {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();
  private static final VectorSpecies<Float> FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(64, LANES * Float.SIZE)));

  private static final double LN_2 = Math.log(2);
  private static final int MANTISSA_BITS = 52;
  private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

  /** Added to this, a small whole number is the double's lowest bits. */
  private static final double WHOLE = 0x1.8p52;

  private static final long WHOLE_BITS = Double.doubleToLongBits(WHOLE);

  /** Within plus and minus this, an exponential is a normal double. */
  private static final double EXP_REACH = 700;

  // Taylor series, highest power first: 2 atanh(s) / s in s^2, and e^r. Each is good to 1e-14.
  private static final double[] ATANH = {
    2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2
  };
  private static final double[] EXP = {
    1.0 / 39916800,
    1.0 / 3628800,
    1.0 / 362880,
    1.0 / 40320,
    1.0 / 5040,
    1.0 / 720,
    1.0 / 120,
    1.0 / 24,
    1.0 / 6,
    0.5,
    1,
    1
  };

  @Override
  public int lanes() {
    return LANES;
  }

  /** For x = m 2^e with m near 1, it is e ln 2 + 2 atanh((m - 1) / (m + 1)). */
  @Override
  public void log(double[] values, double[] out, int from, int to) {
    if (to - from < LANES || !within(values, from, to, Double.MIN_NORMAL, Double.MAX_VALUE)) {
      super.log(values, out, from, to);
      return;
    }
    for (int i = from; i < to; i += LANES) {
      int at = Math.min(i, to - LANES);
      LongVector bits = DoubleVector.fromArray(DOUBLES, values, at).reinterpretAsLongs();
      LongVector e = bits.sub(ROOT_HALF).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
      DoubleVector m =
          bits.sub(e.lanewise(VectorOperators.LSHL, MANTISSA_BITS)).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector square = s.mul(s);
      DoubleVector series = DoubleVector.broadcast(DOUBLES, ATANH[0]);
      for (int k = 1; k < ATANH.length; k++) {
        series = series.fma(square, DoubleVector.broadcast(DOUBLES, ATANH[k]));
      }
      DoubleVector octaves = e.add(WHOLE_BITS).reinterpretAsDoubles().sub(WHOLE);
      series.fma(s, octaves.mul(LN_2)).intoArray(out, at);
    }
  }

  /** For x = e ln 2 + r with a whole e and a small r, it is 2^e e^r. */
  @Override
  public void exp(double[] values, double[] out, int from, int to) {
    if (to - from < LANES || !within(values, from, to, -EXP_REACH, EXP_REACH)) {
      super.exp(values, out, from, to);
      return;
    }
    for (int i = from; i < to; i += LANES) {
      int at = Math.min(i, to - LANES);
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, at);
      DoubleVector e = x.mul(1 / LN_2).add(WHOLE);
      DoubleVector r = x.sub(e.sub(WHOLE).mul(LN_2));
      DoubleVector series = DoubleVector.broadcast(DOUBLES, EXP[0]);
      for (int k = 1; k < EXP.length; k++) {
        series = series.fma(r, DoubleVector.broadcast(DOUBLES, EXP[k]));
      }
      LongVector octaves = e.reinterpretAsLongs().lanewise(VectorOperators.LSHL, MANTISSA_BITS);
      series.reinterpretAsLongs().add(octaves).reinterpretAsDoubles().intoArray(out, at);
    }
  }

  private static boolean within(double[] values, int from, int to, double least, double most) {
    for (int i = from; i < to; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, Math.min(i, to - LANES));
      if (!x.compare(VectorOperators.GE, least)
          .and(x.compare(VectorOperators.LE, most))
          .allTrue()) {
        return false;
      }
    }
    return true;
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
    if (count < 4 * LANES) {
      super.sum(rows, weights, terms, out, count);
      return;
    }
    for (int i = 0; i < count; i += 4 * LANES) {
      int at = Math.min(i, count - 4 * LANES);
      DoubleVector a = DoubleVector.zero(DOUBLES);
      DoubleVector b = a;
      DoubleVector c = a;
      DoubleVector d = a;
      for (int term = 0; term < terms; term++) {
        double[] row = rows[term];
        DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[term]);
        d = weight.fma(DoubleVector.fromArray(DOUBLES, row, at + 3 * LANES), d);
        a = weight.fma(DoubleVector.fromArray(DOUBLES, row, at), a);
        b = weight.fma(DoubleVector.fromArray(DOUBLES, row, at + LANES), b);
        c = weight.fma(DoubleVector.fromArray(DOUBLES, row, at + 2 * LANES), c);
      }
      a.intoArray(out, at);
      b.intoArray(out, at + LANES);
      c.intoArray(out, at + 2 * LANES);
      d.intoArray(out, at + 3 * LANES);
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
