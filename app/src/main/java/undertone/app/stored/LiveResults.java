package undertone.app.stored;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.streams.recorder.Recorder;

/** Gives a recorded stream a folder for its results that nothing else has used. */
public final class LiveResults {
  private final Path recording;
  private final Plan plan;
  private final boolean severalStreams;
  private @Nullable Path claimed;

  public LiveResults(Path recording, Plan plan, boolean severalStreams) {
    this.recording = recording;
    this.plan = plan;
    this.severalStreams = severalStreams;
  }

  /** Claims it at the first call that the disk allows. */
  public synchronized Path folder() throws IOException {
    if (claimed == null) {
      claimed = claim(recording, plan, severalStreams);
    }
    return claimed;
  }

  /** The folders that a stream's earlier runs claimed, the oldest first. */
  public static List<Path> earlier(Path recording, String stream) throws IOException {
    if (!Files.isDirectory(recording)) {
      return List.of();
    }
    String name = SettingsUsed.MORE_RESULTS + Recorder.fileStem(stream) + "-";
    try (Stream<Path> entries = Files.list(recording)) {
      Stream<Path> numbered =
          entries
              .filter(entry -> String.valueOf(entry.getFileName()).startsWith(name))
              .sorted(
                  Comparator.comparingInt((Path entry) -> entry.toString().length())
                      .thenComparing(Comparator.naturalOrder()));
      return Stream.concat(Stream.of(recording), numbered)
          .filter(folder -> stream.equals(settingsIn(folder).get(Layers.RECORDED_STREAM)))
          .toList();
    }
  }

  /** The stream of a folder's first run, where that had only one. */
  public static Optional<String> firstStream(Path recording) {
    return Optional.ofNullable(settingsIn(recording).get(Layers.RECORDED_STREAM));
  }

  /** The settings that a run used, as text; none where they cannot be read. */
  public static Map<String, String> settingsIn(Path folder) {
    Path file = folder.resolve(SettingsUsed.NAME);
    try {
      return Files.isRegularFile(file) ? Settings.of(Layers.file(file)).asText() : Map.of();
    } catch (BadInputException damaged) {
      return Map.of();
    }
  }

  /**
   * Claims the recording's own folder or else one named after the stream, by writing the settings
   * there, with copies of the files that they name.
   */
  static Path claim(Path recording, Plan plan, boolean severalStreams) throws IOException {
    Config settings = Planner.analysisOnly(plan.settings()).config();
    for (String key : Layers.filesNamed(plan.settings())) {
      settings = SettingsUsed.with(settings, key, copyName(key, plan));
    }
    String name = SettingsUsed.MORE_RESULTS + Recorder.fileStem(plan.description().name());
    for (int number = severalStreams ? 1 : 0; ; number++) {
      Path folder = number == 0 ? recording : recording.resolve(name + "-" + number);
      OwnerOnly.folders(folder);
      if (isFree(folder)
          && claims(folder, SettingsUsed.ofRecording(settings, plan.description().name()))) {
        for (String key : Layers.filesNamed(plan.settings())) {
          OwnerOnly.write(
              folder.resolve(copyName(key, plan)),
              Files.readAllBytes(Path.of(plan.settings().text(key))));
        }
        return folder;
      }
    }
  }

  private static String copyName(String key, Plan plan) {
    return switch (key) {
      case "calibration" -> "calibration-used.json";
      case "picture" ->
          plan.settings().text(key).matches("(?i).*\\.png")
              ? "picture-used.png"
              : "picture-used.jpg";
      default -> key + "-used.csv";
    };
  }

  private static boolean isFree(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.noneMatch(file -> String.valueOf(file.getFileName()).matches(".*\\.(csv|json)"));
    }
  }

  /** Two monitors may try at once; making the file decides. */
  private static boolean claims(Path folder, byte[] settings) throws IOException {
    try {
      OwnerOnly.write(folder.resolve(SettingsUsed.NAME), settings);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }
}
