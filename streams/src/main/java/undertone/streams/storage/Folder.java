package undertone.streams.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files beside a recording. Case is ignored, since many were named on Windows. */
public record Folder(Path path) {
  public static Folder of(Path file) {
    Path parent = file.toAbsolutePath().normalize().getParent();
    return new Folder(parent == null ? file.toAbsolutePath() : parent);
  }

  /** The ordinary file of this name; null if there is none. */
  public @Nullable Path find(String name) {
    try {
      Path exact = path.resolve(name);
      if (path.equals(exact.getParent()) && Files.isRegularFile(exact)) {
        return exact;
      }
    } catch (InvalidPathException impossible) {
      return null;
    }
    return files(name::equalsIgnoreCase).stream().findFirst().orElse(null);
  }

  public List<Path> endingIn(String ending) {
    return files(name -> name.toLowerCase(Locale.ROOT).endsWith(ending));
  }

  private List<Path> files(Predicate<String> named) {
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> named.test(file.getFileName().toString()) && Files.isRegularFile(file))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException unlistable) {
      return List.of(); // A file can be readable in a folder that is not.
    }
  }
}
