package undertone.spectra.welch;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The products of {@link BandTransform} on the Vector API, loaded by name. No lane meets another,
 * so the bits are the same interpreted or compiled.
 */
final class VectorBandTransform extends BandTransform {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> NARROWED =
      VectorSpecies.of(
          float.class, VectorShape.forBitSize(Math.max(64, SPECIES.vectorBitSize() / 2)));

  /** Without a fused multiply-add in hardware, as on x86 before AVX2, Java's is very slow. */
  static final boolean USABLE = LANES >= ("aarch64".equals(System.getProperty("os.arch")) ? 4 : 8);

  VectorBandTransform(int length, int topBin, int rows) {
    super(length, topBin, rows, LANES);
  }

  @Override
  void narrow(double[] segment) {
    int i = 0;
    for (; i + DOUBLES.length() <= segment.length; i += DOUBLES.length()) {
      DoubleVector wide = DoubleVector.fromArray(DOUBLES, segment, i);
      ((FloatVector) wide.convertShape(VectorOperators.D2F, NARROWED, 0)).intoArray(samples, i);
    }
    for (; i < segment.length; i++) {
      samples[i] = (float) segment[i];
    }
  }

  @Override
  void fold(int row, int upper, int lower) {
    for (int column = 0; column < columns; column += LANES) {
      FloatVector own = FloatVector.fromArray(SPECIES, samples, upper + column);
      FloatVector mirrored = FloatVector.fromArray(SPECIES, samples, lower + column);
      own.add(mirrored).intoArray(sums, row * paddedColumns + column);
      own.sub(mirrored).intoArray(differences, row * paddedColumns + column);
    }
  }

  @Override
  void transformFourColumns(int vector, int column) {
    FloatVector real0 = FloatVector.zero(SPECIES);
    FloatVector real1 = real0;
    FloatVector real2 = real0;
    FloatVector real3 = real0;
    FloatVector imaginary0 = real0;
    FloatVector imaginary1 = real0;
    FloatVector imaginary2 = real0;
    FloatVector imaginary3 = real0;
    int phasor = vector * folded * LANES;
    for (int at = column; at < folded * paddedColumns; at += paddedColumns, phasor += LANES) {
      FloatVector cos = FloatVector.fromArray(SPECIES, cosines, phasor);
      real3 = cos.fma(FloatVector.broadcast(SPECIES, sums[at + 3]), real3);
      real0 = cos.fma(FloatVector.broadcast(SPECIES, sums[at]), real0);
      real1 = cos.fma(FloatVector.broadcast(SPECIES, sums[at + 1]), real1);
      real2 = cos.fma(FloatVector.broadcast(SPECIES, sums[at + 2]), real2);
      FloatVector sin = FloatVector.fromArray(SPECIES, sines, phasor);
      imaginary3 = sin.fma(FloatVector.broadcast(SPECIES, differences[at + 3]), imaginary3);
      imaginary0 = sin.fma(FloatVector.broadcast(SPECIES, differences[at]), imaginary0);
      imaginary1 = sin.fma(FloatVector.broadcast(SPECIES, differences[at + 1]), imaginary1);
      imaginary2 = sin.fma(FloatVector.broadcast(SPECIES, differences[at + 2]), imaginary2);
    }
    int at = column * 2 * LANES;
    real0.intoArray(spectra, at);
    imaginary0.intoArray(spectra, at + LANES);
    real1.intoArray(spectra, at + 2 * LANES);
    imaginary1.intoArray(spectra, at + 3 * LANES);
    real2.intoArray(spectra, at + 4 * LANES);
    imaginary2.intoArray(spectra, at + 5 * LANES);
    real3.intoArray(spectra, at + 6 * LANES);
    imaginary3.intoArray(spectra, at + 7 * LANES);
  }

  @Override
  void delay(int vector) {
    int phasor = vector * columns * 2 * LANES;
    for (int at = 0; at < columns * 2 * LANES; at += 2 * LANES) {
      FloatVector cos = FloatVector.fromArray(SPECIES, delays, phasor + at);
      FloatVector sin = FloatVector.fromArray(SPECIES, delays, phasor + at + LANES);
      FloatVector real = FloatVector.fromArray(SPECIES, spectra, at);
      FloatVector imaginary = FloatVector.fromArray(SPECIES, spectra, at + LANES);
      real.mul(cos).sub(imaginary.mul(sin)).intoArray(spectra, at);
      real.mul(sin).add(imaginary.mul(cos)).intoArray(spectra, at + LANES);
    }
  }

  @Override
  void transformAcross(int vector, int m) {
    FloatVector realCos = FloatVector.zero(SPECIES);
    FloatVector realSin = realCos;
    FloatVector imaginaryCos = realCos;
    FloatVector imaginarySin = realCos;
    int phasor = m * columns * 2;
    for (int i = 0; i < 2 * columns; i += 2) {
      FloatVector real = FloatVector.fromArray(SPECIES, spectra, i * LANES);
      FloatVector imaginary = FloatVector.fromArray(SPECIES, spectra, i * LANES + LANES);
      FloatVector cos = FloatVector.broadcast(SPECIES, across[phasor + i]);
      FloatVector sin = FloatVector.broadcast(SPECIES, across[phasor + i + 1]);
      realCos = real.fma(cos, realCos);
      realSin = real.fma(sin, realSin);
      imaginaryCos = imaginary.fma(cos, imaginaryCos);
      imaginarySin = imaginary.fma(sin, imaginarySin);
    }
    int at = (vector * groups + m) * 2 * LANES;
    FloatVector x = realCos.sub(imaginarySin);
    FloatVector y = imaginaryCos.add(realSin);
    x.mul(x).add(y.mul(y)).intoArray(squares, at);
    x = realCos.add(imaginarySin);
    y = imaginaryCos.sub(realSin);
    x.mul(x).add(y.mul(y)).intoArray(squares, at + LANES);
  }
}
