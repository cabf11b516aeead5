package undertone.streams.storage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.BadInputException;

/** Files that appear together or not at all, and never replace another. */
public final class NewFiles implements AutoCloseable {
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  /** The files will appear in this order, so the one that readers open comes last. */
  public NewFiles(List<Path> targets) {
    for (Path target : targets) {
      if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        throw new BadInputException(target + " exists already: remove it, or choose another name");
      }
      Path draft =
          target.resolveSibling(
              ".simulate-"
                  + ProcessHandle.current().pid()
                  + "-"
                  + System.nanoTime()
                  + "-"
                  + drafts.size()
                  + ".partial");
      draft.toFile().deleteOnExit();
      drafts.put(target, draft);
    }
  }

  /** Where a file is until it is published. */
  public Path draft(Path target) {
    return java.util.Objects.requireNonNull(drafts.get(target));
  }

  public OutputStream open(Path target) throws IOException {
    return new BufferedOutputStream(
        Files.newOutputStream(draft(target), StandardOpenOption.CREATE_NEW), 1 << 16);
  }

  public List<Path> publish() throws IOException {
    List<Path> published = new ArrayList<>();
    try {
      for (Map.Entry<Path, Path> file : drafts.entrySet()) {
        published.add(Files.move(file.getValue(), file.getKey()));
      }
    } catch (IOException failed) {
      for (Path file : published) {
        Files.deleteIfExists(file);
      }
      throw failed;
    }
    return published;
  }

  @Override
  public void close() throws IOException {
    for (Path draft : drafts.values()) {
      Files.deleteIfExists(draft);
    }
  }
}
