package undertone.spectra.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;

/** Fits single spectra that were estimated elsewhere, at any rising frequencies. */
public final class GivenSpectrum {
  public static final int MAX_BINS = 100_000;

  /** A spectrum with no noise at all is treated as this precise. */
  private static final double MAX_SEGMENTS = 1e6;

  private static final int ROUNDS = 3;
  private static final int USUAL_PARAMETERS = 8;

  /** Noise is sought up to this many bins apart; what is smoother than that is misfit. */
  private static final int MAX_LAG = 8;

  /** Beyond the reach of the noise's correlation, doubling the lag adds less variance than this. */
  private static final double PLATEAU = 1.3;

  private final Band band;
  private final Averaging averaging;

  /** A fit, and the averaging that it was told or found. */
  public record Result(Fit fit, Averaging averaging) {}

  public GivenSpectrum(FitSettings settings, double[] frequencyHz, Averaging averaging) {
    Bands.check(settings);
    checkRising(frequencyHz);
    this.band =
        Bands.filled(
            new Band(
                settings, frequencyHz.clone(), averaging.resolutionHz(), Double.POSITIVE_INFINITY));
    if (band.count > MAX_BINS) {
      throw new BadInputException(
          "the band holds %s frequencies, over the limit of %s: use shorter segments, or narrow it"
              .formatted(band.count, MAX_BINS));
    }
    this.averaging = averaging;
  }

  /** Fits densities at the frequencies. Bins of NaN or zero are left out. */
  public Result fit(double[] uv2PerHz) {
    double[] power = checked(uv2PerHz);
    Fit fit = new Fit();
    if (!Double.isNaN(averaging.periodograms())) {
      // Zero padding adds bins, but no information.
      double padding = Math.max(1, averaging.resolutionHz() / band.widthHz[band.count / 2]);
      double binsPerValue = padding * averaging.binsPerValue();
      new Fitter(band, 1).fit(power, averaging.periodograms(), binsPerValue, fit);
      return new Result(
          fit, new Averaging(averaging.resolutionHz(), averaging.periodograms(), binsPerValue));
    }
    double[] logs = new double[band.count];
    Arrays.setAll(logs, i -> Math.log(power[band.first + i]));
    Averaging found = noiseOf(curvature(logs));
    for (int round = 1; ; round++) {
      Fitter fitter = new Fitter(band, 1);
      fitter.fit(power, found.periodograms(), found.binsPerValue(), fit);
      if (round == ROUNDS || fit.quality == Quality.NO_FIT) {
        return new Result(fit, found);
      }
      found = noiseOf(fitter.logResiduals(power, fit));
    }
  }

  private static void checkRising(double[] frequencyHz) {
    if (frequencyHz.length < Band.MIN_BINS) {
      throw new BadInputException(
          "a spectrum needs %s frequencies or more, and this has %s"
              .formatted(Band.MIN_BINS, frequencyHz.length));
    }
    for (int i = 0; i < frequencyHz.length; i++) {
      if (!Double.isFinite(frequencyHz[i]) || (i > 0 && frequencyHz[i] <= frequencyHz[i - 1])) {
        throw new BadInputException(
            "the frequencies must be finite and rise, but number %s is %s: sort them"
                .formatted(i + 1, frequencyHz[i]));
      }
    }
  }

  private double[] checked(double[] uv2PerHz) {
    if (uv2PerHz.length != band.inputHz.length) {
      throw new BadInputException(
          "there are %s frequencies but %s powers: give one of each for every bin"
              .formatted(band.inputHz.length, uv2PerHz.length));
    }
    for (int i = band.first; i < band.first + band.count; i++) {
      if (uv2PerHz[i] < 0) {
        throw new BadInputException(
            "the power at %s Hz is negative: give densities, not decibels or logarithms"
                .formatted(band.inputHz[i]));
      }
    }
    return Arrays.stream(uv2PerHz).map(value -> Double.isNaN(value) ? 0 : value).toArray();
  }

  /** Takes the trend out before there is a fit, and keeps the variance of unrelated noise. */
  private static double[] curvature(double[] logs) {
    return IntStream.range(2, logs.length - 2)
        .mapToDouble(i -> (2 * logs[i] - logs[i - 2] - logs[i + 2]) / Math.sqrt(6))
        .map(value -> Math.abs(value) < 3 ? value : Double.NaN)
        .toArray();
  }

  /** Reads the noise from differences between near bins, which a smooth misfit barely touches. */
  private Averaging noiseOf(double[] residuals) {
    int most = Math.max(1, Math.min(MAX_LAG, residuals.length / 12));
    int reach = Math.min(2, most);
    while (reach < most && variance(residuals, 2 * reach) > PLATEAU * variance(residuals, reach)) {
      reach++;
    }
    double noise = 0;
    for (int lag = reach; lag <= 2 * reach; lag++) {
      noise += variance(residuals, lag) / (reach + 1);
    }
    double binsPerValue = 1;
    for (int lag = 1; lag <= reach && noise > 0; lag++) {
      binsPerValue += 2 * Math.max(0, 1 - variance(residuals, lag) / noise);
    }
    // The variance of the logarithm of a mean of K periodograms is about 1 / (K - 1/2).
    double segments = Math.max(1, Math.min(MAX_SEGMENTS, 1 / noise + 0.5));
    // The fit has taken up some of the slowest noise, so what is left looks less correlated.
    binsPerValue *= 1 + Math.min(1, USUAL_PARAMETERS * binsPerValue / residuals.length);
    return new Averaging(averaging.resolutionHz(), segments, binsPerValue);
  }

  private static double variance(double[] values, int lag) {
    return IntStream.range(lag, values.length)
        .mapToDouble(i -> values[i] - values[i - lag])
        .filter(Double::isFinite)
        .map(difference -> difference * difference / 2)
        .average()
        .orElse(1);
  }
}
