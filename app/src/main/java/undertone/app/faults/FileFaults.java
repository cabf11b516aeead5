package undertone.app.faults;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;

/** File errors in users' words. */
public final class FileFaults {
  /** Something done to a file. */
  public interface Action {
    void run() throws IOException;
  }

  /** Something found or made on a disk. */
  public interface Lookup<T> {
    T get() throws IOException;
  }

  private FileFaults() {}

  public static String cause(IOException fault) {
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    String reason =
        fault instanceof FileSystemException known ? known.getReason() : fault.getMessage();
    return reason == null ? fault.getClass().getSimpleName() : reason.toLowerCase(Locale.ROOT);
  }

  /** For tidying up, where a second fault would only hide the first. */
  public static void ignoring(Action action) {
    try {
      action.run();
    } catch (IOException secondary) {
      // See above.
    }
  }
}
