package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.BEND;
import static undertone.spectra.fit.Parameters.EXCITATORY;
import static undertone.spectra.fit.Parameters.FLOOR;
import static undertone.spectra.fit.Parameters.HEIGHT;
import static undertone.spectra.fit.Parameters.INHIBITORY;
import static undertone.spectra.fit.Parameters.KNEE;
import static undertone.spectra.fit.Parameters.SLOPE;

import java.util.Arrays;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;

/** Turns the parameters that were climbed last into the values that users read. */
final class Readings {
  static final double LOG10_E = 1 / Math.log(10);

  /** A synaptic amplitude, or their ratio, is withheld beyond this standard error in log10. */
  private static final double MAX_SYNAPTIC_SE = 0.25;

  /** A fit is poor beyond this misfit, if its residuals are also large enough to matter. */
  private static final double POOR_MISFIT = 2.2;

  /** The variance of the log residuals, beyond noise, that matters: 1.3 dB rms. */
  private static final double POOR_VARIANCE = 0.09;

  /** The broadband must show, within this factor of the total, in this share of the bins. */
  private static final double BURIED_GAIN = 1.5;

  private static final double MIN_BARE_SHARE = 0.08;

  /** Theta, alpha and beta together hide three octaves. A longer row of bumps is a wrong trend. */
  private static final double MAX_BURIED_SPAN = 4 * Math.log(2);

  /** From the low edge up, the broadband under such a row is not even pinned at both ends. */
  private static final double MAX_BURIED_FOOT = 3 * Math.log(2);

  /** Nor may it sink under the rest within this ratio of the low edge, and share of the octaves. */
  private static final double MIN_SEEN_RATIO = 7;

  private static final double MIN_SEEN_SHARE = 0.65;

  /** Beyond this the spectrum does not pin the model down, and the error bar is itself unsure. */
  private static final double MAX_EXPONENT_SE = 1;

  /** No rhythm is both this broad and over 25 dB high. */
  private static final double BROAD_SD_OF_CENTRE = 0.22;

  private static final double MAX_BROAD_HEIGHT = 2.5 / LOG10_E;

  private final Whittle whittle;
  private final Scoring scoring;
  private final RhythmReadings rhythms;
  private final double[] gradient = new double[Parameters.SLOTS];
  private final double[] other = new double[Parameters.SLOTS];
  private double dispersion;

  Readings(Whittle whittle, Scoring scoring) {
    this.whittle = whittle;
    this.scoring = scoring;
    rhythms = new RhythmReadings(whittle);
  }

  private static boolean isPoor(double misfit, Observation data) {
    double chance = 1 + 7 / Math.sqrt(data.used);
    return misfit > Math.max(POOR_MISFIT, chance)
        && (misfit - 1) * data.noiseDeviance() > POOR_VARIANCE;
  }

  /** Fills a cleared result; false where a value is not finite. */
  boolean fill(Parameters at, boolean filtered, Fit out) {
    Observation data = whittle.data;
    dispersion = Math.max(1, at.misfit);
    scoring.prepareErrors();
    out.model = at.shape;
    out.misfit = at.misfit;
    out.lowHz = data.lowHz();
    out.highHz = data.highHz();
    out.amplitudeAtHz = data.band.settings.amplitudeAtHz();
    out.amplitudeLog10 = LOG10_E * Broadband.logAt(data.band, at, out.amplitudeAtHz, gradient);
    out.amplitudeSe = LOG10_E * error();
    if (at.shape == Model.SYNAPTIC) {
      synaptic(at, out);
    } else {
      exponents(at, out);
    }
    if (at.hasFloor && at.values[FLOOR] > 0) {
      out.floorLog10 = LOG10_E * Math.log(at.values[FLOOR]);
      out.floorSe = log10Error(at, FLOOR);
    }
    rhythms.fill(at, dispersion, out);
    out.exponentSe = Math.sqrt(out.exponentSe * out.exponentSe + at.exponentDoubt);
    out.amplitudeSe =
        Math.sqrt(out.amplitudeSe * out.amplitudeSe + LOG10_E * LOG10_E * at.amplitudeDoubt);
    boolean wild = out.exponent > Limits.STEEPEST_TISSUE || out.exponentSe > MAX_EXPONENT_SE;
    if (filtered) {
      out.quality = Quality.ROLL_OFF;
    } else {
      boolean poor = wild || isPoor(at.misfit, data) || isBuried(at) || sinksEarly();
      out.quality = poor ? Quality.POOR_FIT : Quality.OK;
    }
    return Double.isFinite(
        out.exponent + out.exponentSe + out.amplitudeLog10 + out.amplitudeSe + out.misfit);
  }

