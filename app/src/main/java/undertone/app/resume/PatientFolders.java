package undertone.app.resume;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import undertone.app.faults.FileFaults;
import undertone.app.stored.OwnerOnly;
import undertone.streams.recorder.Recorder;

/**
 * Where a stream is recorded: in the folder given, or for each later patient in a folder of its own
 * inside that, so that no recording joins two people.
 */
public record PatientFolders(Path root, String stream) {
  /** The latest patient's, or a new one for the next. */
  public Path current(boolean newPatient) throws IOException {
    int patient = latest() + (newPatient ? 1 : 0);
    Path folder = patient == 1 ? root : root.resolve(prefix() + patient);
    // Where the disk is too full even for this, the recorder says so and tries again.
    FileFaults.ignoring(() -> OwnerOnly.folders(folder));
    return folder;
  }

  private String prefix() {
    return key(stream) + "-patient-";
  }

  private int latest() throws IOException {
    if (!Files.isDirectory(root)) {
      return 1;
    }
    Pattern name = Pattern.compile(Pattern.quote(prefix()) + "[1-9]\\d{0,8}");
    try (Stream<Path> entries = Files.list(root)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .filter(name.asMatchPredicate())
          .map(found -> Integer.valueOf(found.substring(prefix().length())))
          .max(Comparator.naturalOrder())
          .orElse(1);
    }
  }

  /** A stream's name as a file's. Two beds never share one, even if no letter of theirs is kept. */
  static String key(String stream) {
    if (stream.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,59}")) {
      return stream;
    }
    CRC32 crc = new CRC32();
    crc.update(stream.getBytes(UTF_8));
    return Recorder.fileStem(stream) + "-" + Long.toHexString(crc.getValue());
  }
}
