package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;

/**
 * What the user chose, over the preset and the defaults. The preset can depend on the stream, so
 * the layers stay apart until one is known.
 */
public final class Layers {
  /** The newest format of a settings file. */
  public static final int VERSION = 1;

  static final String SCALP = "scalp";
  static final String ECOG = "ecog";

  /** In a recording's settings: the stream that they were used for. */
  public static final String RECORDED_STREAM = "recorded-stream";

  private static final Config DEFAULTS = Settings.shipped("defaults.conf");
  private static final Map<String, Config> PRESETS =
      Map.of(SCALP, Settings.shipped("scalp.conf"), ECOG, Settings.shipped("ecog.conf"));
  private static final List<String> PATH_KEYS =
      List.of("calibration", "roll-off", "picture", "positions");

  private final Config chosen;

  private Layers(Config chosen) {
    this.chosen = chosen;
  }

  /** The given settings over the defaults. Unknown keys are refused. */
  public static Layers of(Config chosen) {
    Settings settings = Settings.of(chosen);
    if (settings.has("version") && settings.whole("version", 1, Integer.MAX_VALUE) > VERSION) {
      throw settings.refusal("version", VERSION + ": a newer Undertone wrote it, so upgrade");
    }
    Config own = chosen.withoutPath(RECORDED_STREAM);
    Settings.of(own).allowOnly(List.copyOf(keys()));
    for (String section : sections()) {
      if (own.hasPath(section)) {
        Settings.of(own)
            .section(section)
            .allowOnly(List.copyOf(new TreeSet<>(DEFAULTS.getObject(section).keySet())));
      }
    }
    return new Layers(own);
  }

  /** Flags, by key, over the file that their {@code preset} may name. */
  public static Layers ofFlags(Map<String, Object> flags) {
    Config given = ConfigFactory.parseMap(flags, "the command line");
    String preset = given.hasPath("preset") ? given.getString("preset") : "auto";
    if (preset.matches("(?i)auto|scalp|ecog")) {
      return of(given);
    }
    if (!Files.exists(Path.of(preset))) {
      throw new BadInputException(
          "--preset " + preset + " is neither scalp, ecog nor a file: check its spelling");
    }
    return of(given.withoutPath("preset").withFallback(file(Path.of(preset))));
  }

  /** A settings file, with the paths in it taken from its own folder. */
  public static Config file(Path file) {
    Config config = SettingsFile.read(file, keys());

    Settings settings = Settings.of(config);
    for (String key : filesNamed(settings)) {
      String path = file.resolveSibling(settings.text(key)).toString();
      config =
          config.withValue(
              key, ConfigValueFactory.fromAnyRef(path).withOrigin(config.getValue(key).origin()));
    }
    return config;
  }

  /** The keys whose values are the paths of files that the analysis reads. */
  public static List<String> filesNamed(Settings settings) {
    return PATH_KEYS.stream()
        .filter(
            key ->
                settings.has(key)
                    && !settings.is(key, "off")
                    && !RollOffSpec.isFilter(settings.text(key)))
        .toList();
  }

  /** Whether this names one setting. A section is none: {@code --lsl} does not set {@code lsl}. */
  public static boolean isKey(String key) {
    return (DEFAULTS.hasPath(key) && !sections().contains(key))
        || PRESETS.values().stream().anyMatch(preset -> preset.hasPath(key));
  }

  /** These layers over another: a scenario's or a recording's settings. */
  public Layers over(Config lower) {
    return of(chosen.withFallback(lower));
  }

  /** These layers, as if the user had not set a key. */
  public Layers without(String key) {
    return new Layers(chosen.withoutPath(key));
  }

  /** Whether the user set a key, so that it is not adapted to the stream. */
  public boolean chose(String key) {
    return chosen.hasPath(key);
  }

  /** The settings that do not depend on a preset. */
  public Settings common() {
    return Settings.of(chosen.withFallback(DEFAULTS));
  }

  /** The preset that was asked for, or else the one that suits these channels. */
  public String preset(List<ChannelInfo> channels) {
    String asked = common().word("preset", "auto", SCALP, ECOG);
    long inside = channels.stream().filter(c -> c.type() == ChannelInfo.Type.INTRACRANIAL).count();
    return asked.equals("auto") ? (2 * inside > channels.size() ? ECOG : SCALP) : asked;
  }

  /** Every setting, with a preset's. */
  public Settings with(String preset) {
    return Settings.of(chosen.withFallback(PRESETS.get(preset)).withFallback(DEFAULTS));
  }

  /** The sections in braces. None of them decides a number of the analysis. */
  static List<String> sections() {
    return DEFAULTS.root().entrySet().stream()
        .filter(e -> e.getValue().valueType() == ConfigValueType.OBJECT)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Set<String> keys() {
    Set<String> keys = new TreeSet<>(DEFAULTS.root().keySet());
    PRESETS.values().forEach(preset -> keys.addAll(preset.root().keySet()));
    return keys;
  }
}
