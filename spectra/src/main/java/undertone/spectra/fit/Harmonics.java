package undertone.spectra.fit;

import undertone.spectra.results.Fit;

/** Marks the peaks that a wave which is no sine makes at whole multiples of its frequency. */
final class Harmonics {
  private static final int HIGHEST_ORDER = 8;

  /** How far a harmonic may lie from its place: this share of it, or half the resolution. */
  private static final double TOLERANCE = 0.04;

  /** A harmonic wanders with its fundamental, so it is at most about its order times as wide. */
  private static final double WIDTH_SLACK = 1.2;

  /**
   * It has less power than its fundamental, and over a falling broadband may stand this much
   * higher.
   */
  private static final double HEIGHT_SLACK_DB = 3;

  private Harmonics() {}

  static void mark(Fit fit, double resolutionHz) {
    for (int r = 0; r < fit.rhythmCount; r++) {
      fit.harmonicOfHz[r] = Double.NaN;
      for (int base = 0; base < r && !fit.isHarmonic(r); base++) {
        if (!fit.isHarmonic(base) && follows(fit, r, base, resolutionHz)) {
          fit.harmonicOfHz[r] = fit.centreHz[base];
        }
      }
    }
  }

  private static boolean follows(Fit fit, int r, int base, double resolutionHz) {
    double baseHz = fit.centreHz[base];
    long order = Math.round(fit.centreHz[r] / baseHz);
    double toleranceHz = Math.max(TOLERANCE * fit.centreHz[r], resolutionHz / 2);
    return order >= 2
        && order <= HIGHEST_ORDER
        && baseHz > fit.lowHz
        && Math.abs(fit.centreHz[r] - order * baseHz) <= Math.min(toleranceHz, baseHz / 4)
        && fit.widthHz[r] <= WIDTH_SLACK * order * fit.widthHz[base]
        && fit.powerUv2[r] < fit.powerUv2[base]
        && fit.heightDb[r] < fit.heightDb[base] + HEIGHT_SLACK_DB
        && (order == 2 || hasBetween(fit, base, r, order));
  }

  /** Some multiple of a low rhythm lies near any peak, so a series may skip one order at most. */
  private static boolean hasBetween(Fit fit, int base, int r, long order) {
    long last = 1;
    for (int other = base + 1; other < r; other++) {
      if (fit.harmonicOfHz[other] == fit.centreHz[base]) {
        last = Math.round(fit.centreHz[other] / fit.centreHz[base]);
      }
    }
    return order - last <= 2;
  }
}
