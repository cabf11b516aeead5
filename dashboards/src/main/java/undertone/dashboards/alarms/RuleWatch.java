package undertone.dashboards.alarms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Html;

/**
 * Judges one rule on each of its channels. Only good signal moves it, either way: an alarm is
 * neither raised nor ended on a value that cannot be trusted.
 */
final class RuleWatch extends Watch {
  /** Sums of hops fall a little short of the time that they add up to. */
  static final double ROUNDING_S = 1e-6;

  final AlarmSettings.Rule rule;

  /** The places of the channels that the rule covers. */
  final int[] covered;

  /** The rule's labels that the stream lacks. */
  final List<String> missing = new ArrayList<>();

  private final Track[] tracks;

  /** One channel's history. */
  private static final class Track {
    double baselineSum;
    double baselineS;
    double average;
    double averagedS;
    double beyondS;
    double blindS;
  }

  RuleWatch(AlarmSettings.Rule rule, List<String> labels) {
    super(rule.name(), Alarm.Kind.PHYSIOLOGICAL, labels);
    this.rule = rule;
    boolean[] chosen = new boolean[labels.size()];
    Arrays.fill(chosen, rule.channels().isEmpty());
    for (String wanted : rule.channels()) {
      int place = find(labels, wanted);
      if (place < 0) {
        missing.add(wanted);
      } else {
        chosen[place] = true;
      }
    }
    covered = IntStream.range(0, chosen.length).filter(c -> chosen[c]).toArray();
    tracks = new Track[labels.size()];
    Arrays.setAll(tracks, channel -> new Track());
  }

  /** An exact label, or else one that differs only in case or in the dots that pad EDF labels. */
  private static int find(List<String> labels, String wanted) {
    int place = labels.indexOf(wanted);
    for (int i = 0; place < 0 && i < labels.size(); i++) {
      place = labels.get(i).replace(".", "").equalsIgnoreCase(wanted.replace(".", "")) ? i : -1;
    }
    return place;
  }

  /** Takes a channel's next value; NaN where it is unknown or the signal is not good. */
  void accept(int channel, double value, double stepS) {
    Track track = tracks[channel];
    if (Double.isNaN(value)) {
      track.blindS += stepS;
      if (track.blindS > rule.forS()) {
        track.beyondS = track.averagedS = 0;
      }
      return;
    }
    track.blindS = 0;
    // A plain mean until the time constant has passed, so that the first value does not linger.
    track.averagedS = Math.min(track.averagedS + stepS, Math.max(stepS, rule.averageS()));
    track.average += (value - track.average) * stepS / track.averagedS;
    if (!hasBaseline(track)) {
      track.baselineSum += value * stepS;
      track.baselineS += stepS;
    }
    double excess = excess(track);
    if (excess > 0) {
      track.beyondS += stepS;
      if (track.beyondS >= rule.forS() - ROUNDING_S) {
        broken.set(channel);
      }
    } else if (excess <= -rule.hysteresis()) {
      track.beyondS = 0;
      broken.clear(channel);
    }
  }

  /** How far the value is beyond its nearest limit; negative inside them all. */
  private double excess(Track track) {
    double excess = Double.NEGATIVE_INFINITY;
    if (!Double.isNaN(rule.above())) {
      excess = track.average - rule.above();
    }
    if (!Double.isNaN(rule.below())) {
      excess = Math.max(excess, rule.below() - track.average);
    }
    if (!Double.isNaN(rule.change()) && hasBaseline(track)) {
      excess = Math.max(excess, Math.abs(track.average - baseline(track)) - rule.change());
    }
    return excess;
  }

  private boolean hasBaseline(Track track) {
    return track.baselineS > 0 && track.baselineS >= rule.baselineS() - ROUNDING_S;
  }

  private static double baseline(Track track) {
    return track.baselineSum / track.baselineS;
  }

  /** No values came for so long, and none is current. */
  void interrupted(double durationS) {
    for (int channel : covered) {
      accept(channel, Double.NaN, Math.max(durationS, ROUNDING_S));
    }
  }

  void forget(int channel) {
    if (tracks[channel].baselineS > 0) {
      tracks[channel] = new Track();
    }
    broken.clear(channel);
  }

  /** Measures a channel's baseline anew, where the rule has one. */
  void rebase(int channel) {
    if (!Double.isNaN(rule.change())) {
      forget(channel);
    }
  }

  @Override
  void reset() {
    for (int channel : covered) {
      forget(channel);
    }
  }

  @Override
  String message() {
    List<String> limits = new ArrayList<>();
    describe(limits, "above ", rule.above(), "");
    describe(limits, "below ", rule.below(), "");
    describe(limits, "more than ", rule.change(), " from its baseline");
    String what =
        rule.value().title + " " + String.join(" or ", limits) + " on " + some(channels());
    int worst = -1;
    for (int c = broken.nextSetBit(0); c >= 0; c = broken.nextSetBit(c + 1)) {
      if (tracks[c].blindS == 0 && (worst < 0 || excess(tracks[c]) > excess(tracks[worst]))) {
        worst = c;
      }
    }
    if (worst < 0) {
      return what + ". Not confirmed now: there is no good signal.";
    }
    String was =
        Double.isNaN(rule.change()) ? "" : ", from " + Html.number(baseline(tracks[worst]), 2);
    return what
        + ". "
        + labels.get(worst)
        + " is at "
        + Html.number(tracks[worst].average, 2)
        + was
        + ".";
  }

  private void describe(List<String> limits, String before, double limit, String after) {
    if (!Double.isNaN(limit)) {
      limits.add(before + Html.figures(limit, 6) + rule.value().unit + after);
    }
  }
}
