package undertone.spectra.detrending;

import undertone.spectra.results.Fit;

/**
 * Brake and Khadra's mixed detrending. The floor adds to the brain's signal, so it is subtracted.
 * The broadband multiplies the rhythms, so it is divided out.
 */
public final class MixedDetrending {
  /** Subtracting the floor may take away this much of a level at most, so that it stays above 0. */
  private static final double MOST_SUBTRACTED = 0.9;

  private MixedDetrending() {}

  /** The fitted spectrum itself, detrended: the height of any rhythm there. */
  public static double heightDb(Fit fit, double frequencyHz) {
    double gain = fit.gainAt(frequencyHz);
    double floor = fit.floor();
    return 10
        * Math.log10(gain + (floor > 0 ? (gain - 1) * floor / fit.broadbandAt(frequencyHz) : 0));
  }

  /** A measured density, detrended: 1 where there is nothing but broadband and floor. */
  public static double of(Fit fit, double frequencyHz, double uv2PerHz) {
    return (uv2PerHz - fit.floor()) / fit.broadbandAt(frequencyHz);
  }

  /**
   * The broadband level that explains a change in power.
   *
   * @param change the weighted mean of power over its baseline
   * @param aboveFloor the mean, with the same weights, of the baseline's share above the floor
   */
  public static double level(double change, double aboveFloor) {
    return Math.max(1 + (change - 1) / aboveFloor, (1 - MOST_SUBTRACTED) * change);
  }
}
