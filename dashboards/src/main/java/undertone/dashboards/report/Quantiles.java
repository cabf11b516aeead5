package undertone.dashboards.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.ToDoubleFunction;

/** Order statistics that pass over unknown values. */
public final class Quantiles {
  private final double[] sorted;

  Quantiles(double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        known[count++] = value;
      }
    }
    sorted = Arrays.copyOf(known, count);
    Arrays.sort(sorted);
  }

  /** Of one value of each item. */
  public static <T> Quantiles of(Collection<T> items, ToDoubleFunction<T> value) {
    double[] values = new double[items.size()];
    int count = 0;
    for (T item : items) {
      values[count++] = value.applyAsDouble(item);
    }
    return new Quantiles(values);
  }

  /** Of about ten thousand cells, taken evenly: enough to set a colour scale. */
  static Quantiles ofCells(double[][] table) {
    int columns = table[0].length;
    int cells = table.length * columns;
    double[] some = new double[Math.min(cells, 10_007)];
    for (int i = 0; i < some.length; i++) {
      int cell = (int) ((long) i * cells / some.length);
      some[i] = table[cell / columns][cell % columns];
    }
    return new Quantiles(some);
  }

  public int count() {
    return sorted.length;
  }

  /** NaN where there was no value. */
  public double quantile(double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = share * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + (place - (int) place) * (sorted[(int) Math.ceil(place)] - below);
  }

  public double median() {
    return quantile(0.5);
  }
}
