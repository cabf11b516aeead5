package undertone.streams.recorder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import undertone.spectra.BadInputException;

/**
 * Where and how a stream is recorded.
 *
 * @param fileS a new file is begun after this much signal
 * @param fileBytes or at this size
 * @param queueBytes how much of one stream may wait for the disk
 */
public record RecorderSettings(Path folder, double fileS, long fileBytes, long queueBytes) {
  /** Makes the folder if it is missing, and refuses one that cannot be written to. */
  public RecorderSettings prepare() {
    try {
      makeFolder();
    } catch (IOException fault) {
      throw new BadInputException(
          "cannot record into " + folder + " (" + reason(fault) + "): choose another folder",
          fault);
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(
          "cannot record into " + folder + " (it is not writable): choose another folder");
    }
    return this;
  }

  void makeFolder() throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder, permissions("rwx------"));
    }
  }

  /** On Windows, files take the rights of their folder instead. */
  FileAttribute<?>[] permissions(String posix) {
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(posix))
        }
        : new FileAttribute<?>[0];
  }

  static String reason(Exception fault) {
    if (fault instanceof FileAlreadyExistsException) {
      return "a file has that name";
    } else if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = fault instanceof FileSystemException f ? f.getReason() : fault.getMessage();
    return Objects.requireNonNullElse(reason, fault.getClass().getSimpleName());
  }
}
