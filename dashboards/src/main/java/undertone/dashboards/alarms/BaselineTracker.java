package undertone.dashboards.alarms;

/** One number of one channel through time: its running average, and its mean at the start. */
final class BaselineTracker {
  private final AlarmSettings.Rule rule;
  private double baselineSum;
  private double baselineS;
  private double average;
  private double averagedS;

  BaselineTracker(AlarmSettings.Rule rule) {
    this.rule = rule;
  }

  void add(double value, double stepS) {
    // A plain mean until the time constant has passed, so that the first value does not linger.
    averagedS = Math.min(averagedS + stepS, Math.max(stepS, rule.averageS()));
    average += (value - average) * stepS / averagedS;
    if (!hasBaseline()) {
      baselineSum += value * stepS;
      baselineS += stepS;
    }
  }

  void restartAverage() {
    averagedS = 0;
  }

  /** Whether the average spans its whole time constant, and so is more than a few noisy values. */
  boolean isSettled() {
    return averagedS >= rule.averageS() - RuleWatch.ROUNDING_S;
  }

  /** Only as much of it as there is so far. */
  SavedAlarms.Baseline saved() {
    return new SavedAlarms.Baseline(baseline(), baselineS);
  }

  void restore(SavedAlarms.Baseline saved) {
    baselineS = saved.seconds();
    baselineSum = saved.mean() * saved.seconds();
  }

  boolean hasBegun() {
    return baselineS > 0;
  }

  boolean hasBaseline() {
    return hasBegun() && baselineS >= rule.baselineS() - RuleWatch.ROUNDING_S;
  }

  double average() {
    return average;
  }

  double baseline() {
    return baselineSum / baselineS;
  }

  /** The average's distance from the baseline, either way. */
  double change() {
    return Math.abs(average - baseline());
  }
}
