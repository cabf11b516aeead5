package undertone.spectra.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Bins;

/** Checks bands, and shares their tables among the channels that use them. */
final class Bands {
  private static final int REMEMBERED = 16;
  private static final Map<Key, Band> RECENT = new LinkedHashMap<>();

  private record Key(FitSettings settings, Bins bins, double resolutionHz, double rateHz) {}

  private Bands() {}

  static synchronized Band of(FitSettings settings, Bins bins, double resolutionHz, double rateHz) {
    Key key = new Key(settings, bins, resolutionHz, rateHz);
    Band band = RECENT.get(key);
    if (band == null) {
      check(settings, resolutionHz, rateHz);
      double[] hz = IntStream.range(0, bins.count()).mapToDouble(bins::frequencyHz).toArray();
      band = filled(new Band(settings, hz, resolutionHz, rateHz / 2));
      if (RECENT.size() == REMEMBERED) {
        RECENT.remove(RECENT.keySet().iterator().next());
      }
      RECENT.put(key, band);
    }
    return band;
  }

  static Band filled(Band band) {
    if (band.count < Band.MIN_BINS) {
      throw new BadInputException(
          "%s holds %s of the spectrum's frequencies, and a fit needs %s: widen --band"
              .formatted(name(band.settings), band.count, Band.MIN_BINS));
    }
    return band;
  }

  static void check(FitSettings settings) {
    if (!(settings.lowHz() > 0 && settings.highHz() > settings.lowHz())) {
      throw new BadInputException(
          name(settings) + " is impossible: give --band LO-HI with LO above 0 and HI above LO");
    }
    if (!(settings.amplitudeAtHz() > 0) || Double.isInfinite(settings.amplitudeAtHz())) {
      throw new BadInputException("--amplitude-at must be a frequency above 0 Hz");
    }
  }

  static void check(FitSettings settings, double spacingHz, double rateHz) {
    check(settings);
    if (settings.highHz() > rateHz / 2 * (1 + 1e-9)) {
      throw new BadInputException(
          "%s reaches above %s Hz, the Nyquist frequency of a signal at %s Hz: lower --band"
              .formatted(name(settings), plain(rateHz / 2), plain(rateHz)));
    }
    // The first two bins hold the segment's mean and its leakage.
    double neededS =
        Math.max(
            2 / settings.lowHz(), (Band.MIN_BINS + 1) / (settings.highHz() - settings.lowHz()));
    // A segment is a whole number of samples, and may fall short by one.
    if (1 / spacingHz + 1 / rateHz < neededS) {
      BigDecimal enoughS =
          BigDecimal.valueOf(neededS * (1 - 1e-9)).round(new MathContext(3, RoundingMode.UP));
      throw new BadInputException(
          "%s needs segments of at least %s s, and these are %s s: lengthen --segment, or %s --band"
              .formatted(
                  name(settings),
                  plain(enoughS.doubleValue()),
                  plain(1 / spacingHz),
                  neededS == 2 / settings.lowHz() ? "raise the low edge of" : "widen"));
    }
  }

  private static String name(FitSettings settings) {
    return "the band " + plain(settings.lowHz()) + "-" + plain(settings.highHz()) + " Hz";
  }

  private static String plain(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number).round(new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }
}
