package undertone.spectra.welch;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The products of {@link BandTransform} on the Vector API, loaded by name. No lane meets another,
 * so the bits are the same interpreted or compiled.
 */
final class VectorBandTransform extends BandTransform {
  /** Wider registers would mostly hold padding. */
  private static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() >= 8
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  VectorBandTransform(int length, int topBin, int rows) {
    super(length, topBin, rows, LANES);
    if (LANES < 4) {
      throw new UnsupportedOperationException("this processor has no vector registers");
    }
  }

  @Override
  void transformTwoColumns(int vector, int column) {
    FloatVector real = FloatVector.zero(SPECIES);
    FloatVector imaginary = real;
    FloatVector nextReal = real;
    FloatVector nextImaginary = real;
    int phasor = vector * folded * 2 * LANES;
    int first = column * folded * 2;
    int next = first + folded * 2;
    for (int i = 0; i < 2 * folded; i += 2) {
      FloatVector cos = FloatVector.fromArray(SPECIES, down, phasor + i * LANES);
      FloatVector sin = FloatVector.fromArray(SPECIES, down, phasor + i * LANES + LANES);
      real = real.add(cos.mul(table[first + i]));
      imaginary = imaginary.add(sin.mul(table[first + i + 1]));
      nextReal = nextReal.add(cos.mul(table[next + i]));
      nextImaginary = nextImaginary.add(sin.mul(table[next + i + 1]));
    }
    int at = column * 2 * LANES;
    real.intoArray(spectra, at);
    imaginary.intoArray(spectra, at + LANES);
    nextReal.intoArray(spectra, at + 2 * LANES);
    nextImaginary.intoArray(spectra, at + 3 * LANES);
  }

  @Override
  void delay(int vector) {
    int phasor = vector * (columns + 1) * 2 * LANES;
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
      realCos = realCos.add(real.mul(cos));
      realSin = realSin.add(real.mul(sin));
      imaginaryCos = imaginaryCos.add(imaginary.mul(cos));
      imaginarySin = imaginarySin.add(imaginary.mul(sin));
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