  /** Enough bumps can draw any curve, but then the broadband under them is a guess. */
  private boolean isBuried(Parameters at) {
    for (int r = 0; r < at.rhythms; r++) {
      boolean broad = whittle.sdHz(r) > BROAD_SD_OF_CENTRE * at.centreHz(r);
      if (broad
          && !at.subtractive[r]
          && at.values[Parameters.rhythm(r) + HEIGHT] > MAX_BROAD_HEIGHT) {
        return true;
      }
    }
    if (at.rhythms < 3) {
      return false;
    }
    Observation data = whittle.data;
    double floor = at.hasFloor ? at.values[FLOOR] : 0;
    int bare = 0;
    int lastBare = data.from;
    for (int i = data.from; i < data.to; i++) {
      if (whittle.total[i] < BURIED_GAIN * (whittle.broadband.density[i] + floor)) {
        bare++;
        lastBare = i;
      } else if (data.band.logHz[i] - data.band.logHz[lastBare]
          > (bare == 0 ? MAX_BURIED_FOOT : MAX_BURIED_SPAN)) {
        return true;
      }
    }
    return bare < MIN_BARE_SHARE * (data.to - data.from);
  }

  /** A steep foot under a floor or a row of bumps is a blink or a slow wave, not the broadband. */
  private boolean sinksEarly() {
    Observation data = whittle.data;
    double[] logHz = data.band.logHz;
    double span = logHz[data.to - 1] - logHz[data.from];
    double needed = logHz[data.from] + Math.min(Math.log(MIN_SEEN_RATIO), MIN_SEEN_SHARE * span);
    for (int i = Band.search(logHz, data.to, needed); i < data.to; i++) {
      if (whittle.total[i] < 3 * whittle.broadband.density[i]) {
        return false;
      }
    }
    return true;
  }

  private void exponents(Parameters at, Fit out) {
    double[] v = at.values;
    gradient[SLOPE] = gradient[BEND] = 1;
    out.exponentSe = error();
    out.exponent = at.exponent();
    if (at.isBent()) {
      out.kneeHz = whittle.data.band.pivotHz * Math.exp(v[KNEE]);
    }
    if (at.shape == Model.TWO_POWER_LAW) {
      out.lowExponent = v[SLOPE];
    }
  }

  private void synaptic(Parameters at, Fit out) {
    Band band = whittle.data.band;
    double span = Math.log(out.highHz / out.lowHz);
    double atLow = Broadband.logAt(band, at, out.lowHz, gradient);
    out.exponent = (atLow - Broadband.logAt(band, at, out.highHz, other)) / span;
    gradient[INHIBITORY] -= other[INHIBITORY];
    gradient[EXCITATORY] -= other[EXCITATORY];
    out.exponentSe = error() / span;

    double inhibitory = at.values[INHIBITORY];
    double excitatory = at.values[EXCITATORY];
    out.excitatoryShare = excitatory / (excitatory + inhibitory);
    double inhibitorySe = log10Error(at, INHIBITORY);
    if (inhibitorySe <= MAX_SYNAPTIC_SE) {
      out.inhibitoryLog10 = Math.log10(inhibitory);
      out.inhibitorySe = inhibitorySe;
    }
    double excitatorySe = log10Error(at, EXCITATORY);
    if (excitatorySe <= MAX_SYNAPTIC_SE) {
      out.excitatoryLog10 = Math.log10(excitatory);
      out.excitatorySe = excitatorySe;
    }
    gradient[INHIBITORY] = -1 / inhibitory;
    gradient[EXCITATORY] = 1 / excitatory;
    double ratioSe = LOG10_E * error();
    if (Math.max(ratioSe, Math.max(inhibitorySe, excitatorySe)) <= MAX_SYNAPTIC_SE) {
      out.eiRatioLog10 = out.excitatoryLog10 - out.inhibitoryLog10;
      out.eiRatioSe = ratioSe;
    }
  }

  private double log10Error(Parameters at, int slot) {
    gradient[slot] = 1 / at.values[slot];
    return LOG10_E * error();
  }

  /** The standard error for {@link #gradient}, which it clears. */
  private double error() {
    double variance = dispersion * scoring.variance(gradient);
    Arrays.fill(gradient, 0, FLOOR + 1, 0);
    return Math.sqrt(variance);
  }
}
