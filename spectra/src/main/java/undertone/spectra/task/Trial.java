package undertone.spectra.task;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import undertone.spectra.decoupling.Decoupler;
import undertone.spectra.task.RecentSpectra.Slice;

/**
 * One span of one condition, on every channel. A late marker can shorten it, and it is then
 * measured again, until it is settled.
 */
final class Trial {
  private static final float[] NONE = {};

  /** What all the trials of a stream have in common. */
  record Common(
      RecentSpectra history, TrialTiming timing, Decoupler decoupler, int channels, int bands) {}

  /** A marker's own span, or the stretch before it. */
  record Condition(String label, boolean before) {}

  final Condition condition;
  final double markerS;
  private final Common common;
  private final double startS;
  private final boolean endsAtNextMarker;
  private double endS;
  private boolean measured;
  private boolean wantsCourse;

  /** The part that has left the history, which is how a span of any length takes fixed memory. */
  private @Nullable SpectrumSums early;

  private @Nullable BandWeights @Nullable [] courseWeights;

  /** The mean spectra, as {@code [channel * bands + band]}; empty until there are any. */
  float[] power = NONE;

  /** By channel, how many independent spectra the mean is worth; 0 where it is not usable. */
  float[] spectra = NONE;

  /** Levels as {@code [channel * lags + lag]}, NaN where unknown; empty until the last lag. */
  private float[] course = NONE;

  /** By channel, the trial's own level on the scale of its course. */
  private float[] courseUnit = NONE;

  Trial(Common common, Condition condition, double markerS, double startS, double endS) {
    this.common = common;
    this.condition = condition;
    this.markerS = markerS;
    this.startS = startS;
    this.endS = endS;
    endsAtNextMarker = Double.isInfinite(endS);
  }

  void keepCourse() {
    wantsCourse = true;
  }

  /** A later marker, or a gap in which one may have been lost, ends a span without a duration. */
  void cutAt(double timeS) {
    if (endsAtNextMarker && timeS < endS) {
      endS = Math.max(startS, timeS);
      measured = false;
    }
  }

  boolean tooShort() {
    return common.timing.tooShort(endS - startS);
  }

  boolean counts() {
    return power.length > 0;
  }

  /** Takes in a slice that is leaving the history. No marker can still change where it belongs. */
  void retire(Slice slice) {
    if ((endsAtNextMarker || !measured)
        && slice.centreS() >= common.timing.firstCentreS(startS, endS)
        && slice.centreS() < common.timing.endCentreS(startS, endS)) {
      if (early == null) {
        early = new SpectrumSums(common.channels, common.bands);
      }
      early.add(slice.power());
    }
  }

  /**
   * Measures whatever has become complete; true if anything changed.
   *
   * @param atEnd no more will come, so take what there is
   */
  boolean update(boolean atEnd) {
    double nextCentreS = common.history.newestS() + common.timing.hopS();
    boolean changed = false;
    boolean over = nextCentreS >= common.timing.endCentreS(startS, endS);
    if (!measured && (over || atEnd)) {
      measure();
      measured = over;
      changed = true;
    }
    boolean courseOver = nextCentreS >= courseEndS();
    if (wantsCourse && (courseOver || atEnd)) {
      trace();
      wantsCourse = !courseOver;
      changed |= counts();
    }
    if (changed) {
      scaleCourse();
    }
    return changed;
  }

  /** True, and lets go of its working memory, once no marker after {@code timeS} can change it. */
  boolean settleBefore(double timeS) {
    if (!measured || wantsCourse || endS >= timeS) {
      return false;
    }
    early = null;
    courseWeights = null;
    return true;
  }

  /** The level at a lag from the marker, over the level of the trial; NaN where unknown. */
  double courseAt(int channel, int lag) {
    return courseUnit.length == 0
        ? Double.NaN
        : course[channel * common.timing.lags() + lag] / courseUnit[channel];
  }

  private double courseEndS() {
    return markerS + common.timing.lagEndS(common.timing.lags() - 1);
  }

  private void measure() {
    SpectrumSums tally =
        early == null ? new SpectrumSums(common.channels, common.bands) : new SpectrumSums(early);
    common
        .history
        .between(common.timing.firstCentreS(startS, endS), common.timing.endCentreS(startS, endS))
        .forEach(slice -> tally.add(slice.power()));
    power = tally.isEmpty() || tooShort() ? NONE : tally.means();
    spectra = new float[common.channels];
    for (int channel = 0; channel < spectra.length; channel++) {
      int usable = tally.usable(channel);
      spectra[channel] = usable == 0 ? 0 : (float) common.decoupler.independentSpectra(usable);
    }
  }

  private void trace() {
    Slice last = common.history.lastBefore(courseEndS());
    if (last == null) {
      return;
    }
    courseWeights = last.weights();
    int lags = common.timing.lags();
    course = new float[common.channels * lags];
    Arrays.fill(course, Float.NaN);
    for (int lag = 0; lag < lags; lag++) {
      double lagEndS = markerS + common.timing.lagEndS(lag);
      for (Slice slice : common.history.between(lagEndS - common.timing.hopS(), lagEndS)) {
        for (int channel = 0; channel < common.channels; channel++) {
          course[channel * lags + lag] = level(slice.power(), channel, 1);
        }
      }
    }
  }

  private void scaleCourse() {
    courseUnit = courseWeights == null || !counts() ? NONE : new float[common.channels];
    for (int channel = 0; channel < courseUnit.length; channel++) {
      courseUnit[channel] = level(power, channel, spectra[channel]);
    }
  }

  private float level(float[] of, int channel, double worth) {
    BandWeights weights = courseWeights == null ? null : courseWeights[channel];
    return weights == null ? Float.NaN : (float) weights.level(of, channel, worth);
  }
}
