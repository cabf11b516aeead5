package undertone.app.stored;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Builds CSV rows as bytes, without allocating: formatting would otherwise cost more than fitting.
 */
final class CsvBuffer {
  private static final long[] POWERS_OF_TEN = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};
  private static final int NUMBER_BYTES = 32;
  private static final int FIGURES = 5;
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\r\\n\\t]");

  private byte[] bytes = new byte[1 << 12];
  private int length;

  /** A cell of users' text: quoted where needed, and never a formula in a spreadsheet. */
  static byte[] cell(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    if (NEEDS_QUOTES.matcher(safe).find()) {
      safe = '"' + safe.replace("\"", "\"\"") + '"';
    }
    return safe.getBytes(StandardCharsets.UTF_8);
  }

  CsvBuffer put(byte[] cell) {
    return put(cell, cell.length);
  }

  CsvBuffer put(CsvBuffer cells) {
    return put(cells.bytes, cells.length);
  }

  private CsvBuffer put(byte[] source, int count) {
    reserve(count);
    System.arraycopy(source, 0, bytes, length, count);
    length += count;
    return this;
  }

  CsvBuffer text(byte[] cell) {
    put(cell);
    return comma();
  }

  CsvBuffer text(String text) {
    return text(cell(text));
  }

  /**
   * A number with up to six decimals, less trailing zeros; an empty cell where it is not finite.
   */
  CsvBuffer number(double value, int decimals) {
    if (Math.abs(value) < 1e12) {
      digits(value, decimals);
    } else if (Double.isFinite(value)) {
      return figures(value);
    }
    return comma();
  }

  /** A number of any size, to five figures. */
  CsvBuffer figures(double value) {
    double size = Math.abs(value);
    if (size == 0 || !Double.isFinite(value) || (size >= 1 && size < 1e6)) {
      return number(value, FIGURES - 1);
    }
    int exponent = Math.max(-300, (int) Math.floor(Math.log10(size)));
    if (exponent < 0 && exponent >= -2) {
      return number(value, FIGURES - 1 - exponent);
    }
    digits(value / Math.pow(10, exponent), FIGURES - 1);
    bytes[length++] = 'e';
    digits(exponent, 0);
    return comma();
  }

  /** Ends the row, in place of its last comma. */
  void endRow() {
    bytes[length - 1] = '\n';
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  CsvBuffer clear() {
    length = 0;
    return this;
  }

  private CsvBuffer comma() {
    reserve(1);
    bytes[length++] = ',';
    return this;
  }

  private void digits(double value, int decimals) {
    reserve(NUMBER_BYTES);
    long rest = Math.round(Math.abs(value) * POWERS_OF_TEN[decimals]);
    if (value < 0 && rest != 0) {
      bytes[length++] = '-';
    }
    int places = decimals;
    while (places > 0 && rest % 10 == 0) {
      rest /= 10;
      places--;
    }
    int count = 1;
    for (long above = 10; above <= rest && count < 19; above *= 10) {
      count++;
    }
    count = Math.max(count, places + 1);
    length += places > 0 ? count + 1 : count;
    int at = length;
    for (int i = 0; i < count; i++) {
      if (i == places && places > 0) {
        bytes[--at] = '.';
      }
      bytes[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + more));
    }
  }
}
