package undertone.app.spectrum;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.streams.channels.Labels;
import undertone.streams.delimited.TextTable;
import undertone.streams.text.Numbers;

/** Reads spectra from a table: one a column, one a row, or stacked with a column of labels. */
public final class SpectrumFile {
  private static final Pattern FREQUENCY =
      Pattern.compile("(?i)(f|freqs?|frequenc(y|ies))?[\\W_]*(in )?(hz)?\\W*");

  /**
   * A spectrum as the file has it, by rising frequency.
   *
   * @param heading what the file calls its values, which may tell their scale and unit
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  public record Raw(String label, String heading, double[] frequencyHz, double[] values) {}

  private static final int LEAST_FREQUENCIES = 8;

  private final Path file;
  private final TextTable table;

  private SpectrumFile(Path file) {
    this.file = file;
    table = TextTable.read(file);
  }

  public static List<Raw> read(Path file) {
    List<Raw> spectra = new SpectrumFile(file).spectra();
    if (spectra.isEmpty()) {
      throw new BadInputException(
          file + " holds no spectrum: it needs a column of frequencies in Hz, and one of powers");
    }
    List<String> labels = Labels.unique(spectra.stream().map(Raw::label).toList(), spectra.size());
    return IntStream.range(0, spectra.size())
        .mapToObj(i -> relabelled(spectra.get(i), labels.get(i)))
        .toList();
  }

  private static Raw relabelled(Raw raw, String label) {
    return new Raw(label, raw.heading, raw.frequencyHz, raw.values);
  }

  private List<Raw> spectra() {
    if (table.size() == 0 || table.width() < 2) {
      return List.of();
    }
    int frequency =
        IntStream.range(0, table.names().size())
            .filter(c -> !name(c).isBlank() && FREQUENCY.matcher(name(c)).matches())
            .findFirst()
            .orElse(-1);
    double[] names = table.names().stream().mapToDouble(SpectrumFile::asNumber).toArray();
    if (frequency < 0 && headsRows(names)) {
      return byRow(names, 0);
    }
    double[] top =
        IntStream.range(0, table.width()).mapToDouble(c -> asNumber(table.text(0, c))).toArray();
    if (table.names().isEmpty() && headsRows(top)) {
      return byRow(top, 1);
    }
    if (frequency < 0 && name(0).matches("(?i)(time|sample|.*khz).*")) {
      throw new BadInputException(
          "%s starts with the column \"%s\", not with frequencies in Hz: for a recording, use `undertone analyze`"
              .formatted(file, name(0)));
    }
    return byColumn(Math.max(0, frequency));
  }

  private List<Raw> byColumn(int frequency) {
    int labels = table.column("channel", "label", "ch_name", "electrode");
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int row = 0; row < table.size(); row++) {
      if (!Double.isFinite(table.number(row, frequency))) {
        throw table.refusal(row, "its frequency is missing");
      }
      groups.computeIfAbsent(table.text(row, labels), key -> new ArrayList<>()).add(row);
    }
    int[] columns =
        IntStream.range(0, table.width())
            .filter(c -> c != frequency && c != labels && !isRowNumbers(c, frequency))
            .filter(this::holdsNumbers)
            .toArray();
    List<Raw> spectra = new ArrayList<>();
    groups.forEach(
        (group, rows) -> {
          double[] hz = sortedFrequencies(rows, frequency);
          for (int column : columns) {
            boolean named = labels < 0 || columns.length > 1;
            spectra.add(
                new Raw(
                    (group + (named ? " " + name(column) : "")).strip(),
                    name(column),
                    hz,
                    rows.stream().mapToDouble(row -> table.number(row, column)).toArray()));
          }
        });
    return spectra;
  }

  private double[] sortedFrequencies(List<Integer> rows, int frequency) {
    rows.sort(Comparator.comparingDouble(row -> table.number(row, frequency)));
    double[] hz = rows.stream().mapToDouble(row -> table.number(row, frequency)).toArray();
    for (int i = 1; i < hz.length; i++) {
      if (hz[i] == hz[i - 1]) {
        throw table.refusal(
            rows.get(i),
            "%s Hz comes twice: give each spectrum a column, or label the rows in one named channel"
                .formatted(Settings.plain(hz[i])));
      }
    }
    return hz;
  }

  private List<Raw> byRow(double[] headings, int firstRow) {
    int[] columns = IntStream.range(0, headings.length).filter(c -> headings[c] >= 0).toArray();
    double[] hz = Arrays.stream(columns).mapToDouble(c -> headings[c]).toArray();
    int labels = columns[0] - 1;
    return IntStream.range(firstRow, table.size())
        .mapToObj(
            row ->
                new Raw(
                    table.text(row, labels),
                    "",
                    hz,
                    Arrays.stream(columns).mapToDouble(c -> table.number(row, c)).toArray()))
        .toList();
  }

  /** Whether a line holds rising frequencies, after one cell that may head the labels. */
  private boolean headsRows(double[] line) {
    // Numbers that merely count the columns are not frequencies, where the first column rises too.
    double[] first =
        IntStream.range(0, table.size()).mapToDouble(r -> asNumber(table.text(r, 0))).toArray();
    return line.length >= LEAST_FREQUENCIES
        && rises(Arrays.copyOfRange(line, 1, line.length))
        && !(first.length >= LEAST_FREQUENCIES && rises(first));
  }

  /** A column of remarks is no spectrum. One with any number is, so a bad cell in it is refused. */
  private boolean holdsNumbers(int column) {
    return IntStream.range(0, table.size())
        .mapToObj(row -> table.text(row, column))
        .anyMatch(cell -> !Double.isNaN(Numbers.parse(cell)) || cell.equalsIgnoreCase("nan"));
  }

  /** Data-frame libraries put a column of row numbers first. */
  private boolean isRowNumbers(int column, int frequency) {
    return column < frequency && name(column).matches("(?i)|index|unnamed.*|bin");
  }

  private String name(int column) {
    return column < table.names().size() ? table.names().get(column) : "";
  }

  private static double asNumber(String name) {
    return Settings.parse(name.replaceFirst("(?i)\\s*hz$", "").replace(',', '.'));
  }

  private static boolean rises(double[] values) {
    return values[0] >= 0
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }
}
