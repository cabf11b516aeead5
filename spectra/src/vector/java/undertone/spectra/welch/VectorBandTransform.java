package undertone.spectra.welch;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The products of {@link BandTransform} on the Vector API, loaded by name. No lane meets another,
 * so the bits are the same interpreted or compiled.
 */
final class VectorBandTransform extends BandTransform {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> NARROWED =
      VectorSpecies.of(float.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
  private static final VectorShuffle<Float> REVERSED = FLOATS.shuffleFromOp(i -> LANES - 1 - i);

  VectorBandTransform(Table table) {
    super(table);
  }

  @Override
  void taper(double[] uv, double offsetUv, float[] gains, int from) {
    int at = 0;
    for (int end = DOUBLES.loopBound(uv.length); at < end; at += LANES / 2) {
      DoubleVector wide = DoubleVector.fromArray(DOUBLES, uv, at).sub(offsetUv);
      FloatVector narrow = (FloatVector) wide.convertShape(VectorOperators.D2F, NARROWED, 0);
      narrow.mul(FloatVector.fromArray(NARROWED, gains, from + at)).intoArray(samples, at);
    }
    for (; at < uv.length; at++) {
      samples[at] = (float) (uv[at] - offsetUv) * gains[from + at];
    }
  }

  @Override
  void fold(int column, int place) {
    int rows = table.rows();
    for (int row = 0; row < folded; row++) {
      // The first row, and a middle one, have the zeros after the segment for a partner.
      int partner = 2 * row == rows ? rows : rows - row;
      FloatVector own = FloatVector.fromArray(FLOATS, samples, row * table.columns() + column);
      FloatVector other =
          FloatVector.fromArray(FLOATS, samples, partner * table.columns() + column);
      own.add(other).intoArray(tiles, place + row * 2 * LANES);
      own.sub(other).intoArray(tiles, place + row * 2 * LANES + LANES);
    }
  }

  @Override
  void transformFourColumns(float[] phasors, int column, int place) {
    FloatVector real0 = FloatVector.zero(FLOATS);
    FloatVector real1 = real0;
    FloatVector real2 = real0;
    FloatVector real3 = real0;
    FloatVector imaginary0 = real0;
    FloatVector imaginary1 = real0;
    FloatVector imaginary2 = real0;
    FloatVector imaginary3 = real0;
    for (int row = 0; row < phasors.length; row += 2 * LANES) {
      FloatVector cos = FloatVector.fromArray(FLOATS, phasors, row);
      FloatVector sin = FloatVector.fromArray(FLOATS, phasors, row + LANES);
      int at = place + row;
      real0 = cos.fma(FloatVector.broadcast(FLOATS, tiles[at]), real0);
      real1 = cos.fma(FloatVector.broadcast(FLOATS, tiles[at + 1]), real1);
      real2 = cos.fma(FloatVector.broadcast(FLOATS, tiles[at + 2]), real2);
      real3 = cos.fma(FloatVector.broadcast(FLOATS, tiles[at + 3]), real3);
      imaginary0 = sin.fma(FloatVector.broadcast(FLOATS, tiles[at + LANES]), imaginary0);
      imaginary1 = sin.fma(FloatVector.broadcast(FLOATS, tiles[at + LANES + 1]), imaginary1);
      imaginary2 = sin.fma(FloatVector.broadcast(FLOATS, tiles[at + LANES + 2]), imaginary2);
      imaginary3 = sin.fma(FloatVector.broadcast(FLOATS, tiles[at + LANES + 3]), imaginary3);
    }
    int at = column * 2 * LANES;
    real0.intoArray(columnSpectra, at);
    imaginary0.intoArray(columnSpectra, at + LANES);
    real1.intoArray(columnSpectra, at + 2 * LANES);
    imaginary1.intoArray(columnSpectra, at + 3 * LANES);
    real2.intoArray(columnSpectra, at + 4 * LANES);
    imaginary2.intoArray(columnSpectra, at + 5 * LANES);
    real3.intoArray(columnSpectra, at + 6 * LANES);
    imaginary3.intoArray(columnSpectra, at + 7 * LANES);
  }

  @Override
  void delay(int vector) {
    for (int pair = 0; pair < pairs; pair++) {
      int phasor = (vector * pairs + pair) * 2 * LANES;
      FloatVector cos = FloatVector.fromArray(FLOATS, delays, phasor);
      FloatVector sin = FloatVector.fromArray(FLOATS, delays, phasor + LANES);
      int left = pair * 2 * LANES;
      int right = (table.columns() - 1 - pair) * 2 * LANES;
      FloatVector realLeft = FloatVector.fromArray(FLOATS, columnSpectra, left);
      FloatVector realRight = FloatVector.fromArray(FLOATS, columnSpectra, right);
      FloatVector imaginaryLeft = FloatVector.fromArray(FLOATS, columnSpectra, left + LANES);
      FloatVector imaginaryRight = FloatVector.fromArray(FLOATS, columnSpectra, right + LANES);
      FloatVector realSum = realLeft.add(realRight);
      FloatVector imaginarySum = imaginaryLeft.add(imaginaryRight);
      FloatVector realDifference = realLeft.sub(realRight);
      FloatVector imaginaryDifference = imaginaryLeft.sub(imaginaryRight);
      int at = pair * 4 * LANES;
      realSum.mul(cos).sub(imaginaryDifference.mul(sin)).intoArray(spectra, at);
      imaginarySum.fma(cos, realDifference.mul(sin)).intoArray(spectra, at + LANES);
      realDifference.mul(cos).sub(imaginarySum.mul(sin)).intoArray(spectra, at + 2 * LANES);
      imaginaryDifference.fma(cos, realSum.mul(sin)).intoArray(spectra, at + 3 * LANES);
    }
  }

  @Override
  void transformTwiceAcross(int vector, int m) {
    FloatVector realCos0 = FloatVector.zero(FLOATS);
    FloatVector realSin0 = realCos0;
    FloatVector imaginaryCos0 = realCos0;
    FloatVector imaginarySin0 = realCos0;
    FloatVector realCos1 = realCos0;
    FloatVector realSin1 = realCos0;
    FloatVector imaginaryCos1 = realCos0;
    FloatVector imaginarySin1 = realCos0;
    int phasor = m * pairs * 2;
    for (int at = 0; at < spectra.length; at += 4 * LANES, phasor += 4) {
      FloatVector real = FloatVector.fromArray(FLOATS, spectra, at);
      FloatVector imaginary = FloatVector.fromArray(FLOATS, spectra, at + LANES);
      FloatVector cos0 = FloatVector.broadcast(FLOATS, across[phasor]);
      FloatVector cos1 = FloatVector.broadcast(FLOATS, across[phasor + 1]);
      realCos0 = real.fma(cos0, realCos0);
      realCos1 = real.fma(cos1, realCos1);
      imaginaryCos0 = imaginary.fma(cos0, imaginaryCos0);
      imaginaryCos1 = imaginary.fma(cos1, imaginaryCos1);
      real = FloatVector.fromArray(FLOATS, spectra, at + 2 * LANES);
      imaginary = FloatVector.fromArray(FLOATS, spectra, at + 3 * LANES);
      FloatVector sin0 = FloatVector.broadcast(FLOATS, across[phasor + 2]);
      FloatVector sin1 = FloatVector.broadcast(FLOATS, across[phasor + 3]);
      realSin0 = real.fma(sin0, realSin0);
      realSin1 = real.fma(sin1, realSin1);
      imaginarySin0 = imaginary.fma(sin0, imaginarySin0);
      imaginarySin1 = imaginary.fma(sin1, imaginarySin1);
    }
    int above = zeroBin + m * table.rows() + vector * LANES;
    int below = zeroBin + m * table.rows() - vector * LANES - (LANES - 1);
    FloatVector x = realCos0.add(imaginarySin0);
    FloatVector y = imaginaryCos0.sub(realSin0);
    x.fma(x, y.mul(y)).rearrange(REVERSED).intoArray(squares, below);
    x = realCos0.sub(imaginarySin0);
    y = imaginaryCos0.add(realSin0);
    x.fma(x, y.mul(y)).intoArray(squares, above);
    x = realCos1.add(imaginarySin1);
    y = imaginaryCos1.sub(realSin1);
    x.fma(x, y.mul(y)).rearrange(REVERSED).intoArray(squares, below + table.rows());
    x = realCos1.sub(imaginarySin1);
    y = imaginaryCos1.add(realSin1);
    x.fma(x, y.mul(y)).intoArray(squares, above + table.rows());
  }

  @Override
  void widen() {
    for (int bin = 0; bin < power.length; bin += LANES / 2) {
      FloatVector narrow = FloatVector.fromArray(NARROWED, squares, zeroBin + bin);
      ((DoubleVector) narrow.convertShape(VectorOperators.F2D, DOUBLES, 0)).intoArray(power, bin);
    }
  }
}
