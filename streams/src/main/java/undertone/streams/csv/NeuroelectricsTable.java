package undertone.streams.csv;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.streams.delimited.TableReader;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.text.TextFiles;

/**
 * The {@code .easy} table of an Enobio or a Starstim: the EEG in nanovolts, perhaps three axes of
 * acceleration and an extra input, a marker, and Unix time in milliseconds. The {@code .info} file
 * beside it names the electrodes.
 */
final class NeuroelectricsTable {
  private static final List<Integer> CHANNEL_COUNTS = List.of(32, 20, 8);
  private static final int MOST_EXTRAS = 4;
  private static final Pattern COUNT = Pattern.compile("Number of EEG channels: *(\\d{1,3})");
  private static final Pattern ELECTRODE = Pattern.compile("(?m)^\\s*Channel (\\d{1,3}): *(\\S+)");

  private NeuroelectricsTable() {}

  /** Nothing in it tells it from another table of whole numbers, whose unit would differ. */
  static boolean wrote(Path file, TableReader table) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".easy")
        && table.width() > 2
        && DeviceTables.isUnixTime(DeviceTables.typical(table, table.width() - 1));
  }

  static void describe(CsvLayout layout, TableReader table, Path file, List<String> warnings) {
    Path beside = Folder.of(file).find(FileNames.stem(file) + ".info");
    String info = beside == null ? "" : TextFiles.read(beside);
    int columns = table.width() - 2;
    Matcher declared = COUNT.matcher(info);
    int count =
        declared.find()
            ? Integer.parseInt(declared.group(1))
            : CHANNEL_COUNTS.stream()
                .filter(usual -> usual <= columns && columns - usual <= MOST_EXTRAS)
                .findFirst()
                .orElse(0);
    if (count < 1 || count > columns) {
      warnings.add(
          "Which columns are EEG is not known: put the .info file beside it, or choose with --channels.");
      count = columns;
    }
    Map<Integer, String> labels = new HashMap<>();
    ELECTRODE
        .matcher(info)
        .results()
        .forEach(line -> labels.putIfAbsent(Integer.parseInt(line.group(1)) - 1, line.group(2)));
    layout.format = "Neuroelectrics" + CsvLayout.SUFFIX;
    layout.device = true;
    layout.deviceRatesHz = List.of(500);
    layout.channels.clear();
    for (int c = 0; c < count; c++) {
      layout.channels.add(new CsvLayout.Column(c, labels.getOrDefault(c, ""), "nV"));
    }
    layout.markers.add(columns);
    layout.time = columns + 1;
  }
}
