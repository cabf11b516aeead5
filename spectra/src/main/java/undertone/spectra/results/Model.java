package undertone.spectra.results;

import java.util.Locale;

/** The broadband's shape. */
public enum Model {
  /** A power law that may bend, whose exponent is its mean slope across the band. */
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
