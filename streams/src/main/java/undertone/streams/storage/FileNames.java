package undertone.streams.storage;

import java.nio.file.Path;
import java.util.function.Supplier;
import undertone.spectra.BadInputException;

/** A file's name, in a signal's name or in a refusal. */
public final class FileNames {
  private FileNames() {}

  /** A file's name without its ending. */
  public static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** Puts the file's name before a refusal that lacks it. */
  public static <T> T naming(Path path, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInputException refusal) {
      String cause = String.valueOf(refusal.getMessage());
      throw cause.startsWith(path.toString())
          ? refusal
          : new BadInputException(path + ": " + cause, refusal);
    }
  }
}
