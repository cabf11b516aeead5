package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import undertone.spectra.BadInputException;

/** Settings by key. Each getter refuses an impossible value by its name and origin. */
public final class Settings {
  private static final String SHIPPED = "undertone/config/";

  private final Config config;
  private final String prefix;

  private Settings(Config config, String prefix) {
    this.config = config;
    this.prefix = prefix;
  }

  public static Settings of(Config config) {
    return new Settings(config, "");
  }

  /** {@code config/defaults.conf}, which holds every key. */
  public static Settings defaults() {
    return of(shipped("defaults.conf"));
  }

  /** A file of {@code config/}: the installed package's, which may be edited, or else the jar's. */
  public static Config shipped(String name) {
    ConfigParseOptions options = ConfigParseOptions.defaults().setAllowMissing(false);
    String installed = System.getProperty("undertone.config");
    try {
      return (installed == null
              ? ConfigFactory.parseResources(
                  Settings.class.getClassLoader(), SHIPPED + name, options)
              : ConfigFactory.parseFile(new File(installed, name), options))
          .resolve();
    } catch (ConfigException malformed) {
      throw SettingsFile.refusal(malformed);
    }
  }

  public Config config() {
    return config;
  }

  /** The settings under a key. */
  public Settings section(String key) {
    if (value(key).valueType() != ConfigValueType.OBJECT) {
      throw refusal(key, "a section in braces");
    }
    return new Settings(config.getConfig(key), prefix + key + ".");
  }

  /** Refuses any key at this level but the given ones. */
  public void allowOnly(List<String> keys) {
    for (String key : new TreeSet<>(config.root().keySet())) {
      if (!keys.contains(key)) {
        throw new BadInputException(
            "unknown setting %s%s (%s). The settings here are: %s"
                .formatted(
                    prefix,
                    key,
                    where(Objects.requireNonNull(config.root().get(key)).origin()),
                    String.join(", ", keys)));
      }
    }
  }

  public boolean has(String key) {
    return config.hasPath(key);
  }

  /** Whether the value is this word, such as "auto" or "off". */
  public boolean is(String key, String word) {
    return String.valueOf(value(key).unwrapped()).strip().equalsIgnoreCase(word);
  }

  public String text(String key) {
    ConfigValue value = value(key);
    if (value.valueType() == ConfigValueType.OBJECT || value.valueType() == ConfigValueType.LIST) {
      throw refusal(key, "one value");
    }
    return config.getString(key);
  }

  /** A list, or one text with commas. */
  public List<String> texts(String key) {
    try {
      if (value(key).valueType() == ConfigValueType.LIST) {
        return config.getStringList(key);
      }
    } catch (ConfigException.WrongType nested) {
      throw refusal(key, "a list of names");
    }
    List<String> parts = new ArrayList<>();
    for (String part : text(key).split(",", -1)) {
      if (!part.isBlank()) {
        parts.add(part.strip());
      }
    }
    return parts;
  }

  /** A number within limits, both included. */
  public double number(String key, double least, double most) {
    double number = parse(text(key));
    if (!(number >= least && number <= most)) {
      throw refusal(key, "a number from " + plain(least) + " to " + plain(most));
    }
    return number;
  }

  public int whole(String key, int least, int most) {
    double number = parse(text(key));
    if (!(number >= least && number <= most) || number != Math.rint(number)) {
      throw refusal(key, "a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  public boolean flag(String key) {
    try {
      return config.getBoolean(key);
    } catch (ConfigException.WrongType notOne) {
      throw refusal(key, "on or off");
    }
  }

  /** One of some words, whatever its case. */
  public String word(String key, String... words) {
    for (String word : words) {
      if (is(key, word)) {
        return word;
      }
    }
    throw refusal(key, "one of " + String.join(", ", words));
  }

  /** A constant, spelled in lower case with hyphens. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    List<String> words = new ArrayList<>();
    for (E constant : type.getEnumConstants()) {
      words.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return type.getEnumConstants()[words.indexOf(word(key, words.toArray(String[]::new)))];
  }

  /** The refusal of a key's value, with what it must be instead. */
  public BadInputException refusal(String key, String wanted) {
    ConfigValue value = value(key);
    return new BadInputException(
        "%s%s is \"%s\" (%s), but must be %s"
            .formatted(prefix, key, value.unwrapped(), where(value.origin()), wanted));
  }

  /** Every value as text, by key. */
  public Map<String, String> asText() {
    Map<String, String> texts = new TreeMap<>();
    config.entrySet().forEach(e -> texts.put(e.getKey(), String.valueOf(e.getValue().unwrapped())));
    return texts;
  }

  /** A number with a decimal point or comma; otherwise NaN, as for "1,000", which is either. */
  public static double parse(String text) {
    String number = text.strip().replace('−', '-');
    if (number.matches("-?[1-9]\\d{0,2},\\d{3}")) {
      return Double.NaN;
    }
    try {
      return new BigDecimal(number.replace(',', '.')).doubleValue();
    } catch (NumberFormatException notOne) {
      return Double.NaN;
    }
  }

  /** A number as a person would write it, to six figures. */
  public static String plain(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number).round(new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }

  private ConfigValue value(String key) {
    if (!config.hasPath(key)) {
      throw new BadInputException("the setting " + prefix + key + " has no value: give it one");
    }
    return config.getValue(key);
  }

  static String where(ConfigOrigin origin) {
    String resource = origin.resource();
    if (resource != null) {
      return "in config/" + resource.substring(SHIPPED.length());
    }
    return "from " + origin.description().replaceFirst(": (\\d+)(-\\d+)?$", ", line $1");
  }
}
