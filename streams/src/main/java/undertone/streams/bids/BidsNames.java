package undertone.streams.bids;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;

/**
 * Which sidecars apply to a recording. In BIDS, one does if the recording's name has all of its
 * {@code key-value} parts, and it lies beside the recording or above it in the same data set.
 */
final class BidsNames {
  /** The folder of the data type, the session's, the subject's, and the data set's. */
  private static final int LEVELS = 4;

  private final String stem;
  private final Set<String> entities;
  private final List<Folder> folders = new ArrayList<>();

  BidsNames(Path recording) {
    stem = FileNames.stem(recording);
    entities = entities(stem);
    Folder folder = Folder.of(recording);
    List<Folder> upward = new ArrayList<>();
    for (int level = 0; level < LEVELS && stem.startsWith("sub-"); level++) {
      upward.add(folder);
      if (folder.find("dataset_description.json") != null) {
        folders.addAll(upward);
        return;
      }
      folder = Folder.of(folder.path());
    }
    folders.add(Folder.of(recording));
  }

  private static Set<String> entities(String stem) {
    return List.of(stem.split("_", -1)).stream()
        .filter(part -> part.contains("-"))
        .collect(Collectors.toSet());
  }

  /** The sidecars with a name that ends as in {@code channels.tsv}, the most specific first. */
  List<Path> sidecars(String ending) {
    List<Path> found = new ArrayList<>();
    for (Folder folder : folders) {
      folder.endingIn("_" + ending).stream()
          .filter(file -> applies(file.getFileName().toString(), ending))
          .sorted(Comparator.comparingInt(file -> -entities(FileNames.stem(file)).size()))
          .forEach(found::add);
    }
    return found;
  }

  private boolean applies(String name, String ending) {
    String prefix = name.substring(0, Math.max(0, name.length() - ending.length() - 1));
    if (prefix.equals(stem) || prefix.equals(stem.replaceFirst("_i?eeg$", ""))) {
      return true;
    }
    // Electrodes are given once for each coordinate space, which a recording does not have.
    return stem.startsWith("sub-")
        && List.of(prefix.split("_", -1)).stream()
            .allMatch(part -> entities.contains(part) || part.startsWith("space-"));
  }
}
