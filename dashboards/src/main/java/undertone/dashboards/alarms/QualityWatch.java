package undertone.dashboards.alarms;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.results.Quality;

/**
 * Finds channels whose windows are mostly unusable. Bad time fills an account and good time drains
 * it, so a contact that comes and goes is caught, and one good window does not end the alarm.
 */
final class QualityWatch extends Watch {
  private final double forS;
  private final double[] badS;
  private final Quality[] reasons;

  QualityWatch(List<String> labels, double forS) {
    super(AlarmSettings.POOR_QUALITY, Alarm.Kind.TECHNICAL, labels);
    this.forS = forS;
    badS = new double[labels.size()];
    reasons = new Quality[labels.size()];
    Arrays.fill(reasons, Quality.OK);
  }

  void accept(int channel, Quality quality, double stepS) {
    switch (quality) {
      case SKIPPED, DOWN, CALIBRATING -> {
        return; // These say nothing about the signal.
      }
      case EXCLUDED -> badS[channel] = 0;
      case OK, SUPPRESSION, RHYTHMIC -> badS[channel] = Math.max(0, badS[channel] - stepS);
      default -> {
        reasons[channel] = quality;
        badS[channel] = Math.min(Math.max(forS, stepS), badS[channel] + stepS);
      }
    }
    if (badS[channel] < RuleWatch.ROUNDING_S) {
      broken.clear(channel);
    } else if (badS[channel] >= forS - RuleWatch.ROUNDING_S) {
      broken.set(channel);
    }
  }

  @Override
  boolean restore(Alarm alarm) {
    if (!labels.isEmpty() && Double.isFinite(forS)) {
      broken.or(placesOf(alarm.channels()));
      broken.stream().forEach(channel -> badS[channel] = forS);
    }
    return !broken.isEmpty();
  }

  @Override
  void reset() {
    super.reset();
    Arrays.fill(badS, 0);
  }

  @Override
  String message() {
    List<String> named = broken.stream().mapToObj(c -> labels.get(c) + reason(reasons[c])).toList();
    return "Poor quality on " + some(named) + ".";
  }

  /** A restored alarm has none until the next bad window. */
  private static String reason(Quality quality) {
    return quality == Quality.OK ? "" : " (" + quality.word().replace('_', ' ') + ")";
  }
}
