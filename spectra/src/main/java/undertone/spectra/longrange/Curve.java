package undertone.spectra.longrange;

import java.util.List;
import java.util.Optional;

/** A measure at each scale that has enough data, shortest first, an octave apart. */
public record Curve(List<Point> points) {
  /** Two octaves. */
  private static final int MIN_POINTS = 3;

  /**
   * The measure at one scale.
   *
   * @param logBias how far chance alone leaves the value's logarithm too low, on average
   */
  public record Point(double scaleS, double value, double logBias) {}

  /** A number, and the shortest and longest scale behind it. */
  public record Measure(double value, double fromS, double toS) {}

  /** The part of the curve from one scale to another, both included. */
  public Curve between(double fromS, double toS) {
    return new Curve(points.stream().filter(p -> p.scaleS >= fromS && p.scaleS <= toS).toList());
  }

  /** The least-squares slope on logarithmic axes, with equal weight for every octave. */
  public Optional<Measure> slope() {
    int count = points.size();
    if (count < MIN_POINTS) {
      return Optional.empty();
    }
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < count; i++) {
      double x = (i - (count - 1) / 2.0) * Math.log(2);
      covariance += x * (Math.log(points.get(i).value) + points.get(i).logBias);
      variance += x * x;
    }
    double slope = covariance / variance;
    return Double.isFinite(slope)
        ? Optional.of(new Measure(slope, points.get(0).scaleS, points.get(count - 1).scaleS))
        : Optional.empty();
  }
}
