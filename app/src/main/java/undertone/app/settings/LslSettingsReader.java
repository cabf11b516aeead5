package undertone.app.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import undertone.streams.lsl.LslSettings;
import undertone.streams.recorder.RecorderSettings;

/** Reads the sections {@code lsl} and {@code recorder}. */
public final class LslSettingsReader {
  private static final double MEGABYTE = 1e6;

  private LslSettingsReader() {}

  public static LslSettings read(Settings root) {
    Settings lsl = root.section("lsl");
    lsl.allowOnly(List.of("library", "prefix", "silence", "buffer"));
    String library = lsl.text("library");
    try {
      return new LslSettings(
          library.isBlank() ? null : Path.of(library),
          lsl.text("prefix"),
          lsl.number("silence", 0.1, 600),
          lsl.whole("buffer", 1, 360));
    } catch (InvalidPathException notOne) {
      throw lsl.refusal("library", "a file's path");
    }
  }

  /** The recorder's settings. The folder is made if it is missing, or refused. */
  public static RecorderSettings recorder(Settings root, Path folder) {
    Settings recorder = root.section("recorder");
    recorder.allowOnly(List.of("file-minutes", "file-megabytes", "queue-megabytes"));
    return new RecorderSettings(
            folder,
            60 * recorder.number("file-minutes", 0.01, 1e5),
            (long) (MEGABYTE * recorder.number("file-megabytes", 0.1, 1e6)),
            (long) (MEGABYTE * recorder.number("queue-megabytes", 1, 1e5)))
        .prepare();
  }
}
