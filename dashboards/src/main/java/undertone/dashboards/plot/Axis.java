package undertone.dashboards.plot;

/**
 * An axis of a plot. A limit that is NaN is taken from the data.
 *
 * @param label what is measured, with its unit
 */
public record Axis(String label, boolean logarithmic, double low, double high) {
  public static Axis linear(String label) {
    return new Axis(label, false, Double.NaN, Double.NaN);
  }

  public static Axis log(String label) {
    return new Axis(label, true, Double.NaN, Double.NaN);
  }

  public Axis between(double newLow, double newHigh) {
    return new Axis(label, logarithmic, newLow, newHigh);
  }

  /** The value in the axis's own even units; not finite where it cannot be drawn. */
  double even(double value) {
    return logarithmic ? Math.log10(value) : value;
  }
}
