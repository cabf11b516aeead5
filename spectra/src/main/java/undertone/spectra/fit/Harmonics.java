package undertone.spectra.fit;

import java.util.Arrays;
import undertone.spectra.results.Fit;

/** Marks the peaks that a wave which is no sine makes at whole multiples of its frequency. */
final class Harmonics {

  /** How far a harmonic may lie from its place: this share of it, or half the resolution. */
  private static final double TOLERANCE = 0.04;

  /** A harmonic wanders with its fundamental, so it is at most about its order times as wide. */
  private static final double WIDTH_SLACK = 1.2;

  /**
   * A harmonic that is not one of a series stands at most this much higher than its fundamental.
   */
  private static final double HEIGHT_SLACK_DB = 3;

  private Harmonics() {}

  static void mark(Fit fit, double resolutionHz) {
    Arrays.fill(fit.harmonicOfHz, Double.NaN);
    for (int base = 0; base < fit.rhythmCount; base++) {
      if (fit.isHarmonic(base) || fit.centreHz[base] <= fit.lowHz) {
        continue;
      }
      int found = 0;
      int last = base;
      for (int r = base + 1; r < fit.rhythmCount; r++) {
        // Some multiple of a low rhythm lies near any peak, so a series may skip one order at most.
        boolean next = order(fit, r, base) - order(fit, last, base) <= 2;
        if (next && !fit.isHarmonic(r) && follows(fit, r, base, resolutionHz)) {
          fit.harmonicOfHz[r] = fit.centreHz[base];
          last = r;
          found++;
        }
      }
      if (found == 1 && fit.heightDb[last] > fit.heightDb[base] + HEIGHT_SLACK_DB) {
        fit.harmonicOfHz[last] = Double.NaN;
      }
    }
  }

  private static long order(Fit fit, int r, int base) {
    return Math.round(fit.centreHz[r] / fit.centreHz[base]);
  }

  private static boolean follows(Fit fit, int r, int base, double resolutionHz) {
    double baseHz = fit.centreHz[base];
    long order = order(fit, r, base);
    double toleranceHz = Math.max(TOLERANCE * fit.centreHz[r], resolutionHz / 2);
    return order >= 2
        && Math.abs(fit.centreHz[r] - order * baseHz) <= Math.min(toleranceHz, baseHz / 4)
        && fit.widthHz[r] <= WIDTH_SLACK * order * fit.widthHz[base]
        && fit.powerUv2[r] < fit.powerUv2[base];
  }
}
