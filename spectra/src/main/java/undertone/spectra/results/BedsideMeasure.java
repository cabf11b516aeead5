package undertone.spectra.results;

import java.util.List;
import java.util.Locale;

/** The numbers that clinicians trend, in the order of their table's columns. New ones go last. */
public enum BedsideMeasure {
  SUPPRESSION_RATIO("Suppression ratio", ""),
  DELTA_UV2("Delta power", "µV²"),
  THETA_UV2("Theta power", "µV²"),
  ALPHA_UV2("Alpha power", "µV²"),
  BETA_UV2("Beta power", "µV²"),
  SPECTRAL_EDGE_HZ("Spectral edge", "Hz"),
  AEEG_LOW_UV("aEEG lower margin", "µV"),
  AEEG_HIGH_UV("aEEG upper margin", "µV"),
  ALPHA_DELTA_RATIO("Alpha/delta ratio", ""),
  /** (left - right) / (left + right) of 1-30 Hz power: the same on both channels of a pair. */
  POWER_ASYMMETRY("Power asymmetry", ""),
  /** The left exponent minus the right: the same on both channels of a pair. */
  EXPONENT_ASYMMETRY("Exponent asymmetry", ""),
  /** The waves a second of a rhythmic train; known only while the quality is RHYTHMIC. */
  RHYTHMIC_HZ("Rate of the rhythmic train", "Hz");

  public static final List<BedsideMeasure> ALL = List.of(values());

  private final String title;
  private final String unit;
  private final String word = name().toLowerCase(Locale.ROOT);

  BedsideMeasure(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** The name in tables, metrics and the API. */
  public String word() {
    return word;
  }

  public String title() {
    return title;
  }

  /** Empty for a pure number. */
  public String unit() {
    return unit;
  }
}
