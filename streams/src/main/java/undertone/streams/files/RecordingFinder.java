package undertone.streams.files;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import undertone.spectra.BadInputException;
import undertone.streams.storage.Folder;

/** Finds the recordings among files, in BIDS data sets, and in other folders. */
public final class RecordingFinder {
  /** Text tables are not sought: a folder holds too many that are no recording. */
  private static final Pattern ANYWHERE = Pattern.compile("(?is).*\\.(edf|bdf|vhdr|set|xdf)");

  /** Formats that cannot be read are found too, so that they are named and not passed over. */
  private static final Pattern IN_BIDS =
      Pattern.compile("(?is)sub-.*_i?eeg\\.(?!(json|eeg|dat|vmrk|fdt)$)\\w+");

  /** The files that a header names, by their endings. */
  private static final Map<String, String> HEADERS =
      Map.of(".eeg", ".vhdr", ".dat", ".vhdr", ".vmrk", ".vhdr", ".fdt", ".set");

  private RecordingFinder() {}

  /** Whether a path is a folder of recordings, and not one recording. */
  public static boolean holdsMany(Path path) {
    return Files.isDirectory(path) && new Folder(path).endingIn(".xdf").isEmpty();
  }

  /**
   * Each recording once, in the order given, and a folder's by name. A path that does not exist is
   * kept, for whoever opens it to refuse.
   *
   * @param isRecorded tells a folder whose files are the parts of one recording
   */
  public static List<Path> find(List<Path> given, Predicate<Path> isRecorded) {
    Map<String, Path> found = new LinkedHashMap<>();
    for (Path path : given) {
      for (Path recording : holdsMany(path) ? search(path, isRecorded) : List.of(path)) {
        found.putIfAbsent(recording.toAbsolutePath().normalize().toString(), recording);
      }
    }
    return found.keySet().stream()
        .filter(name -> !hasItsHeader(name, found.keySet()))
        .map(found::get)
        .toList();
  }

  /** A shell's pattern gives a recording's data and markers along with its header. */
  private static boolean hasItsHeader(String name, Set<String> names) {
    int dot = Math.max(0, name.lastIndexOf('.'));
    String header = HEADERS.get(name.substring(dot));
    return header != null && names.contains(name.substring(0, dot) + header);
  }

  private static List<Path> search(Path root, Predicate<Path> isRecorded) {
    boolean bids = Files.exists(root.resolve("dataset_description.json"));
    Search search = new Search(root, bids, isRecorded);
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
    } catch (IOException fault) {
      throw new BadInputException("cannot search " + root + ": " + fault.getMessage(), fault);
    }
    if (search.found.isEmpty()) {
      throw new BadInputException(
          bids
              ? root + " is a BIDS data set with no EEG or iEEG recording in its sub-* folders"
              : root
                  + " is a folder with no EDF, BDF, BrainVision, EEGLAB or XDF file in it: name the"
                  + " recordings themselves");
    }
    return search.found.stream().sorted().toList();
  }

  private static final class Search extends SimpleFileVisitor<Path> {
    private final Path root;
    private final boolean bids;
    private final Predicate<Path> isRecorded;
    private final List<Path> found = new ArrayList<>();

    Search(Path root, boolean bids, Predicate<Path> isRecorded) {
      this.root = root;
      this.bids = bids;
      this.isRecorded = isRecorded;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      if (folder.equals(root)) {
        return FileVisitResult.CONTINUE;
      }
      if (isPassedOver(folder)) {
        return FileVisitResult.SKIP_SUBTREE;
      }
      if ((bids && isRecording(folder)) || isRecorded.test(folder)) {
        found.add(folder);
        return FileVisitResult.SKIP_SUBTREE;
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (isRecording(file) && !isPassedOver(file)) {
        found.add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    /** A folder that cannot be listed may hold recordings, so it must not go unmentioned. */
    @Override
    public FileVisitResult visitFileFailed(Path path, IOException fault) {
      if (!(fault instanceof FileSystemLoopException) && !isPassedOver(path)) {
        found.add(path);
      }
      return FileVisitResult.CONTINUE;
    }

    private boolean isRecording(Path path) {
      return (bids ? IN_BIDS : ANYWHERE).matcher(String.valueOf(path.getFileName())).matches();
    }

    /** Hidden files, and a data set's derivatives, source data, code and stimuli. */
    private boolean isPassedOver(Path path) {
      String name = String.valueOf(path.getFileName());
      return name.startsWith(".")
          || (bids && root.equals(path.getParent()) && !name.startsWith("sub-"));
    }
  }
}
