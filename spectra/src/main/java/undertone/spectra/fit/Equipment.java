package undertone.spectra.fit;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.broadband.Prior;
import undertone.spectra.interference.FilterEdges;
import undertone.spectra.interference.LongTermSpectrum;
import undertone.spectra.interference.MainsLines;
import undertone.spectra.interference.NarrowLines;
import undertone.spectra.results.QualityRule;

/**
 * What belongs to one channel's recording, and not to one window: the mains, other narrow lines,
 * filters and the amplifier's floor. All are read from the long-term spectrum.
 */
final class Equipment {
  /** In a band that ends lower, a fitted floor would be muscle, and would tilt the exponent. */
  private static final double FLOOR_BAND_HZ = 60;

  /** In multiples of the density at the top of the band, which a floor cannot pass. */
  private static final Prior ASKED_FLOOR = Prior.near(0, 1);

  /** A floor is left out under one standard error of evidence, and counts half at this many. */
  private static final double HALF_BELIEVED = 1.7;

  /** The floor is never taken as known more exactly than this share of it. */
  private static final double FLOOR_DRIFT = 0.03;

  /** A floor is in doubt once the top of the band has lost this, in natural logarithms. */
  private static final double TOP_FALL = 0.15;

  /** It has gone where a spectrum shows this many standard errors less. */
  private static final double FLOOR_GONE = 4;

  double mainsHz = Double.NaN;
  List<NarrowLines.Line> lines = List.of();

  /** The filter that was found, whether or not enough of the band was left to trim it. */
  QualityRule filter = QualityRule.NONE;

  /** Null where too few bins are left. */
  @Nullable Design design;

  /** Null where the model has no floor. */
  @Nullable Prior floor;

  private final Band band;
  private final LongTermSpectrum spectrum;
  private @Nullable PenalisedFit longTermFit;

  Equipment(Band band, LongTermSpectrum spectrum) {
    this.band = band;
    this.spectrum = spectrum;
  }

  /** Reads everything afresh. The empty bins hold no density, and are left out too. */
  void review(BitSet empty, double binsPerValue, Workspace work) {
    if (spectrum.count() == 1) {
      longTermFit = null;
    }
    BitSet leftOut = (BitSet) empty.clone();
    mainsHz =
        switch (band.settings.mains()) {
          case HZ_50 -> 50;
          case HZ_60 -> 60;
          case AUTO -> MainsLines.detect(spectrum);
          case OFF -> Double.NaN;
        };
    if (!Double.isNaN(mainsHz)) {
      MainsLines.leaveOut(spectrum, mainsHz, leftOut);
    }
    lines = NarrowLines.leaveOut(spectrum, leftOut);
    FilterEdges edges = FilterEdges.of(spectrum, leftOut);
    filter =
        edges.to() < band.count
            ? QualityRule.LOW_PASS
            : edges.from() > 0 ? QualityRule.HIGH_PASS : QualityRule.NONE;
    if (edges.to() - edges.from() >= 2 * Band.MIN_BINS) {
      leftOut.set(0, edges.from());
      leftOut.set(edges.to(), band.count);
    }
    if (design == null || !design.leftOut.equals(leftOut)) {
      boolean tooFew = band.count - leftOut.cardinality() < Band.MIN_BINS / 2 + 2;
      design = tooFew ? null : band.without(leftOut);
    }
    floor = design == null ? null : floor(design, binsPerValue, work);
  }

  /**
   * Whether the workspace's spectrum belies the floor that was learnt. More power would prove
   * nothing: the brain and muscle can add to a floor, but cannot take from it.
   */
  boolean floorHasFallen(double segments, double binsPerValue, Workspace work) {
    Prior learnt = floor;
    Design of = design;
    if (learnt == null
        || learnt.centre() == 0
        || of == null
        || spectrum.count() == 0
        || !(spectrum.fallAtTop(work.uv2PerHz, segments, of.leftOut) > TOP_FALL)) {
      return false;
    }
    PenalisedFit free = new PenalisedFit(of, of.shape, ASKED_FLOOR);
    if (!free.fit(work.uv2PerHz, segments, binsPerValue, work)) {
      return false;
    }
    double error = floorError(free, work) * free.trend.floorUnit;
    double doubt = Math.sqrt(error * error + 1 / learnt.precision());
    return learnt.centre() - free.trend.floorDensity() > FLOOR_GONE * doubt;
  }

  /** In the trend's own unit. */
  private static double floorError(PenalisedFit fit, Workspace work) {
    double[] byFloor = new double[fit.trend.values.length];
    byFloor[fit.trend.floor] = 1;
    return Math.sqrt(fit.variance(byFloor, work));
  }

  private @Nullable Prior floor(Design of, double binsPerValue, Workspace work) {
    FitSettings.Floor asked = band.settings.floor();
    if (asked != FitSettings.Floor.AUTO || of.cells.highHz <= FLOOR_BAND_HZ) {
      return asked == FitSettings.Floor.ON ? ASKED_FLOOR : null;
    }
    PenalisedFit fit = longTermFit;
    if (fit == null || !fit.design.leftOut.equals(of.leftOut)) {
      fit = new PenalisedFit(of, of.shape, ASKED_FLOOR);
      longTermFit = fit;
    }
    spectrum.density(work.longTermUv2PerHz);
    if (!fit.fit(work.longTermUv2PerHz, spectrum.segments(), binsPerValue, work)) {
      return null;
    }
    Trend trend = fit.trend;
    double error = floorError(fit, work);
    double evidence = trend.values[trend.floor] / error;
    if (!(evidence > 1)) {
      return null;
    }
    double odds = Math.pow(evidence / HALF_BELIEVED, 6);
    if (spectrum.count() == 1) {
      // This is the very spectrum that will be fitted, and must not count twice.
      return Prior.near(0, Math.min(1, error * Math.sqrt(odds)));
    }
    double density = trend.floorDensity() * odds / (1 + odds);
    return Prior.near(density, Math.hypot(error * trend.floorUnit, FLOOR_DRIFT * density));
  }
}
