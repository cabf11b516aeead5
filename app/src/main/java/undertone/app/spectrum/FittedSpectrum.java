package undertone.app.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undertone.spectra.fit.Averaging;
import undertone.spectra.results.Fit;

/** One spectrum of a file, with any declared roll-off divided out, and its fit. */
public final class FittedSpectrum {
  private static final double SLOPE_STEP = 1e-4;
  private static final int CURVE_POINTS = 300;

  final String label;
  final double[] frequencyHz;
  final double[] uv2PerHz;
  final Fit fit;
  final Averaging averaging;

  public FittedSpectrum(
      String label, double[] frequencyHz, double[] uv2PerHz, Fit fit, Averaging averaging) {
    this.label = label;
    this.frequencyHz = frequencyHz;
    this.uv2PerHz = uv2PerHz;
    this.fit = fit;
    this.averaging = averaging;
  }

  public boolean hasValues() {
    return fit.quality.hasValues();
  }

  /** Frequencies at even ratios across the fitted band. */
  double[] across(int points) {
    return IntStream.range(0, points)
        .mapToDouble(i -> fit.lowHz * Math.pow(fit.highHz / fit.lowHz, i / (points - 1.0)))
        .toArray();
  }

  double[] curveHz() {
    return across(CURVE_POINTS);
  }

  double broadbandExponentAt(double hz) {
    double below = fit.broadbandAt(hz * Math.exp(-SLOPE_STEP));
    return Math.log(below / fit.broadbandAt(hz * Math.exp(SLOPE_STEP))) / (2 * SLOPE_STEP);
  }

  /**
   * The plain slope of the measured spectrum over the octave around a frequency, rhythms and all.
   */
  double measuredExponentAt(double hz) {
    var line = new SimpleRegression();
    int found = Arrays.binarySearch(frequencyHz, hz / Math.sqrt(2));
    for (int i = found < 0 ? -found - 1 : found;
        i < frequencyHz.length && frequencyHz[i] <= hz * Math.sqrt(2);
        i++) {
      if (uv2PerHz[i] > 0 && !isMains(frequencyHz[i])) {
        line.addData(Math.log(frequencyHz[i]), Math.log(uv2PerHz[i]));
      }
    }
    return line.getN() < 3 ? Double.NaN : -line.getSlope();
  }

  private boolean isMains(double hz) {
    return hz > fit.mainsHz / 2 && Math.abs(Math.IEEEremainder(hz, fit.mainsHz)) < 3;
  }
}
