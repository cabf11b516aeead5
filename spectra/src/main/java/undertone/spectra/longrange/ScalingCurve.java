package undertone.spectra.longrange;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A measure at each scale that has enough data, shortest first, an octave apart. */
public record ScalingCurve(List<Point> points) {
  /** Two octaves. */
  private static final int MIN_POINTS = 3;

  /** Octaves weigh the same, but for the last few, whose few boxes would add mostly noise. */
  private static final int FULL_WEIGHT_BOXES = 128;

  /**
   * The measure at one scale.
   *
   * @param boxes how many stretches of that length the series holds
   * @param logBias how far chance alone leaves the value's logarithm too low, on average
   */
  public record Point(double scaleS, double value, long boxes, double logBias) {}

  /** A number, and the shortest and longest scale behind it. */
  public record Measure(double value, double fromS, double toS) {}

  /** The part of the curve from one scale to another, both included. */
  public ScalingCurve between(double fromS, double toS) {
    return new ScalingCurve(
        points.stream().filter(p -> p.scaleS >= fromS && p.scaleS <= toS).toList());
  }

  /** The least-squares slope on logarithmic axes. */
  public Optional<Measure> slope() {
    int count = points.size();
    if (count < MIN_POINTS) {
      return Optional.empty();
    }
    double slope = slopeOf(point -> Math.log(point.value) + point.logBias);
    return Double.isFinite(slope)
        ? Optional.of(new Measure(slope, points.get(0).scaleS, points.get(count - 1).scaleS))
        : Optional.empty();
  }

  /** The slope of anything against the logarithm of the scale. */
  double slopeOf(ToDoubleFunction<Point> height) {
    double weights = 0;
    double centre = 0;
    for (int i = 0; i < points.size(); i++) {
      weights += weight(i);
      centre += weight(i) * i;
    }
    centre /= weights;
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < points.size(); i++) {
      covariance += weight(i) * (i - centre) * height.applyAsDouble(points.get(i));
      variance += weight(i) * (i - centre) * (i - centre);
    }
    return covariance / variance / Math.log(2);
  }

  private double weight(int index) {
    return (double) Math.min(points.get(index).boxes, FULL_WEIGHT_BOXES);
  }
}
