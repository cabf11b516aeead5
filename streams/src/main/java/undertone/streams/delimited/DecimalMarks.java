package undertone.streams.delimited;

import java.util.List;
import undertone.streams.text.Numbers;

/** Each column's decimal mark. A cell such as 1,234 does not show it, but its neighbours may. */
final class DecimalMarks {
  /** Where no cell has yet shown a column's mark. */
  static final char OPEN = '?';

  private final char[] marks;
  private final boolean[] alwaysMarked;
  private final char tableMark;
  private final Separator separator;

  DecimalMarks(List<List<String>> rows, int width, Separator separator) {
    this.separator = separator;
    marks = new char[width];
    alwaysMarked = new boolean[width];
    boolean point = false;
    boolean comma = false;
    for (int column = 0; column < width; column++) {
      survey(rows, column);
      point |= marks[column] == '.';
      comma |= marks[column] == ',';
    }
    tableMark = point == comma ? OPEN : point ? '.' : ',';
  }

  private void survey(List<List<String>> rows, int column) {
    marks[column] = OPEN;
    alwaysMarked[column] = true;
    for (List<String> row : rows) {
      String cell = column < row.size() ? row.get(column) : "";
      double withPoint = Numbers.parse(cell, '.');
      double withComma = Numbers.parse(cell, ',');
      if (Double.isNaN(withPoint) != Double.isNaN(withComma)) {
        marks[column] = Double.isNaN(withPoint) ? ',' : '.';
        return;
      }
      alwaysMarked[column] &= withPoint != withComma;
    }
  }

  /** The mark to read a cell with; {@link #OPEN} if it could be read in two ways. */
  char of(int column, String cell) {
    if (marks[column] != OPEN) {
      return marks[column];
    }
    char own = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? ',' : '.';
    char other = own == ',' ? '.' : ',';
    if (cell.indexOf(own) < 0 || Double.isNaN(Numbers.parse(cell, other))) {
      return own;
    }
    if (Double.isNaN(Numbers.parse(cell, own))) {
      return other;
    }
    if (tableMark == other) {
      // Thousands, as the other columns have it, unless no value here is ever without the mark.
      return alwaysMarked[column] ? OPEN : other;
    }
    boolean usual = own == '.' || separator == Separator.SEMICOLON;
    return tableMark == own || usual || alwaysMarked[column] ? own : OPEN;
  }
}
