package undertone.streams.brainvision;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.text.TextFiles;

/** Finds the three files of a BrainVision set from any one of them. All lie in one folder. */
public final class BrainVisionFiles {
  private static final int HEADERS_TRIED = 500;

  private BrainVisionFiles() {}

  public static boolean isHeader(String start) {
    return start.matches("(?is)(.*\\R)?\\W{0,4}Brain ?Vision.{0,40}Header File.*");
  }

  public static boolean isMarkers(String start) {
    return start.matches("(?is)(.*\\R)?\\W{0,4}Brain ?Vision.{0,40}Marker File.*");
  }

  /** The header that names this data or marker file; null if none beside it does. */
  public static @Nullable Path headerOf(Path part) {
    Folder folder = Folder.of(part);
    Path namesake = folder.find(FileNames.stem(part) + ".vhdr");
    if (namesake != null && names(namesake, part)) {
      return namesake;
    }
    List<Path> headers =
        folder.endingIn(".vhdr").stream()
            .limit(HEADERS_TRIED)
            .filter(header -> names(header, part))
            .toList();
    if (headers.size() > 1) {
      throw new BadInputException(
          headers.get(0).getFileName()
              + " and "
              + headers.get(1).getFileName()
              + " both describe it: name the header that you mean");
    }
    return headers.isEmpty() ? null : headers.get(0);
  }

  private static boolean names(Path header, Path part) {
    try {
      BrainVisionText text = new BrainVisionText(header);
      Path data = data(header, text);
      Path markers = markers(header, text);
      return (data != null && data.getFileName().equals(part.getFileName()))
          || (markers != null && markers.getFileName().equals(part.getFileName()));
    } catch (BadInputException unreadable) {
      return false; // Another recording's trouble is no reason to refuse this one.
    }
  }

  static @Nullable Path data(Path header, BrainVisionText text) {
    return beside(header, declared(header, text, "DataFile"), ".eeg");
  }

  static @Nullable Path markers(Path header, BrainVisionText text) {
    return beside(header, declared(header, text, "MarkerFile"), ".vmrk");
  }

  /** The last part of a declared path: a header cannot send us out of its own folder. */
  static String declared(Path header, BrainVisionText text, String key) {
    String path = text.text("Common Infos", key).replace("\"", "");
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
        .replace("$b", FileNames.stem(header));
  }

  /**
   * People rename or copy the three files and leave the names inside as they were, so a file named
   * as the header is stands in for one that is missing.
   */
  private static @Nullable Path beside(Path header, String name, String usualEnding) {
    Folder folder = Folder.of(header);
    Path found = folder.find(name);
    if (found == null) {
      found = folder.find(FileNames.stem(header) + ending(name, usualEnding));
    }
    return found == null || !Files.isRegularFile(found) ? null : found;
  }

  private static String ending(String name, String usual) {
    return name.contains(".") ? name.substring(name.lastIndexOf('.')) : usual;
  }

  /** Says so where the file that is read is not the plain choice. */
  static void warnOfStandIn(Path header, String declared, Path used, List<String> warnings) {
    String name = used.getFileName().toString();
    String namesake = FileNames.stem(header) + ending(name, "");
    if (!name.toLowerCase(Locale.ROOT).equals(declared.toLowerCase(Locale.ROOT))) {
      warnings.add(
          "The header names "
              + TextFiles.quote(declared)
              + ", which is missing: read "
              + name
              + ".");
    } else if (!name.equalsIgnoreCase(namesake) && Folder.of(header).find(namesake) != null) {
      warnings.add(
          "The header names " + name + ", so that is read, and not " + namesake + " beside it.");
    }
  }
}
