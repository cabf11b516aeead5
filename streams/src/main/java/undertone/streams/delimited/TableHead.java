package undertone.streams.delimited;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undertone.streams.channels.Units;
import undertone.streams.text.ClockTimes;
import undertone.streams.text.Numbers;

/**
 * Where a table's names and values start, judged from its first rows.
 *
 * @param names empty where no row names the columns
 * @param nameRow the index of the row of names, or of the first row of values if there is none
 */
record TableHead(List<String> names, int nameRow, int firstValueRow) {
  static boolean isValue(String cell) {
    return Numbers.isNumber(cell) || !Double.isNaN(ClockTimes.seconds(cell));
  }

  static TableHead of(List<List<String>> rows) {
    List<List<String>> body = rows.subList(rows.size() / 2, rows.size());
    int width = body.stream().mapToInt(row -> (int) filled(row)).max().orElse(0);
    boolean[] numeric = numericColumns(body);
    int first = 0;
    while (first < rows.size() && !holdsValues(rows.get(first), numeric, width)) {
      first++;
    }
    if (first + 1 < rows.size() && countsColumns(rows.get(first), rows.get(first + 1))) {
      return new TableHead(rows.get(first), first, first + 1);
    }
    for (int i = 0; i < first; i++) {
      List<String> listed = listedNames(rows.get(i));
      if (listed.size() == width) {
        return new TableHead(listed, first, first);
      }
    }
    int header = -1;
    long most = 0;
    for (int i = 0; i < first; i++) {
      long words = words(rows.get(i));
      // With no values to go by, every row is as wordy as the header, which is then the first.
      boolean better = words > most || (words == most && words > 0 && first < rows.size());
      // An index column has no name.
      long named = filled(rows.get(i)) + (rows.get(i).get(0).isEmpty() ? 1 : 0);
      boolean wideEnough = named >= Math.min(width, Math.max(2, width / 2));
      if (better && wideEnough && !(header >= 0 && isUnits(rows.get(i)))) {
        header = i;
        most = words;
      }
    }
    if (header < 0) {
      int start = first < rows.size() ? first : 0;
      return new TableHead(List.of(), start, start);
    }
    return header + 1 < first && isUnits(rows.get(header + 1))
        ? new TableHead(withUnits(rows.get(header), rows.get(header + 1)), header, header + 2)
        : new TableHead(rows.get(header), header, header + 1);
  }

  /** Emotiv's older programs list all the names in one cell of a title row. */
  private static List<String> listedNames(List<String> row) {
    return row.stream()
        .filter(cell -> cell.startsWith("labels:"))
        .flatMap(cell -> Stream.of(cell.substring("labels:".length()).strip().split("\\s+", -1)))
        .toList();
  }

  private static boolean[] numericColumns(List<List<String>> rows) {
    int[] balance = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        balance[i] += isValue(row.get(i)) ? 1 : Numbers.isMissing(row.get(i)) ? 0 : -1;
      }
    }
    boolean[] numeric = new boolean[balance.length];
    for (int i = 0; i < numeric.length; i++) {
      numeric[i] = balance[i] > 0;
    }
    return numeric;
  }

  private static boolean holdsValues(List<String> row, boolean[] numeric, int width) {
    boolean any = false;
    for (int i = 0; i < Math.min(row.size(), numeric.length); i++) {
      if (numeric[i] && !Numbers.isMissing(row.get(i))) {
        if (!isValue(row.get(i))) {
          return false;
        }
        any = true;
      }
    }
    return any && filled(row) >= Math.min(2, width);
  }

  /** A data frame with no names is saved under 0, 1, 2 and so on, perhaps after an index. */
  private static boolean countsColumns(List<String> row, List<String> next) {
    int skip = row.get(0).isEmpty() ? 1 : 0;
    return row.size() > 1
        && IntStream.range(skip, row.size()).allMatch(i -> row.get(i).equals("" + (i - skip)))
        && (skip == 1 || next.stream().anyMatch(cell -> !cell.matches("\\d*")));
  }

  private static boolean isUnits(List<String> row) {
    return row.stream()
            .anyMatch(
                cell ->
                    cell.equals("-") || cell.equals("s") || !Double.isNaN(Units.microvolts(cell)))
        && row.stream()
            .allMatch(
                cell ->
                    Numbers.isMissing(cell)
                        || Units.isOtherQuantity(cell)
                        || !Double.isNaN(Units.microvolts(cell)));
  }

  private static List<String> withUnits(List<String> names, List<String> units) {
    List<String> joined = new ArrayList<>(names);
    for (int i = 0; i < Math.min(names.size(), units.size()); i++) {
      String unit = units.get(i).replaceAll("[\\[\\]()]", "");
      boolean repeated = names.get(i).matches(".*[ _(\\[]" + Pattern.quote(unit) + "[)\\]]?");
      if (!Numbers.isMissing(unit) && !repeated) {
        joined.set(i, names.get(i) + " (" + unit + ")");
      }
    }
    return joined;
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static long words(List<String> row) {
    return row.stream().filter(cell -> !Numbers.isMissing(cell) && !isValue(cell)).count();
  }
}
