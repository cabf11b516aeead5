package undertone.models;

/** A power spectrum. */
@FunctionalInterface
public interface Spectrum {
  /** Half the step in log frequency over which a local slope is taken. */
  double SLOPE_STEP = 1e-4;

  /** The one-sided density at a frequency above zero: finite, and never negative. */
  double power(double frequencyHz);

  /** The local exponent, positive where power falls; NaN where there is no power. */
  default double localExponent(double frequencyHz) {
    double below = power(frequencyHz * Math.exp(-SLOPE_STEP));
    double above = power(frequencyHz * Math.exp(SLOPE_STEP));
    boolean resolved = below >= Double.MIN_NORMAL && above >= Double.MIN_NORMAL;
    return resolved ? Math.log(below / above) / (2 * SLOPE_STEP) : Double.NaN;
  }

  /** The exponent of a straight line through evenly spaced frequencies, on log-log axes. */
  default double plainExponent(double lowHz, double highHz) {
    var line = new org.apache.commons.math3.stat.regression.SimpleRegression();
    int steps = 1000;
    for (int i = 0; i <= steps; i++) {
      double frequencyHz = lowHz + (highHz - lowHz) * i / steps;
      line.addData(Math.log(frequencyHz), Math.log(power(frequencyHz)));
    }
    return -line.getSlope();
  }
}
