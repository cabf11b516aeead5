package undertone.models;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import undertone.spectra.BadInputException;

/**
 * One parameter of a model: a number within limits, one of some words, or either.
 *
 * @param standard the paper's value
 * @param least with {@code most}, the limits of a number; NaN where only words are taken
 */
public record Parameter(
    String name, String standard, String meaning, double least, double most, List<String> words) {

  public static Parameter number(
      String name, String standard, double least, double most, String meaning) {
    return new Parameter(name, standard, meaning, least, most, List.of());
  }

  /** A choice whose first word is the default. */
  public static Parameter choice(String name, String meaning, String... words) {
    return new Parameter(name, words[0], meaning, Double.NaN, Double.NaN, List.of(words));
  }

  /** What a value may be, in words. */
  public String allowed() {
    List<String> parts = new ArrayList<>(words);
    if (!Double.isNaN(least)) {
      parts.add("a number from " + plain(least) + " to " + plain(most));
    }
    return String.join(" or ", parts);
  }

  void check(String text) {
    double number = parse(text);
    if (!words.contains(text) && !(number >= least && number <= most)) {
      throw new BadInputException(
          "%s is \"%s\", but must be %s (%s)".formatted(name, text, allowed(), meaning));
    }
  }

  /** A decimal number, or NaN. */
  static double parse(String text) {
    try {
      return new BigDecimal(text).doubleValue();
    } catch (NumberFormatException notOne) {
      return Double.NaN;
    }
  }

  /** A number in its shortest form. */
  public static String plain(double number) {
    BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
    boolean modest = number == 0 || (Math.abs(number) >= 1e-6 && Math.abs(number) < 1e8);
    return modest ? exact.toPlainString() : exact.toString().replace("E+", "e").replace('E', 'e');
  }
}
