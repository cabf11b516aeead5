package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigUtil;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.spectra.BadInputException;
import undertone.streams.text.TextFiles;

/** Reads a user's HOCON file, however it was saved or typed. */
final class SettingsFile {

  /** {@code key = value}, where the value has a sign that HOCON allows only inside quotes. */
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile(
          "(\\s*[\\w.-]+\\s*[=:]\\s*+)([^\"\\[\\]{}=#$]*[^\"\\[\\]{}=#$,\\s])[\\s,]*(#.*)?");

  private static final Pattern RESERVED = Pattern.compile("[:,@*\\\\+]");

  private SettingsFile() {}

  /** Parses a file. A line above the first setting that does not start with a key is a title. */
  static Config read(Path file, Set<String> keys) {
    StringBuilder text = new StringBuilder();
    boolean begun = false;
    List<String> lines = TextFiles.read(file).lines().toList();
    for (String line : lines) {
      begun |= isSetting(line, keys);
      text.append(begun ? quoted(line) : "").append('\n');
    }
    if (!begun && lines.stream().anyMatch(line -> !line.matches("\\s*(#.*|//.*)?"))) {
      throw new BadInputException(file + " holds no settings: write one `key = value` a line");
    }
    try {
      return ConfigFactory.parseString(
              text.toString(),
              ConfigParseOptions.defaults()
                  .setOriginDescription(file.toString())
                  .setIncluder(new NoIncludes(file)))
          .resolve(ConfigResolveOptions.noSystem());
    } catch (ConfigException | StackOverflowError malformed) {
      throw refusal(malformed);
    }
  }

  static BadInputException refusal(Throwable malformed) {
    String cause = String.valueOf(malformed.getMessage()).replaceFirst(" \\(if you .*", "");
    return new BadInputException(
        "cannot read the settings: " + cause + ". Write one `key = value` a line", malformed);
  }

  private static boolean isSetting(String line, Set<String> keys) {
    String code = line.replaceFirst("(#|//).*", "").strip();
    return code.contains("=")
        || code.contains("{")
        || code.startsWith("include ")
        || code.matches("\"?[a-z][\\w.-]*\"?\\s*:.*")
        || keys.contains(code.split("[\\s.,;:]", 2)[0]);
  }

  private static String quoted(String typed) {
    // Word processors curl quotes; inside straight ones they are the user's text.
    String line = typed.contains("\"") ? typed : typed.replaceAll("[“”„]", "\"");
    Matcher setting = NEEDS_QUOTES.matcher(line.replaceFirst("\\s//[^\"]*$", ""));
    return setting.matches() && RESERVED.matcher(setting.group(2)).find()
        ? setting.group(1) + ConfigUtil.quoteString(setting.group(2))
        : line;
  }

  /** An include could fetch a URL, and would make a stored file depend on others. */
  private record NoIncludes(Path file)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      throw new BadInputException(
          file + " has an include, which is not read: put the settings in the file itself");
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, "");
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      return include(context, "");
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      return include(context, "");
    }
  }
}
