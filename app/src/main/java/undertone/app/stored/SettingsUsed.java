package undertone.app.stored;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undertone.app.faults.FileFaults;
import undertone.app.faults.TerminalText;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.spectra.BadInputException;

/** The file of the settings behind a set of results. It is a settings file like any other. */
public final class SettingsUsed {
  public static final String NAME = "settings-used.conf";

  /** A recording's later streams and runs keep their results in folders that begin so. */
  static final String MORE_RESULTS = "results-";

  private static final Pattern LATER_SIGNAL = Pattern.compile("(.+)-([2-9])");

  private SettingsUsed() {}

  /** For {@code analyze}. Where signals differ, the later ones' values stand as comments. */
  public static byte[] ofAnalysis(List<Plan> plans) {
    Config first = absolutePaths(plans.get(0));
    StringBuilder text = new StringBuilder(render(first));
    for (Plan plan : plans.subList(1, plans.size())) {
      List<String> own =
          render(absolutePaths(plan))
              .lines()
              .filter(line -> text.indexOf(line + "\n") < 0)
              .toList();
      own.forEach(
          line ->
              text.append("# For ")
                  .append(TerminalText.oneLine(plan.description().name()))
                  .append(": ")
                  .append(line)
                  .append('\n'));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** For a recording, whose folder holds copies of the files that the settings name. */
  static byte[] ofRecording(Config settings, String stream) {
    return render(with(settings, Layers.RECORDED_STREAM, stream)).getBytes(StandardCharsets.UTF_8);
  }

  /** The user's settings over those that a stream was recorded with, where they are beside it. */
  public static Layers under(Layers layers, Path recording, String stream) {
    if (layers.chose("preset")) {
      return layers;
    }
    List<Config> stored = besides(recording).stream().map(Layers::file).toList();
    List<Config> own = ofStream(stored, stream);
    if (!own.isEmpty()) {
      return layers.over(own.get(0));
    }
    // A stream that came back with other channels or another rate is read as NAME-2, and so on.
    Matcher later = LATER_SIGNAL.matcher(stream);
    if (later.matches()) {
      own = ofStream(stored, later.group(1));
      int index = Integer.parseInt(later.group(2)) - 1;
      return index < own.size() ? layers.over(own.get(index)) : layers;
    }
    return layers;
  }

  private static List<Config> ofStream(List<Config> stored, String stream) {
    return stored.stream()
        .filter(each -> each.hasPath(Layers.RECORDED_STREAM))
        .filter(each -> each.getString(Layers.RECORDED_STREAM).equals(stream))
        .toList();
  }

  /** Whether {@code --record} wrote its tables there. */
  public static boolean isRecordingFolder(Path folder) {
    Path file = folder.resolve(NAME);
    return Files.isRegularFile(file) && Layers.file(file).hasPath(Layers.RECORDED_STREAM);
  }

  /** Refuses to put an analysis in place of the tables that were written live. */
  public static void refuseRecordingFolder(Path folder) {
    if (isRecordingFolder(folder)) {
      throw new BadInputException(
          folder
              + " holds a recording's own results, which are never overwritten: choose another --out folder");
    }
  }

  private static List<Path> besides(Path recording) {
    Path folder = Files.isDirectory(recording) ? recording : recording.toAbsolutePath().getParent();
    boolean recorded = Files.isDirectory(recording) || recording.toString().endsWith(".xdf");
    if (folder == null || !recorded || !Files.isReadable(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      Stream<Path> more =
          entries
              .filter(entry -> String.valueOf(entry.getFileName()).startsWith(MORE_RESULTS))
              .sorted();
      return Stream.concat(Stream.of(folder), more)
          .map(each -> each.resolve(NAME))
          .filter(Files::isRegularFile)
          .toList();
    } catch (IOException fault) {
      throw new BadInputException("cannot list " + folder + ": " + FileFaults.cause(fault), fault);
    }
  }

  private static Config absolutePaths(Plan plan) {
    Config config = Planner.analysisOnly(plan.settings()).config();
    for (String key : Layers.filesNamed(plan.settings())) {
      config = with(config, key, Path.of(config.getString(key)).toAbsolutePath().toString());
    }
    return config;
  }

  static Config with(Config config, String key, String value) {
    return config.withValue(key, ConfigValueFactory.fromAnyRef(value));
  }

  private static String render(Config config) {
    StringBuilder text =
        new StringBuilder(
            "# The settings behind these results. To use them again: --preset " + NAME + "\n");
    new TreeMap<>(config.root())
        .forEach(
            (key, value) ->
                text.append(key)
                    .append(" = ")
                    .append(value.render(ConfigRenderOptions.concise()))
                    .append('\n'));
    return text.toString();
  }
}
