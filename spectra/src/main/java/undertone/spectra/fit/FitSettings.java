package undertone.spectra.fit;

import undertone.spectra.results.Model;

/** What to fit, and where. */
public record FitSettings(
    double lowHz,
    double highHz,
    double amplitudeAtHz,
    Model model,
    Floor floor,
    Mains mains,
    int maxRhythms,
    RollOff rollOff) {

  public enum Floor {
    AUTO,
    ON,
    OFF
  }

  public enum Mains {
    AUTO,
    HZ_50,
    HZ_60,
    OFF
  }
}
