package undertone.streams.channels;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import undertone.spectra.BadInputException;

/** What a declared unit means. */
public final class Units {
  public static final String MICROVOLTS = "uV";

  // No amplifier records megavolts, so case carries no meaning.
  private static final Map<String, Double> MICROVOLTS_BY_PREFIX =
      Map.ofEntries(
          entry("", 1e6),
          entry("m", 1e3),
          entry("milli", 1e3),
          entry("u", 1.0),
          entry("mu", 1.0),
          entry("mc", 1.0),
          entry("micro", 1.0),
          entry("mikro", 1.0),
          entry("n", 1e-3),
          entry("nano", 1e-3),
          entry("p", 1e-6),
          entry("pico", 1e-6));
  private static final Pattern VOLT = Pattern.compile("v(olts?)?$");

  /** The micro sign, and what UTF-8, Shift JIS and DOS make of it when read as Western text. */
  private static final Pattern MICRO = Pattern.compile("^(â?μ|î1⁄4|ƒê|æ)");

  private static final Pattern OTHER_QUANTITY =
      Pattern.compile(
          "[munkf]?(g|s|t|n|m|a|l|w|pa|hz|ohms?|ω|bar|mho|siemens|sec|seconds?|gauss|tesla)"
              + "|c|f|k|bs|code|aru|bpm|rpm|db|cm|%|percent|bool(ean)?|mmhg|cmh2o|lux|dps|celsius"
              + "|(°|deg|rad).*|(m|mm|cm|l|ml|ft|t|1)/.+");

  private Units() {}

  /** How many microvolts one of this unit is; NaN if it is no voltage that we know. */
  public static double microvolts(String unit) {
    var volt = VOLT.matcher(plain(unit));
    return volt.find()
        ? MICROVOLTS_BY_PREFIX.getOrDefault(volt.replaceFirst(""), Double.NaN)
        : Double.NaN;
  }

  /** The factor to microvolts for the value of {@code --unit}. */
  public static double ofFlag(String unit) {
    double factor = microvolts(unit);
    if (Double.isNaN(factor)) {
      throw new BadInputException("--unit " + unit + " is not a voltage: use V, mV, uV, nV or pV");
    }
    return factor;
  }

  /** True for a unit known to measure something else; false for a voltage, a blank or nonsense. */
  public static boolean isOtherQuantity(String unit) {
    return OTHER_QUANTITY.matcher(plain(unit)).matches();
  }

  private static String plain(String unit) {
    String lower = Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return MICRO.matcher(lower.replaceAll("[\\s\\[\\]()_\\x00-]", "")).replaceFirst("u");
  }
}
