package undertone.spectra.interference;

import java.util.Arrays;
import java.util.BitSet;

/** A spectrum's mean logarithm over steps of a quarter octave or more. */
final class Outline {
  private static final double STEP = Math.pow(2, 0.25);
  private static final int MIN_BINS = 2;

  final double[] logHz;
  final double[] logPower;
  final double[] variance;
  int count;

  Outline(LongTermSpectrum spectrum, BitSet leftOut) {
    double[] hz = spectrum.hz;
    int most = (int) Math.min(hz.length, 3 + Math.log(hz[hz.length - 1] / hz[0]) / Math.log(STEP));
    logHz = new double[most];
    logPower = new double[most];
    variance = new double[most];
    // The steps are laid from the top, so that the last one is whole.
    double edgeHz = hz[hz.length - 1];
    while (edgeHz / STEP > hz[0]) {
      edgeHz /= STEP;
    }
    for (int bin = 0; bin < hz.length && count < most; edgeHz *= STEP) {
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
