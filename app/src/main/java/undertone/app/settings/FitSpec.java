package undertone.app.settings;

import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** The fit's settings as plain values. */
public record FitSpec(
    Range bandHz,
    double amplitudeAtHz,
    Model model,
    Floor floor,
    Mains mains,
    int maxRhythms,
    RollOffSpec rollOff) {

  /** Reads the settings for a band that is already chosen. */
  public static FitSpec read(Settings settings, Range bandHz, double amplitudeAtHz) {
    Mains mains =
        switch (settings.word("mains", "auto", "50", "60", "off")) {
          case "50" -> Mains.HZ_50;
          case "60" -> Mains.HZ_60;
          case "off" -> Mains.OFF;
          default -> Mains.AUTO;
        };
    return new FitSpec(
        bandHz,
        amplitudeAtHz,
        settings.choice("model", Model.class),
        settings.choice("floor", Floor.class),
        mains,
        settings.whole("max-rhythms", 0, Fit.MAX_RHYTHMS),
        RollOffSpec.read(settings));
  }

  public FitSettings settings() {
    return new FitSettings(
        bandHz.from(),
        bandHz.to(),
        amplitudeAtHz,
        model,
        floor,
        mains,
        maxRhythms,
        rollOff.response());
  }
}
