package undertone.streams.csv;

import java.util.List;
import java.util.Locale;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.Runs;

/** A text recording's rate and runs, from its time column, its comments and {@code --rate}. */
final class CsvClock {
  /** The rates that amplifiers have. */
  private static final double[] USUAL_RATES_HZ = {
    100, 125, 128, 160, 200, 220, 250, 256, 300, 400, 500, 512, 600, 800, 1000, 1024, 1200, 1600,
    2000, 2048, 2400, 2500, 4000, 4096, 4800, 5000, 8000, 10_000, 16_000
  };

  /** How far a device's clock and a computer's may differ, as measured through uneven stamps. */
  private static final double CLOCK_TOLERANCE = 0.01;

  private static final double MISMATCH = 0.02;
  private static final double LEAST_DELIVERED = 0.7;

  /** Unmarked times that give less than this as seconds could as well be milliseconds. */
  private static final double SLOWEST_SURE_HZ = 25;

  private final CsvLayout layout;
  private final List<String> warnings;
  private final double rateHz;
  private final Runs runs;

  CsvClock(
      CsvLayout layout,
      ReadOptions options,
      TimeColumn stamps,
      double firstStamp,
      long samples,
      List<String> warnings) {
    this.layout = layout;
    this.warnings = warnings;
    double givenHz = givenHz(layout, options);
    StampSurvey survey = new StampSurvey(stamps);
    if (survey.period() > 0) {
      double unitS = unitS(survey.period(), firstStamp, givenHz);
      double measuredHz = 1 / (survey.period() * unitS);
      rateHz = Double.isNaN(givenHz) ? nominalHz(measuredHz, survey, samples) : givenHz;
      runs = new Runs(rateHz, samples);
      warnOfMismatch(measuredHz, options);
      placeBreaks(survey, stamps, unitS);
      return;
    }
    if (Double.isNaN(givenHz)) {
      throw new BadInputException(
          "its time column does not rise, so it shows no sampling rate. Sort the rows by time, or"
              + " give the rate with --rate HZ");
    }
    if (layout.time >= 0 && samples > 1) {
      warnings.add("The time column does not rise, and is ignored: rows are read as they stand.");
    }
    rateHz = givenHz;
    runs = new Runs(rateHz, samples);
  }

  /** Refuses at once, before a long file is parsed for nothing. */
  static void requireSource(CsvLayout layout, ReadOptions options) {
    if (layout.time < 0 && Double.isNaN(givenHz(layout, options))) {
      throw new BadInputException(
          "it has no time column: give the sampling rate with --rate HZ, or name a column time_s");
    }
  }

  private static double givenHz(CsvLayout layout, ReadOptions options) {
    return Double.isNaN(options.rateHz()) ? layout.declaredRateHz : options.rateHz();
  }

  double rateHz() {
    return rateHz;
  }

  Runs runs() {
    return runs;
  }

  private double unitS(double period, double firstStamp, double givenHz) {
    double stated =
        Double.isNaN(layout.timeUnitS) ? DeviceTables.unixUnitS(firstStamp) : layout.timeUnitS;
    if (!Double.isNaN(stated)) {
      return stated;
    }
    if (Double.isNaN(givenHz)) {
      if (1 / period < SLOWEST_SURE_HZ) {
        throw new BadInputException(
            "its times go up by "
                + figure(period)
                + " a row, which could be seconds, milliseconds or samples. Give the sampling rate"
                + " with --rate HZ, or name the column time_s or time_ms");
      }
      return 1;
    }
    double fitting = 1 / (period * givenHz);
    double thousands = Math.pow(1000, Math.rint(Math.log10(fitting) / 3));
    return Math.abs(period - 1) < 1e-9 ? fitting : thousands;
  }

  /** The rate that the device was set to, where the stamps cannot tell it from the measured one. */
  private double nominalHz(double measuredHz, StampSurvey survey, long samples) {
    if (!RecordingLimits.isRate(measuredHz)) {
      throw new BadInputException(
          "its times give " + figure(measuredHz) + " Hz: give the sampling rate with --rate HZ");
    }
    for (int deviceHz : layout.deviceRatesHz) {
      // Lost packets lower the measured rate; in a short file, bunching moves it either way.
      boolean fastest = deviceHz == layout.deviceRatesHz.get(layout.deviceRatesHz.size() - 1);
      double share = measuredHz / deviceHz;
      if (share > LEAST_DELIVERED && share < 1 + (fastest ? 0.1 : CLOCK_TOLERANCE)) {
        return deviceHz;
      }
    }
    double uneven = survey.jitter() / survey.period();
    double perRun = samples / (survey.breaks().size() + 1.0);
    double uncertainty = Math.min(CLOCK_TOLERANCE, 1e-7 + 2 * uneven / perRun);
    double tolerance = layout.device || uneven > 2 ? CLOCK_TOLERANCE : uncertainty;
    for (double usualHz : USUAL_RATES_HZ) {
      if (Math.abs(measuredHz / usualHz - 1) <= tolerance) {
        return usualHz;
      }
    }
    if (layout.device && measuredHz < SLOWEST_SURE_HZ) {
      warnings.add(
          "The file has only "
              + figure(measuredHz)
              + " rows a second, which is no waveform. Set the program to save every sample.");
    } else if (layout.device) {
      warnings.add(
          "The times give "
              + figure(measuredHz)
              + " Hz, which is no usual rate: samples may have been lost. If so, set --rate.");
    }
    double wholeHz = Math.rint(measuredHz);
    return Math.abs(measuredHz - wholeHz) <= uncertainty * measuredHz ? wholeHz : measuredHz;
  }

  private void warnOfMismatch(double measuredHz, ReadOptions options) {
    if (Math.abs(measuredHz / rateHz - 1) > MISMATCH) {
      warnings.add(
          "The times give "
              + figure(measuredHz)
              + " Hz, but "
              + (Double.isNaN(options.rateHz()) ? "the file or its device says " : "--rate says ")
              + figure(rateHz)
              + " Hz, which is used. Either that is wrong, or samples were lost.");
    }
  }

  private void placeBreaks(StampSurvey survey, TimeColumn stamps, double unitS) {
    int backward = 0;
    boolean exact = survey.jitter() < 0.5 * survey.period();
    for (StampSurvey.Break found : survey.breaks()) {
      double lost = exact ? stamps.step(found.row()) - survey.period() : found.lost();
      // Even stamps lose a whole number of samples; the rest is their rounding.
      double samples = lost / survey.period();
      boolean whole = exact && Math.abs(samples - Math.rint(samples)) < 0.1 && samples < 1e4;
      double lostS = (whole ? Math.rint(samples) * survey.period() : lost) * unitS;
      runs.breakAt(found.row(), runs.timeOf(found.row()) + lostS);
      backward += found.lost() == 0 ? 1 : 0;
    }
    if (backward > 0) {
      warnings.add(
          "The times step back in "
              + backward
              + " places. Each is a break, and what follows is placed right after it.");
    }
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.4g", value);
  }
}
