package undertone.dashboards.alarms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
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
    final BaselineTracker value;
    double beyondS;
    double blindS;

    /** The good signal since the alarm was acknowledged. */
    double acceptedSum;

    double acceptedS;

    Track(AlarmSettings.Rule rule) {
      value = new BaselineTracker(rule);
    }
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
    Arrays.setAll(tracks, channel -> new Track(rule));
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
        track.beyondS = 0;
        track.value.restartAverage();
      }
      return;
    }
    track.blindS = 0;
    track.value.add(value, stepS);
    adopt(channel, value, stepS);
    double excess = excess(track);
    if (excess > 0) {
      track.beyondS += stepS;
      if (track.beyondS >= rule.forS() - ROUNDING_S) {
        broken.set(channel);
      }
    } else if (excess <= -rule.hysteresis()) {
      track.beyondS = 0;
      if (track.value.isSettled()) {
        broken.clear(channel);
      }
    }
  }

  /**
   * A change that someone has seen becomes the baseline after a while. Otherwise its alarm would
   * stand all night, and the change back would only clear it, without a sound.
   */
  private void adopt(int channel, double value, double stepS) {
    Track track = tracks[channel];
    boolean accepted =
        broken.get(channel) && acknowledged.get(channel) && !Double.isNaN(rule.change());
    track.acceptedSum = accepted ? track.acceptedSum + value * stepS : 0;
    track.acceptedS = accepted ? track.acceptedS + stepS : 0;
    if (track.acceptedS >= rule.rebaseS() - ROUNDING_S) {
      track.value.restore(
          new SavedAlarms.Baseline(track.acceptedSum / track.acceptedS, rule.baselineS()));
      track.beyondS = 0;
      broken.clear(channel);
      announced.clear(channel);
      acknowledged.clear(channel);
    }
  }

  /** How far the value is beyond its nearest limit; negative inside them all. */
  private double excess(Track track) {
    double excess = Double.NEGATIVE_INFINITY;
    if (!Double.isNaN(rule.above())) {
      excess = track.value.average() - rule.above();
    }
    if (!Double.isNaN(rule.below())) {
      excess = Math.max(excess, rule.below() - track.value.average());
    }
    if (!Double.isNaN(rule.change()) && track.value.hasBaseline()) {
      excess = Math.max(excess, track.value.change() - rule.change());
    }
    return excess;
  }

  /** No values came for so long, and none is current. */
  void interrupted(double durationS) {
    for (int channel : covered) {
      accept(channel, Double.NaN, Math.max(durationS, ROUNDING_S));
    }
  }

  void forget(int channel) {
    if (tracks[channel].value.hasBegun()) {
      tracks[channel] = new Track(rule);
    }
    broken.clear(channel);
  }

  /** Measures a channel's baseline anew, where the rule has one. */
  void rebase(int channel) {
    if (!Double.isNaN(rule.change())) {
      forget(channel);
    }
  }

  /** A baseline belongs to a rule only while the rule watches the same value. */
  private String baselineKey() {
    return name + " " + rule.value().name().toLowerCase(Locale.ROOT);
  }

  /** Writes its baselines over the earlier ones. Those of channels that are away stay. */
  void saveBaselines(Map<String, Map<String, SavedAlarms.Baseline>> all) {
    if (Double.isNaN(rule.change())) {
      return;
    }
    Map<String, SavedAlarms.Baseline> own =
        new TreeMap<>(all.getOrDefault(baselineKey(), Map.of()));
    for (int channel : covered) {
      BaselineTracker value = tracks[channel].value;
      own.compute(labels.get(channel), (label, old) -> value.hasBegun() ? value.saved() : null);
    }
    all.put(baselineKey(), own);
  }

  void restoreBaselines(Map<String, Map<String, SavedAlarms.Baseline>> all) {
    for (int channel : covered) {
      SavedAlarms.Baseline saved =
          all.getOrDefault(baselineKey(), Map.of()).get(labels.get(channel));
      if (saved != null) {
        tracks[channel].value.restore(saved);
      }
    }
  }

  /** Adds a past value to a baseline that is not yet whole. It judges nothing. */
  void learn(int channel, double value, double stepS) {
    if (!Double.isNaN(value)) {
      tracks[channel].value.add(value, stepS);
      tracks[channel].value.restartAverage();
    }
  }

  @Override
  boolean restore(Alarm alarm) {
    BitSet was = placesOf(alarm.channels());
    for (int channel : covered) {
      Track track = tracks[channel];
      if (was.get(channel) && (Double.isNaN(rule.change()) || track.value.hasBaseline())) {
        broken.set(channel);
        track.blindS = ROUNDING_S;
      }
    }
    return !broken.isEmpty();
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
    BaselineTracker value = tracks[worst].value;
    String was = Double.isNaN(rule.change()) ? "" : ", from " + Html.number(value.baseline(), 2);
    return what
        + ". "
        + labels.get(worst)
        + " is at "
        + Html.number(value.average(), 2)
        + was
        + ".";
  }

  private void describe(List<String> limits, String before, double limit, String after) {
    if (!Double.isNaN(limit)) {
      limits.add(before + Html.figures(limit, 6) + rule.value().unit + after);
    }
  }
}
