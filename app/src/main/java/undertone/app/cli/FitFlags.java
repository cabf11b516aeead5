package undertone.app.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import undertone.app.settings.Layers;

/**
 * The flags of every command that fits spectra. A flag's name is its setting's key, and its value
 * is checked where the settings are read, so that a flag and a file are refused alike.
 */
@SuppressWarnings("unused") // The values are read through picocli's model, by name.
class FitFlags {
  @Spec(Spec.Target.MIXEE)
  @SuppressWarnings("NullAway.Init")
  private CommandSpec command;

  @Option(
      names = "--preset",
      paramLabel = "scalp|ecog|FILE",
      description =
          "The settings to start from, or a file of your own (default: by the channels' types).")
  private String preset = "";

  @Option(names = "--band", paramLabel = "LO-HI", description = "The frequencies to fit, in Hz.")
  private String band = "";

  @Option(
      names = "--amplitude-at",
      paramLabel = "HZ",
      description = "Where the broadband's amplitude is read.")
  private String amplitudeAt = "";

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description =
          "The broadband's shape: power-law, knee, two-power-law, synaptic, or auto for a smooth curve whose exponent is its mean slope.")
  private String model = "";

  @Option(
      names = "--floor",
      paramLabel = "auto|on|off",
      description = "Whether a noise floor is fitted; with auto, only in a band that passes 60 Hz.")
  private String floor = "";

  @Option(
      names = "--mains",
      paramLabel = "auto|50|60|off",
      description = "The mains frequency to leave out.")
  private String mains = "";

  @Option(
      names = "--max-rhythms",
      paramLabel = "N",
      description = "The most rhythms to list for one spectrum.")
  private String maxRhythms = "";

  @Option(
      names = "--roll-off",
      paramLabel = "ORDER@HZ|FILE",
      description = "An amplifier's low-pass to divide out: a filter, or a measured table.")
  private String rollOff = "";

  /** Every flag of the command that sets a setting, over the user's file. */
  final Layers layers() {
    Map<String, Object> given = new LinkedHashMap<>();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      String key =
          !option.descriptionKey().isEmpty()
              ? option.descriptionKey()
              : option.longestName().substring(2);
      if (Layers.isKey(key)) {
        Object value = option.getValue();
        given.put(key, value);
      }
    }
    return Layers.ofFlags(given);
  }
}
