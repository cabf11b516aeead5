package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import undertone.models.ModelCatalog;
import undertone.spectra.BadInputException;
import undertone.streams.simulated.ChannelState;
import undertone.streams.simulated.Scenario;

/** The scenarios of {@code config/scenarios}, and users' own. */
public final class Scenarios {
  private static final long MOST_BYTES = 1 << 20;
  private static final List<String> NAMES =
      List.of(
          "finger-task",
          "eyes-closed",
          "anaesthesia",
          "bedside",
          "muscle-burst",
          "bad-electrode",
          "dropout",
          "slow-drift");

  /**
   * A scenario and how it wants to be analysed.
   *
   * @param analysis keyed by the names of the analysis flags
   */
  public record Loaded(Scenario scenario, Config analysis) {}

  private Scenarios() {}

  public static List<String> names() {
    return NAMES;
  }

  /** A shipped scenario by its name, or else a file. */
  public static Loaded load(String nameOrFile) {
    return load(nameOrFile, ConfigFactory.empty());
  }

  /** Steady noise from a model with the given parameters, or a scenario with the given keys. */
  public static Loaded source(String name, Map<String, String> given) {
    if (name.equals(ChannelState.SHOT_NOISE) || ModelCatalog.names().contains(name)) {
      Map<String, String> checked = ChannelState.parameters(name, given).texts();
      return of(
          name,
          ConfigFactory.parseMap(
              Map.of("background", Map.of("model", name, "set", checked)), "--set"));
    }
    try {
      return load(name, ConfigFactory.parseMap(given, "--set"));
    } catch (ConfigException notAKey) {
      throw new BadInputException(
          "--set takes a scenario's keys, such as background.floor: " + notAKey.getMessage(),
          notAKey);
    }
  }

  private static Loaded load(String nameOrFile, Config changes) {
    if (NAMES.contains(nameOrFile)) {
      return of(
          nameOrFile, changes.withFallback(Settings.shipped("scenarios/" + nameOrFile + ".conf")));
    }
    try {
      Path file = Path.of(nameOrFile);
      String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
      return of(name, changes.withFallback(parse(file)));
    } catch (IOException | InvalidPathException | ConfigException unreadable) {
      throw new BadInputException(
          "the scenario " + nameOrFile + " cannot be read: " + unreadable.getMessage(), unreadable);
    }
  }

  private static Config parse(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "there is no scenario or file \"%s\". The scenarios are: %s"
              .formatted(file, String.join(", ", NAMES)));
    }
    if (Files.size(file) > MOST_BYTES) {
      throw new BadInputException(file + " is over 1 MB, too large to be a scenario");
    }
    Config config = SettingsFile.read(file, Set.copyOf(ScenarioReader.KEYS));
    if (config.isEmpty()) {
      throw new BadInputException(file + " holds no settings: docs/simulation.md shows a scenario");
    }
    return config;
  }

  private static Config withBases(Config given) {
    Settings settings = Settings.of(given);
    if (!settings.has("base") || settings.is("base", "none")) {
      return given;
    }
    String base =
        settings.word(
            "base",
            Stream.concat(Stream.of("none", "scalp"), NAMES.stream()).toArray(String[]::new));
    return given.withFallback(withBases(Settings.shipped("scenarios/" + base + ".conf")));
  }

  /** A scenario from its settings, with the defaults for those that it leaves out. */
  public static Loaded of(String name, Config given) {
    Settings settings =
        Settings.of(withBases(given).withFallback(Settings.shipped("scenarios/defaults.conf")));
    Scenario scenario = new ScenarioReader(settings).read(name);
    Config analysis = settings.section("analysis").config();
    if (!analysis.isEmpty()) {
      Planner.check(Layers.of(analysis));
    }
    // A file has no word for its kind of electrode, so `simulate` must suggest the preset.
    if (settings.is("type", "ecog")) {
      analysis = analysis.withFallback(ConfigFactory.parseMap(Map.of("preset", Layers.ECOG)));
    }
    return new Loaded(scenario, analysis);
  }
}
