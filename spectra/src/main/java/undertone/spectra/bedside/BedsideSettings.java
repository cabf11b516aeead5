package undertone.spectra.bedside;

import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.signal.WindowGrid;

/**
 * How the bedside measures are taken.
 *
 * @param suppressionUv a suppressed signal stays within plus and minus this; NaN where suppression
 *     is not to be judged
 */
public record BedsideSettings(double rateHz, double suppressionUv) {
  /** A slower signal does not hold the band from 1 to 30 Hz, and has no measures. */
  public static final double MIN_RATE_HZ = 64;

  /** Whether there are measures at this rate. */
  public boolean apply() {
    return rateHz >= MIN_RATE_HZ;
  }

  /** When estimates fall due. */
  public WindowGrid grid() {
    return new WindowGrid(
        (int) Math.round(PlainSpectrum.SEGMENT_S * rateHz),
        (int) Math.max(1, Math.round(BedsideEstimate.PERIOD_S * rateHz)));
  }
}
