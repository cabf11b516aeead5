package undertone.streams.delimited;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import undertone.streams.text.Numbers;

/** What stands between a table's cells, in the order of preference where two would do. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' '),
  /** A table of one column. */
  NONE('\0');

  private static final Pattern WHOLE_AND_FRACTION = Pattern.compile("[+-]?\\d+(,\\d+)?");
  private static final char NO_BREAK_SPACE = 0xA0;

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  char mark() {
    return mark;
  }

  /** The one that splits most lines and leaves the largest share of numbers. */
  static Separator of(List<String> lines) {
    List<String> body = lines.subList(lines.size() / 2, lines.size());
    Separator best = NONE;
    double bestShare = -1;
    for (Separator candidate : List.of(TAB, SEMICOLON, BAR, COMMA, SPACES)) {
      // Labels hold spaces, so spaces only compete with a comma, which may be a decimal mark.
      boolean competes = candidate != SPACES || best == NONE || best == COMMA;
      double share = competes ? candidate.shareOfNumbers(body) : -1;
      if (share > bestShare) {
        best = candidate;
        bestShare = share;
      }
    }
    return best == COMMA && isOneColumnWithCommas(lines, body) ? NONE : best;
  }

  /** Negative if most of the lines are not split. */
  private double shareOfNumbers(List<String> lines) {
    int split = 0;
    int filled = 0;
    int numbers = 0;
    for (String line : lines) {
      List<String> cells = split(line);
      split += cells.size() > 1 ? 1 : 0;
      for (String cell : cells) {
        filled += cell.isEmpty() ? 0 : 1;
        numbers += TableHead.isValue(cell) ? 1 : 0;
      }
    }
    return split == 0 || 2 * split < lines.size() ? -1 : numbers / Math.max(1.0, filled);
  }

  /** Lines such as 2,88 are one number if a single name heads them, or one is written as 2,05. */
  private static boolean isOneColumnWithCommas(List<String> lines, List<String> body) {
    if (!body.stream().allMatch(line -> WHOLE_AND_FRACTION.matcher(line.strip()).matches())) {
      return false;
    }
    List<String> names = lines.stream().filter(line -> !Numbers.isNumber(line.strip())).toList();
    return names.isEmpty()
        ? lines.stream().anyMatch(line -> line.matches(".*,0\\d.*|-0,.*"))
        : names.get(names.size() - 1).indexOf(',') < 0;
  }

  /** A record's cells, trimmed and without their quotes. */
  List<String> split(String record) {
    String text = this == SPACES ? record.strip().replaceAll("\\s+", " ") : record;
    List<String> cells = new ArrayList<>();
    if (text.indexOf('"') >= 0 && splitQuoted(text, cells)) {
      return cells;
    }
    int start = 0;
    for (int end = text.indexOf(mark);
        end >= 0 && cells.size() <= TableReader.MAX_COLUMNS;
        end = text.indexOf(mark, start)) {
      cells.add(trim(text.substring(start, end)));
      start = end + 1;
    }
    cells.add(trim(text.substring(start)));
    return cells;
  }

  /** False if the quotes are not those of CSV, and so are part of the text. */
  private boolean splitQuoted(String text, List<String> cells) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(mark).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      List<CSVRecord> records = parser.getRecords();
      if (records.size() == 1) {
        records.get(0).forEach(cell -> cells.add(trim(cell)));
      }
      return records.size() == 1;
    } catch (IOException | UncheckedIOException malformed) {
      return false;
    }
  }

  private static String trim(String cell) {
    return cell.replace(NO_BREAK_SPACE, ' ').strip();
  }
}
