package undertone.streams.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Numbers as programs and spreadsheets write them. */
public final class Numbers {
  private static final Set<String> MISSING =
      Set.of(
          "",
          "nan",
          "-nan",
          "+nan",
          "na",
          "n/a",
          "#n/a",
          "null",
          "none",
          "-",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "-infinity");
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[., '’\\x{a0}\\x{202f}]\\d{3}){1,6}");
  private static final char MINUS_SIGN = 0x2212;

  /** A whole number of up to this many digits is exact as a double. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Numbers() {}

  /** True for an empty cell, and for the usual ways of writing that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.length() < 10 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** A number whose last mark, a point or a comma, is its decimal mark; NaN for anything else. */
  public static double parse(String text) {
    String number = text.strip();
    return parse(number, number.lastIndexOf(',') > number.lastIndexOf('.') ? ',' : '.');
  }

  /** A finite number, perhaps with its thousands grouped; NaN for anything else. */
  public static double parse(String cell, char decimalMark) {
    int length = cell.length();
    boolean negative = length > 0 && cell.charAt(0) == '-';
    long digits = 0;
    int count = 0;
    int markAt = -1;
    for (int i = negative ? 1 : 0; i < length; i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
        digits = digits * 10 + (c - '0');
        count++;
      } else if (c == decimalMark && markAt < 0 && i < length - 1) {
        markAt = i;
      } else {
        return parseSlowly(cell, decimalMark);
      }
    }
    // Both are exact, so the quotient is rounded as Double.parseDouble rounds.
    double value = digits / POWERS_OF_TEN[markAt < 0 ? 0 : length - 1 - markAt];
    return count == 0 ? Double.NaN : negative ? -value : value;
  }

  private static double parseSlowly(String cell, char decimalMark) {
    String text = cell.replace(MINUS_SIGN, '-');
    int markAt = text.indexOf(decimalMark);
    String whole = markAt < 0 ? text : text.substring(0, markAt);
    String rest = markAt < 0 ? "" : "." + text.substring(markAt + 1);
    if (GROUPED.matcher(whole).matches()) {
      whole = whole.replaceAll("[^\\d+-]", "");
    }
    String plain = whole + rest;
    if (whole.indexOf('.') >= 0 || text.endsWith(",") || !PLAIN.matcher(plain).matches()) {
      return Double.NaN;
    }
    double value = Double.parseDouble(plain);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** True if it is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(parse(cell, '.')) || !Double.isNaN(parse(cell, ','));
  }
}
