package undertone.app.study;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undertone.app.stored.SummaryTable;
import undertone.streams.storage.FileNames;

/** Names each recording, for its folder and for its rows of the summary. */
final class FolderNames {
  private static final int MOST_PARENTS = 4;

  /** File systems allow 255, and a number may follow. */
  private static final int MOST_BYTES = 240;

  private FolderNames() {}

  /**
   * Each file's stem. Where two share one, their folders' names go in front, or a number behind.
   */
  static List<String> of(List<Path> files) {
    List<String> names = new ArrayList<>(files.stream().map(file -> name(file, 0)).toList());
    for (int parents = 1; parents <= MOST_PARENTS; parents++) {
      int depth = parents;
      Map<String, List<Integer>> sharing =
          IntStream.range(0, files.size())
              .boxed()
              .collect(Collectors.groupingBy(i -> folded(names.get(i))));
      for (List<Integer> alike : sharing.values()) {
        if (alike.stream().map(i -> absolute(files.get(i)).getParent()).distinct().count() > 1) {
          alike.forEach(i -> names.set(i, name(files.get(i), depth)));
        }
      }
    }
    Set<String> taken = new HashSet<>(List.of(SummaryTable.NAME, StudyResults.REPORT));
    names.replaceAll(
        name -> {
          String unique = name;
          for (int number = 2; !taken.add(folded(unique)); number++) {
            unique = name + "-" + number;
          }
          return unique;
        });
    return names;
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  private static String name(Path file, int parents) {
    Path path = absolute(file);
    String name =
        Files.isDirectory(path) ? String.valueOf(path.getFileName()) : FileNames.stem(path);
    for (int up = path.getNameCount() - 2;
        up >= Math.max(0, path.getNameCount() - 1 - parents);
        up--) {
      name = path.getName(up) + "_" + name;
    }
    while (name.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES) {
      name = name.substring(name.offsetByCodePoints(0, 1));
    }
    // Such a start would hide the folder, lead out of the study's, or be a spreadsheet's formula.
    return name.replaceAll("^[.=+\\-@\\s]|[.\\s]$|[\\p{Cntrl}\\\\:*?\"<>|]", "_");
  }

  /** Some file systems tell names apart by neither case nor the way that accents are composed. */
  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
