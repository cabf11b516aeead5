package undertone.dashboards.plot;

/**
 * An axis of a plot. A limit that is NaN is taken from the data.
 *
 * @param label what is measured, with its unit
 * @param linearTo a logarithmic axis is linear from 0 up to this; 0 for one that is not
 */
public record Axis(String label, boolean logarithmic, double linearTo, double low, double high) {
  public static Axis linear(String label) {
    return new Axis(label, false, 0, Double.NaN, Double.NaN);
  }

  public static Axis log(String label) {
    return new Axis(label, true, 0, Double.NaN, Double.NaN);
  }

  /** Linear up to a value, which takes the room of a decade, and logarithmic above it. */
  public static Axis logAbove(String label, double linearTo) {
    return new Axis(label, true, linearTo, Double.NaN, Double.NaN);
  }

  public Axis between(double newLow, double newHigh) {
    return new Axis(label, logarithmic, linearTo, newLow, newHigh);
  }

  /** The value in the axis's own even units; not finite where it cannot be drawn. */
  double even(double value) {
    if (linearTo > 0) {
      return value <= linearTo ? value / linearTo : 1 + Math.log10(value / linearTo);
    }
    return logarithmic ? Math.log10(value) : value;
  }
}
