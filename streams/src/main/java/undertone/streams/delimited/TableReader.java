package undertone.streams.delimited;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.text.Lines;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/**
 * A table of any length, a row at a time. The separator, the decimal mark and the row of names are
 * found from its first lines. Empty rows, comments and repeats of the names are passed over.
 */
public final class TableReader implements AutoCloseable {
  private static final int SURVEYED_LINES = 400;
  private static final int SURVEYED_CHARS = 1 << 19;
  static final int MAX_COLUMNS = 20_000;
  private static final int MAX_LINES_IN_A_CELL = 20;

  /** One row's cells. {@code ended} is false for a last line with no line end. */
  public record Row(long line, List<String> cells, boolean ended) {
    /** The cell, or empty text where the row is shorter. */
    public String text(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  private record Line(long number, String text, boolean ended) {}

  private final Path file;
  private final Lines lines;
  private final List<String> preamble = new ArrayList<>();
  private final Queue<Line> unread = new ArrayDeque<>();
  private final Separator separator;
  private final List<Row> firstRows;
  private final List<String> names;
  private final int width;
  private final DecimalMarks marks;
  private int nextFirstRow;

  private TableReader(Path file, Lines lines) {
    this.file = file;
    this.lines = lines;
    survey();
    separator = Separator.of(unread.stream().map(Line::text).toList());
    List<Row> rows = new ArrayList<>();
    while (!unread.isEmpty()) {
      Row row = split(unread.remove());
      if (!isEmpty(row)) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new BadInputException(file + " holds no table: it is empty, or all comments");
    }
    TableHead head = TableHead.of(rows.stream().map(Row::cells).toList());
    rows.subList(0, head.nameRow()).forEach(row -> preamble.add(String.join(" ", row.cells())));
    firstRows = List.copyOf(rows.subList(head.firstValueRow(), rows.size()));
    List<List<String>> cells = firstRows.stream().map(Row::cells).toList();
    int usedWidth = cells.stream().mapToInt(row -> trimmed(row).size()).max().orElse(0);
    names = head.names().isEmpty() ? namesInComment(usedWidth) : trimmed(head.names());
    width = Math.max(usedWidth, names.size());
    marks = new DecimalMarks(cells, width, separator);
  }

  public static TableReader open(Path file) {
    Lines lines = Lines.open(file);
    try {
      return new TableReader(file, lines);
    } catch (RuntimeException refusal) {
      lines.close();
      throw refusal;
    }
  }

  private void survey() {
    int chars = 0;
    while (unread.size() < SURVEYED_LINES && (chars < SURVEYED_CHARS || unread.size() < 4)) {
      String text = lines.next();
      if (text == null) {
        return;
      }
      if (isComment(text)) {
        if (preamble.size() < SURVEYED_LINES && chars < SURVEYED_CHARS && unread.isEmpty()) {
          preamble.add(text.strip());
          chars += text.length();
        }
      } else if (!text.isBlank() && !text.matches("\"?sep=.\"?")) {
        unread.add(new Line(lines.number(), text, lines.lineEnded()));
        chars += text.length();
      }
    }
  }

  /** A spreadsheet's error, such as #N/A, is a value; a lone # heads a column of row numbers. */
  private static boolean isComment(String text) {
    return (text.startsWith("%") || text.startsWith("#"))
        && !text.matches("#([,;\t]|[A-Z/0]+[!?]|N/A).*");
  }

  /** NumPy writes the names as the last comment. */
  private List<String> namesInComment(int usedWidth) {
    String last = preamble.isEmpty() ? "" : preamble.get(preamble.size() - 1);
    List<String> cells = last.startsWith("#") ? separator.split(last.substring(1)) : List.of();
    return cells.size() == usedWidth && !last.matches(".*[:=].*") ? cells : List.of();
  }

  private static List<String> trimmed(List<String> cells) {
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }

  private static boolean isEmpty(Row row) {
    return trimmed(row.cells()).isEmpty();
  }

  private @Nullable Line nextLine() {
    if (!unread.isEmpty()) {
      return unread.remove();
    }
    String text = lines.next();
    return text == null ? null : new Line(lines.number(), text, lines.lineEnded());
  }

  private Row split(Line first) {
    String text = first.text();
    Line last = first;
    for (int joined = 0; endsInsideQuotes(text); joined++) {
      last = nextLine();
      if (last == null) {
        return new Row(first.number(), separator.split(requireWhole(first, joined)), false);
      }
      if (joined == MAX_LINES_IN_A_CELL || text.length() > Lines.MAX_LINE_CHARS) {
        throw unclosed(first);
      }
      text = text + " " + last.text();
    }
    List<String> cells = separator.split(text);
    if (cells.size() > MAX_COLUMNS) {
      throw refusal(first.number(), "it has over " + MAX_COLUMNS + " columns, the limit");
    }
    return new Row(first.number(), cells, last.ended());
  }

  /** A file may be cut inside its last quoted cell, but a quote must not swallow rows. */
  private String requireWhole(Line first, int joined) {
    if (joined > 0) {
      throw unclosed(first);
    }
    return first.text();
  }

  private BadInputException unclosed(Line line) {
    return refusal(line.number(), "a quote is opened and never closed");
  }

  private boolean endsInsideQuotes(String text) {
    boolean inside = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      char before = at == 0 ? separator.mark() : text.charAt(at - 1);
      inside = !inside && (before == separator.mark() || before == '"');
    }
    return inside;
  }

