package undertone.spectra.readout;

import java.util.Locale;
import undertone.spectra.BadInputException;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.SegmentSpectra;

/**
 * How the broadband is read from short spectra.
 *
 * @param readoutS the length of one short spectrum
 * @param perSecond how many readouts a second, at least
 * @param calibrateS how much signal sets the baseline and the motifs
 * @param keepSpectra whether each estimate carries its short spectrum, which contrasts need
 * @param scalp whether to look for muscle activity
 */
public record ReadoutSettings(
    double rateHz,
    double readoutS,
    double perSecond,
    double calibrateS,
    Method method,
    FitSettings fit,
    boolean keepSpectra,
    boolean scalp) {

  /** More spectra a second than this tell a contrast nothing new. */
  private static final int ENOUGH_A_SECOND = 10;

  private static final double MAX_READOUT_S = 10;

  /** Removing a segment's mean spoils the bins below this one. */
  private static final int LOWEST_BIN = 2;

  private static final int FEWEST_BINS = 2;
  private static final double ROUNDING = 1e-9;

  /** The way from a short spectrum to one number. */
  public enum Method {
    /** The floor subtracted and the rhythms taken out. */
    DECOUPLED,
    /** The projection on the first principal component, whatever its shape. */
    FIRST_COMPONENT,
    /** The power between 70 and 150 Hz. */
    BAND_POWER;

    /** The name in settings. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Refuses settings that cannot give a readout. */
  public ReadoutSettings {
    if (!(readoutS > 0 && readoutS <= MAX_READOUT_S)) {
      throw refusal(
          "readout must be above 0 and at most %.0f s, not %s: 0.1 to 1 s is usual",
          MAX_READOUT_S, readoutS);
    }
    if (!(perSecond > 0)) {
      throw refusal("readout-rate must be above 0, not %s", perSecond);
    }
    if (!(calibrateS > 0)) {
      throw refusal("calibrate must be above 0 s, not %s", calibrateS);
    }
    Bins bins = bins(rateHz, readoutS, fit);
    if (bins.count() < FEWEST_BINS) {
      double neededS =
          Math.max(
              (FEWEST_BINS + 1) / (fit.highHz() - fit.lowHz()),
              (LOWEST_BIN + FEWEST_BINS) / fit.highHz());
      throw refusal(
          "a readout of %s s is too short for the band %s-%s Hz: use --readout %.2f or a wider band",
          readoutS, fit.lowHz(), fit.highHz(), Math.ceil(neededS * 100) / 100);
    }
    if (method == Method.BAND_POWER && !new PooledBands(bins, fit.mains()).hasBandPowerRange()) {
      throw refusal(
          "the band-power readout needs %.0f-%.0f Hz, but the band is %s-%s Hz: widen --band",
          PooledBands.BAND_POWER_LOW_HZ, PooledBands.BAND_POWER_HIGH_HZ, fit.lowHz(), fit.highHz());
    }
  }

  /** For electrodes under the skull, ten times a second. */
  public ReadoutSettings(
      double rateHz,
      double readoutS,
      double calibrateS,
      Method method,
      FitSettings fit,
      boolean keepSpectra) {
    this(rateHz, readoutS, ENOUGH_A_SECOND, calibrateS, method, fit, keepSpectra, false);
  }

  /** When readouts fall due: as often as asked, and so that they overlap by half or more. */
  public WindowGrid grid() {
    return grid(perSecond);
  }

  /** The readouts that a contrast takes: one in so many, where they come fast. */
  public WindowGrid contrastGrid() {
    WindowGrid all = grid();
    int every = Math.max(1, grid(ENOUGH_A_SECOND).hopSamples() / all.hopSamples());
    return new WindowGrid(all.lengthSamples(), every * all.hopSamples());
  }

  private WindowGrid grid(double aSecond) {
    int length = segmentSamples(rateHz, readoutS);
    int hop = (int) (rateHz / aSecond + ROUNDING);
    return new WindowGrid(length, Math.max(1, Math.min(hop, length / 2)));
  }

  /** The frequencies of a short spectrum. */
  public Bins bins() {
    return bins(rateHz, readoutS, fit);
  }

  private static Bins bins(double rateHz, double readoutS, FitSettings fit) {
    int samples = segmentSamples(rateHz, readoutS);
    double lowHz = Math.max(fit.lowHz(), LOWEST_BIN * rateHz / samples);
    return SegmentSpectra.binsIn(rateHz, samples, lowHz, fit.highHz());
  }

  private static int segmentSamples(double rateHz, double readoutS) {
    return (int) Math.max(1, Math.round(rateHz * readoutS));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
  private static BadInputException refusal(String format, Object... values) {
    return new BadInputException(String.format(Locale.ROOT, format, values));
  }
}
