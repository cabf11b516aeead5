package undertone.app.stored;

import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.RhythmBand;

/** The result tables. A column is never renamed, moved or removed; new ones go last. */
enum Table {
  WINDOWS(
      "windows",
      "time_s,channel,quality,exponent,exponent_se,amplitude_log10,amplitude_se,knee_hz,floor_log10,"
          + "model,misfit,low_exponent,inhibitory_log10,inhibitory_se,excitatory_log10,"
          + "excitatory_se,ei_ratio_log10,ei_ratio_se,suppressed_share,rule"),
  PEAKS("peaks", "time_s,channel,centre_hz,width_hz,height_db,power_uv2,detrending,harmonic_of_hz"),
  BROADBAND("broadband", "time_s,channel,broadband_db,quality"),
  TRENDS(
      "trends",
      BedsideMeasure.ALL.stream()
          .map(BedsideMeasure::word)
          .collect(Collectors.joining(",", "time_s,channel,", ",quality"))),
  CONTRAST(
      "contrast",
      "channel,broadband_ratio,ratio_low,ratio_high,exponent_shift,q_value,"
          + "contrast,trials_a,trials_b,active,note,"
          + RhythmBand.ALL.stream()
              .map(band -> band.name() + "_db")
              .collect(Collectors.joining(","))
          + ",exponent_shift_low,exponent_shift_high"),
  SUMMARY("summary", SummaryTable.COLUMNS),
  LONG_RANGE("long_range", "channel,series,measure,value,from_s,to_s");

  private final String stem;
  private final String columns;

  Table(String stem, String columns) {
    this.stem = stem;
    this.columns = columns;
  }

  /** The name of a part of the table, counted from 1. */
  String fileName(int part) {
    return stem + (part == 1 ? "" : "-" + part) + ".csv";
  }

  byte[] header() {
    return (columns + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
