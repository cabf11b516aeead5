package undertone.dashboards.report;

/** A running mean and spread that passes over unknown values. */
final class RunningMean {
  private long count;
  private double sum;
  private double squares;

  void add(double value) {
    if (Double.isFinite(value)) {
      count++;
      sum += value;
      squares += value * value;
    }
  }

  long count() {
    return count;
  }

  /** NaN where there was no value. */
  double value() {
    return sum / count;
  }

  double standardDeviation() {
    return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * value()) / (count - 1));
  }
}
