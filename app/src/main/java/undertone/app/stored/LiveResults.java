package undertone.app.stored;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.streams.recorder.Recorder;

/** Gives a recorded stream a folder for its results that nothing else has used. */
public final class LiveResults {
  private LiveResults() {}

  /**
   * Claims the recording's own folder or else one named after the stream, by writing the settings
   * there, with copies of the files that they name.
   */
  public static Path claim(Path recording, Plan plan, boolean severalStreams) throws IOException {
    Config settings = Planner.analysisOnly(plan.settings()).config();
    for (String key : Layers.filesNamed(plan.settings())) {
      settings = SettingsUsed.with(settings, key, copyName(key));
    }
    String name = SettingsUsed.MORE_RESULTS + Recorder.fileStem(plan.description().name());
    for (int number = severalStreams ? 1 : 0; ; number++) {
      Path folder = number == 0 ? recording : recording.resolve(name + "-" + number);
      OwnerOnly.folders(folder);
      if (isFree(folder)
          && claims(folder, SettingsUsed.ofRecording(settings, plan.description().name()))) {
        for (String key : Layers.filesNamed(plan.settings())) {
          OwnerOnly.write(
              folder.resolve(copyName(key)),
              Files.readAllBytes(Path.of(plan.settings().text(key))));
        }
        return folder;
      }
    }
  }

  private static String copyName(String key) {
    return key + (key.equals("calibration") ? "-used.json" : "-used.csv");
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
