package undertone.spectra.interference;

import java.util.Arrays;
import java.util.BitSet;

/** A spectrum's mean logarithm over steps of a quarter octave or more. */
final class Outline {
  private static final double STEP = Math.pow(2, 0.25);
  private static final int MIN_BINS = 2;
  private static final int MAX_STEPS = 128;

  final double[] logHz = new double[MAX_STEPS];
  final double[] logPower = new double[MAX_STEPS];
  final double[] variance = new double[MAX_STEPS];
  int count;

  Outline(LongTermSpectrum spectrum, BitSet leftOut) {
    double[] hz = spectrum.hz;
    // The steps are laid from the top, so that the last one is whole.
    double edgeHz = hz[hz.length - 1];
    while (edgeHz / STEP > hz[0]) {
      edgeHz /= STEP;
    }
    for (int bin = 0; bin < hz.length && count < MAX_STEPS; edgeHz *= STEP) {
      int used = 0;
      double sumHz = 0;
      double sum = 0;
      for (; bin < hz.length && (hz[bin] <= edgeHz * (1 + 1e-9) || used < MIN_BINS); bin++) {
        if (!leftOut.get(bin)) {
          used++;
          sumHz += hz[bin];
          sum += spectrum.logPower[bin];
        }
      }
      if (used > 0) {
        logHz[count] = Math.log(sumHz / used);
        logPower[count] = sum / used;
        variance[count++] = spectrum.binVariance() * Math.min(1, spectrum.binsPerValue / used);
      }
      while (bin < hz.length && edgeHz * STEP < hz[bin]) {
        edgeHz *= STEP;
      }
    }
  }

  /** The first step at or above a log frequency. */
  int stepAt(double atLogHz) {
    int found = Arrays.binarySearch(logHz, 0, count, atLogHz);
    return found >= 0 ? found : -found - 1;
  }

  /** The highest level of some steps for a sign of 1, and the lowest for -1. */
  double extreme(int first, int end, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = first; i < end; i++) {
      most = Math.max(most, sign * logPower[i]);
    }
    return sign * most;
  }
}
