package undertone.streams.delimited;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.streams.text.TextFiles;

/** A small table held in memory, however it was saved: see {@link TableReader}. */
public final class TextTable {
  private static final int MAX_CELLS = 2_000_000;

  private final TableReader reader;
  private final List<TableReader.Row> rows = new ArrayList<>();

  private TextTable(TableReader reader) {
    this.reader = reader;
    long cells = 0;
    for (TableReader.Row row = reader.next(); row != null; row = reader.next()) {
      reader.requireFits(row);
      cells += row.cells().size();
      if (cells > MAX_CELLS) {
        throw reader.refusal(row.line(), "the table is over the limit of " + MAX_CELLS + " cells");
      }
      rows.add(row);
    }
  }

  public static TextTable read(Path file) {
    TextFiles.requireSmall(file);
    try (TableReader reader = TableReader.open(file)) {
      return new TextTable(reader);
    }
  }

  /** The columns' names; empty if the table has none. */
  public List<String> names() {
    return reader.names();
  }

  public int width() {
    return reader.width();
  }

  /** The number of rows below the names. */
  public int size() {
    return rows.size();
  }

  /**
   * The column with the first of these names that is present, whatever its case, spaces and
   * punctuation; -1 if there is none.
   */
  public int column(String... wanted) {
    List<String> keys = names().stream().map(TextTable::key).toList();
    for (String name : wanted) {
      if (keys.contains(key(name))) {
        return keys.indexOf(key(name));
      }
    }
    return -1;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** A trimmed cell; empty for column -1 and beyond the row's end. */
  public String text(int row, int column) {
    return rows.get(row).text(column);
  }

  /** A cell's number; NaN where it has none. Other text is refused, with its line. */
  public double number(int row, int column) {
    return reader.number(rows.get(row), column);
  }

  public double[] numbers(int column) {
    return IntStream.range(0, size()).mapToDouble(row -> number(row, column)).toArray();
  }

  /** A refusal that names the file and the row's line. */
  public BadInputException refusal(int row, String cause) {
    return reader.refusal(rows.get(row).line(), cause);
  }

  /** True if the file was not Unicode, so that its letters beyond ASCII are a guess. */
  public boolean guessedCodePage() {
    return reader.guessedCodePage();
  }
}
