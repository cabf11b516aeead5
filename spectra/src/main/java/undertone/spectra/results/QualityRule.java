package undertone.spectra.results;

import java.util.Locale;

/** The rule by which a window's quality is other than OK. */
public enum QualityRule {
  NONE(""),
  MISFIT("the spectrum departs from the fit by far more than its noise"),
  TOO_STEEP("the exponent is over 6, which no tissue gives"),
  UNCERTAIN("the exponent's standard error is over 1"),
  BURIED("peaks cover so much of the band that the broadband under them is a guess"),
  LOW_PASS("the long-term spectrum falls at the top of the band faster than tissue can"),
  HIGH_PASS("the long-term spectrum is lower at the foot of the band than three octaves up"),
  MUSCLE_BURST("30-95 Hz stands far above its recent level, and the low frequencies do not"),
  LEVEL_SPECTRUM("the spectrum is as level as steady muscle, or white noise, makes it"),
  LOW_VOLTAGE("the signal stayed within the suppression limit for a tenth of the last minute"),
  WAVE_TRAIN("a train of like waves, with harmonics, dominates the last seconds"),
  FEW_SEGMENTS("less than a fifth of the window's segments are usable"),
  LASTING_FAULT("the fault has lasted for the last half second or more"),
  GAP("the recording has a long gap here, or the window has not filled since");

  private static final QualityRule[] ALL = values();

  private final String explanation;
  private final String word;

  QualityRule(String explanation) {
    this.explanation = explanation;
    word = explanation.isEmpty() ? "" : name().toLowerCase(Locale.ROOT);
  }

  /** The name in tables and the API; empty for none. */
  public String word() {
    return word;
  }

  public String explanation() {
    return explanation;
  }

  /** A compact form for messages within one release. Never stored. */
  @SuppressWarnings("EnumOrdinal")
  byte code() {
    return (byte) ordinal();
  }

  static QualityRule ofCode(byte code) {
    return ALL[code];
  }
}
