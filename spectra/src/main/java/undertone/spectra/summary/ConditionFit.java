package undertone.spectra.summary;

import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.RhythmBand;

/**
 * One channel in one condition.
 *
 * @param cleanS the time that segments free of artefacts cover
 * @param totalS the length of the condition's spans
 * @param fit of the mean spectrum, with errors that allow for drift; cleared where it has no values
 * @param uv2PerHz the mean spectrum at the stream's spectrum bins; empty where there is none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConditionFit(
    String condition,
    int channel,
    Quality quality,
    double cleanS,
    double totalS,
    Fit fit,
    double[] uv2PerHz) {

  /** The centre of the tallest rhythm in a band; NaN where there is none. */
  public double centreHz(RhythmBand band) {
    int tallest = tallest(band);
    return tallest < 0 ? Double.NaN : fit.centreHz[tallest];
  }

  /** The height of that rhythm over the broadband. */
  public double heightDb(RhythmBand band) {
    int tallest = tallest(band);
    return tallest < 0 ? Double.NaN : fit.heightDb[tallest];
  }

  private int tallest(RhythmBand band) {
    return fit.tallestIn(RhythmBand.ALL.indexOf(band));
  }
}
