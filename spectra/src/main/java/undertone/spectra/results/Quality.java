package undertone.spectra.results;

import java.util.Locale;

/** Whether a value can be trusted and, if not, why. */
public enum Quality {
  OK(true, "good signal, and the model describes it"),
  MUSCLE(true, "muscle activity raises the high frequencies"),
  ROLL_OFF(true, "an undeclared filter bends the spectrum inside the band"),
  POOR_FIT(true, "the model does not describe this spectrum"),
  SUPPRESSION(
      true,
      "the EEG was suppressed for a tenth or more of the last minute; the values describe whichever of bursts and suppression the window holds"),
  RHYTHMIC(
      true,
      "a train of like waves dominates, as in a seizure, periodic discharges or a regular artefact; look at the EEG"),
  FLAT(false, "the signal does not change"),
  CLIPPED(false, "the amplifier is at the end of its range"),
  MISSING(false, "samples are missing"),
  TRANSIENT(false, "large, brief artefacts fill the window"),
  NO_FIT(false, "the fit found no answer"),
  CALIBRATING(false, "the baseline is still being measured"),
  EXCLUDED(false, "the channel was excluded"),
  SKIPPED(false, "the analysis could not keep up, or was restarted"),
  DOWN(false, "the worker for this channel is not reachable");

  private static final Quality[] ALL = values();

  private final boolean hasValues;
  private final String explanation;
  private final String word = name().toLowerCase(Locale.ROOT);

  Quality(boolean hasValues, String explanation) {
    this.hasValues = hasValues;
    this.explanation = explanation;
  }

  /** True where numbers are given, with or without a caution; false where they are withheld. */
  public boolean hasValues() {
    return hasValues;
  }

  /** True for the cautions that describe the brain's signal, and are no fault of its quality. */
  public boolean isPattern() {
    return this == SUPPRESSION || this == RHYTHMIC;
  }

  /** The name in tables, metrics and the API. */
  public String word() {
    return word;
  }

  public String explanation() {
    return explanation;
  }

  /** A compact form for messages within one release. Never stored. */
  @SuppressWarnings("EnumOrdinal")
  public byte code() {
    return (byte) ordinal();
  }

  public static Quality ofCode(byte code) {
    return ALL[code];
  }
}
