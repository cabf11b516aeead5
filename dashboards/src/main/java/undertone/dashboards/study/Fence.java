package undertone.dashboards.study;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import undertone.dashboards.report.Quantiles;

/** Tells outliers by their distance from the median, in robust standard deviations. */
record Fence(double median, double reach) {
  static final double DEVIATIONS = 3.5;

  /** Fewer values than this say nothing of what is usual. */
  static final int MIN_VALUES = 5;

  /** The standard deviation of a normal distribution, over its median absolute deviation. */
  private static final double SD_PER_MAD = 1.4826;

  /** No value within {@code leastReach} of the median is an outlier, however alike the rest are. */
  static <T> Fence around(Collection<T> items, ToDoubleFunction<T> value, double leastReach) {
    Quantiles values = Quantiles.of(items, value);
    double median = values.median();
    double mad = Quantiles.of(items, item -> Math.abs(value.applyAsDouble(item) - median)).median();
    return new Fence(
        median,
        values.count() < MIN_VALUES
            ? Double.POSITIVE_INFINITY
            : Math.max(leastReach, DEVIATIONS * SD_PER_MAD * mad));
  }

  boolean excludes(double value) {
    return Math.abs(value - median) > reach;
  }
}
