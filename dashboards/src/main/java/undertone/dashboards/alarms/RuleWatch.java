package undertone.dashboards.alarms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Html;
import undertone.spectra.results.Fit;

/**
 * Judges one rule on each of its channels. Only good signal moves it, either way: an alarm is
 * neither raised nor ended on a value that cannot be trusted.
 */
final class RuleWatch extends Watch {
  /** Sums of hops fall a little short of the time that they add up to. */
  static final double ROUNDING_S = 1e-6;

  /** A floor hides part of a true change, so the whole curve need show only this share of it. */
  private static final double SHARE_IN_WHOLE_CURVE = 0.5;

  final AlarmSettings.Rule rule;

  /** The places of the channels that the rule covers. */
  final int[] covered;

  /** The rule's labels that the stream lacks. */
  final List<String> missing = new ArrayList<>();

  private final Track[] tracks;

  /** One channel's history. */
  private static final class Track {
    final BaselineTracker value;
    final BaselineTracker wholeCurve;

    /** One bit for each form of model that the baseline holds. */
    int baselineForms;

    boolean otherForm;
    double beyondS;
    double blindS;

    Track(AlarmSettings.Rule rule) {
      value = new BaselineTracker(rule);
      wholeCurve = new BaselineTracker(rule);
    }

    /** A model that gains a floor or a knee gives other numbers for the same spectrum. */
    double change() {
      return otherForm
          ? Math.min(value.change(), wholeCurve.change() / SHARE_IN_WHOLE_CURVE)
          : value.change();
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

  /** Takes the fit of a channel's next good window. */
  void accept(int channel, Fit fit, double stepS) {
    double whole = Double.isNaN(rule.change()) ? Double.NaN : rule.value().inWholeCurve(fit);
    if (!Double.isNaN(whole)) {
      Track track = tracks[channel];
      int form = 1 << (has(fit.floorLog10) + 2 * has(fit.kneeHz) + 4 * has(fit.lowExponent));
      if (!track.wholeCurve.hasBaseline()) {
        track.baselineForms |= form;
      }
      track.otherForm = form != track.baselineForms;
      track.wholeCurve.add(whole, stepS);
    }
    accept(channel, rule.value().in(fit), stepS);
  }

  private static int has(double term) {
    return Double.isNaN(term) ? 0 : 1;
  }

  /** Takes a channel's next value; NaN where it is unknown or the signal is not good. */
  void accept(int channel, double value, double stepS) {
    Track track = tracks[channel];
    if (Double.isNaN(value)) {
      track.blindS += stepS;
      if (track.blindS > rule.forS()) {
        track.beyondS = 0;
        track.value.restartAverage();
        track.wholeCurve.restartAverage();
      }
      return;
    }
    track.blindS = 0;
    track.value.add(value, stepS);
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
      excess = track.value.average() - rule.above();
    }
    if (!Double.isNaN(rule.below())) {
      excess = Math.max(excess, rule.below() - track.value.average());
    }
    if (!Double.isNaN(rule.change()) && track.value.hasBaseline()) {
      excess = Math.max(excess, track.change() - rule.change());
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
