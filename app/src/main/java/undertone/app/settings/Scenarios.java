package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import undertone.spectra.BadInputException;
import undertone.streams.simulated.Scenario;

/** The scenarios of {@code config/scenarios}, and users' own. */
public final class Scenarios {
  private static final long MOST_BYTES = 1 << 20;
  private static final List<String> NAMES =
      List.of(
          "finger-task",
          "eyes-closed",
          "anaesthesia",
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
    if (NAMES.contains(nameOrFile)) {
      return of(nameOrFile, Settings.shipped("scenarios/" + nameOrFile + ".conf"));
    }
    try {
      Path file = Path.of(nameOrFile);
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(
            "there is no scenario or file \"%s\". The scenarios are: %s"
                .formatted(nameOrFile, String.join(", ", NAMES)));
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file + " is over 1 MB, too large to be a scenario");
      }
      ConfigParseOptions options =
          ConfigParseOptions.defaults()
              .setSyntax(ConfigSyntax.CONF)
              .setOriginDescription(nameOrFile);
      Config config = ConfigFactory.parseString(Files.readString(file), options).resolve();
      return of(String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""), config);
    } catch (IOException | InvalidPathException | ConfigException unreadable) {
      throw new BadInputException(
          "the scenario " + nameOrFile + " cannot be read: " + unreadable.getMessage(), unreadable);
    }
  }

  /** A scenario from its settings, with the defaults for those that it leaves out. */
  public static Loaded of(String name, Config given) {
    Config config = given.withFallback(Settings.shipped("scenarios/defaults.conf"));
    Scenario scenario = new ScenarioReader(Settings.of(config)).read(name);
    return new Loaded(scenario, Settings.of(config).section("analysis").config());
  }
}
