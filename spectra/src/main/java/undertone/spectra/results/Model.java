package undertone.spectra.results;

import java.util.Locale;

/** The broadband's shape. */
public enum Model {
  /** Chosen by the evidence; never the model of a result. */
  AUTO,
  POWER_LAW,
  KNEE,
  TWO_POWER_LAW,
  SYNAPTIC;

  private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** The name in settings and tables. */
  public String word() {
    return word;
  }
}
