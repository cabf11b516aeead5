package undertone.spectra.fit;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undertone.spectra.broadband.BroadbandShape;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.QualityRule;

/** Turns a fit into the values that users read, with their errors and cautions. */
final class Readings implements BroadbandShape.Errors {
  static final double LOG10_E = 1 / Math.log(10);

  /**
   * Where a rhythm's skirts end and the broadband begins is partly a matter of form. So the errors
   * grow with the bumps' mean height: by these shares of it in the band's fall, and in its level.
   */
  private static final double FALL_DOUBT = 0.3;

  private static final double LEVEL_DOUBT = 0.4;

  /** A fit is poor beyond this misfit, if its residuals are also large enough to matter. */
  private static final double POOR_MISFIT = 2.6;

  /** The variance of the log residuals, beyond noise, that matters: 1.3 dB rms. */
  private static final double POOR_VARIANCE = 0.09;

  private static final double STEEPEST_TISSUE = 6;
  private static final double MAX_EXPONENT_SE = 1;

  /** The bumps' mean height over the band's octaves, in natural logarithms: 10 dB. */
  private static final double BURIED_HEIGHT = 2.3;

  /** Lower, since bumps are all that can make up for fixed time constants that do not suit. */
  private static final double BURIED_SYNAPTIC = 1.1;

  private final Workspace work;
  private final double[] gradient = new double[Fit.MAX_BENDS + 3];
  private @Nullable PenalisedFit last;
  private double inflation;

  Readings(Workspace work) {
    this.work = work;
  }

  /** Fills a cleared result from the thread's last fit; false where a value is not finite. */
  boolean fill(PenalisedFit fit, Fit out) {
    Design design = fit.design;
    Cells cells = design.cells;
    double squares = 0;
    double bins = 0;
    double byBin = 0;
    double byOctave = 0;
    for (int c = 0; c < cells.count; c++) {
      squares += work.residual[c] * work.residual[c] * work.noise.precision[c];
      bins += cells.bins[c];
      byBin += work.bumps[c] * cells.bins[c];
      byOctave += work.bumps[c] * cells.logWidth[c];
    }
    double freedom = Math.max(cells.count - fit.answer.size, cells.count / 4.0);
    out.misfit = squares / freedom;
    last = fit;
    inflation = Math.max(1, out.misfit);
    out.lowHz = cells.lowHz;
    out.highHz = cells.highHz;
    double span = 2 * design.at.halfSpan();
    trend(fit, byBin / bins, span, out);

    boolean misfits =
        out.misfit > Math.max(POOR_MISFIT, 1 + 7 / Math.sqrt(cells.count))
            && (out.misfit - 1) * work.noise.meanVariance > POOR_VARIANCE;
    if (misfits) {
      out.rule = QualityRule.MISFIT;
    } else if (out.exponent > STEEPEST_TISSUE) {
      out.rule = QualityRule.TOO_STEEP;
    } else if (out.exponentSe > MAX_EXPONENT_SE) {
      out.rule = QualityRule.UNCERTAIN;
    } else if (byOctave / span > (out.model == Model.SYNAPTIC ? BURIED_SYNAPTIC : BURIED_HEIGHT)) {
      out.rule = QualityRule.BURIED;
    }
    out.quality = out.rule == QualityRule.NONE ? Quality.OK : Quality.POOR_FIT;
    return Double.isFinite(
        out.exponent + out.exponentSe + out.amplitudeLog10 + out.amplitudeSe + out.misfit);
  }

  private void trend(PenalisedFit fit, double meanBump, double span, Fit out) {
    Design design = fit.design;
    double[] values = fit.trend.values;
    out.amplitudeAtHz = design.band.settings.amplitudeAtHz();
    out.amplitudeLog10 = LOG10_E * fit.trend.logAmplitude(gradient);
    out.amplitudeSe = LOG10_E * together(of(gradient), LEVEL_DOUBT * meanBump);
    fit.trend.shape.describe(values, gradient, this, out);
    out.exponentSe = together(out.exponentSe, FALL_DOUBT * meanBump / span);
    if (fit.trend.floorDensity() > 0) {
      out.floorLog10 = Math.log10(fit.trend.floorDensity());
      gradient[fit.trend.floor] = 1 / values[fit.trend.floor];
      out.floorSe = LOG10_E * of(gradient);
    }
  }

  private static double together(double error, double other) {
    return Math.sqrt(error * error + other * other);
  }

  /** Clears the gradient too. */
  @Override
  public double of(double[] byValue) {
    double variance = inflation * Objects.requireNonNull(last).variance(byValue, work);
    Arrays.fill(byValue, 0);
    return Math.sqrt(variance);
  }
}