  /** The next row that holds anything; null after the last. */
  public @Nullable Row next() {
    while (true) {
      Row row;
      if (nextFirstRow < firstRows.size()) {
        row = firstRows.get(nextFirstRow++);
      } else {
        Line line = nextLine();
        if (line == null) {
          return null;
        }
        row = split(isComment(line.text()) ? new Line(line.number(), "", true) : line);
      }
      if (!isEmpty(row) && !trimmed(row.cells()).equals(names)) {
        return row;
      }
    }
  }

  /** The columns' names; empty if the table has none. */
  public List<String> names() {
    return names;
  }

  /** The number of columns in the header and the first rows. */
  public int width() {
    return width;
  }

  /** The comments and titles above the table. */
  public List<String> preamble() {
    return preamble;
  }

  /** Up to some hundreds of the first rows, which {@link #next} also gives. */
  public List<Row> firstRows() {
    return firstRows;
  }

  public boolean guessedCodePage() {
    return lines.guessedCodePage();
  }

  /** Refuses a row with values beyond the last name, since its cells may have shifted. */
  public void requireFits(Row row) {
    int columns = names.isEmpty() ? width : names.size();
    if (row.cells().size() > columns && trimmed(row.cells()).size() > columns) {
      throw refusal(
          row.line(),
          "it has "
              + trimmed(row.cells()).size()
              + " cells, but the table has "
              + columns
              + " columns. Name every column; with decimal commas, separate cells by semicolons");
    }
  }

  /** A cell's number; NaN if it is empty or says that there is none. Refuses any other text. */
  public double number(Row row, int column) {
    String cell = row.text(column);
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    char mark = column < width ? marks.of(column, cell) : '.';
    if (mark == DecimalMarks.OPEN) {
      throw refusal(
          row.line(),
          TextFiles.quote(cell)
              + " could hold a decimal mark or a thousands mark. Save the table with decimal"
              + " points and no thousands marks");
    }
    double value = Numbers.parse(cell, mark);
    if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
      String name = column < names.size() ? TextFiles.quote(names.get(column)) : "" + (column + 1);
      throw refusal(
          row.line(),
          TextFiles.quote(cell)
              + " in column "
              + name
              + " is not a number. Mend or empty the cell");
    }
    return value;
  }

  /** A refusal that names the file and a line of it. */
  public BadInputException refusal(long line, String cause) {
    return new BadInputException(file + ", line " + line + ": " + cause);
  }

  @Override
  public void close() {
    lines.close();
  }
}
