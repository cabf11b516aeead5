package undertone.app.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.app.spectrum.SpectrumFile.Raw;
import undertone.spectra.BadInputException;
import undertone.streams.channels.Units;

/** What a file's values are. Only a plain density is ever assumed. */
public enum PowerScale {
  POWER(value -> value, "$^"),
  DB(value -> Math.pow(10, value / 10), "(?i)(?<![a-z])(db|decibels?)(?![a-z])"),
  LOG10(value -> Math.pow(10, value), "(?i)(?<![a-z])(log|ln)(?![a-z])|^logp"),
  AMPLITUDE(value -> value * Math.abs(value), "(?i)amplitude|magnitude|sqrt|√");

  private static final Pattern UNIT =
      Pattern.compile("(?<!\\p{L})([numµμ]?[Vv])\\s*(\\^?2|²|\\*\\*2)");

  /** A density that varies less than this over a whole file is more likely a logarithm. */
  private static final double LEAST_RANGE = 20;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final DoubleUnaryOperator toDensity;

  private final Pattern inHeading;

  PowerScale(DoubleUnaryOperator toDensity, String inHeading) {
    this.toDensity = toDensity;
    this.inHeading = Pattern.compile(inHeading);
  }

  /** The values in uV^2/Hz. {@code unit} is null where the user gave none. */
  public static double[] densities(
      Raw raw, @Nullable PowerScale given, @Nullable String unit, List<String> warnings) {
    PowerScale scale = given == null ? assumed(raw, warnings) : given;
    Matcher inHeading = UNIT.matcher(raw.heading());
    double microvolts =
        unit != null
            ? Units.ofFlag(unit)
            : inHeading.find() ? Units.microvolts(inHeading.group(1)) : 1;
    return Arrays.stream(raw.values())
        .map(value -> scale.toDensity.applyAsDouble(value) * microvolts * microvolts)
        .toArray();
  }

  private static PowerScale assumed(Raw raw, List<String> warnings) {
    for (PowerScale scale : List.of(DB, LOG10, AMPLITUDE)) {
      if (scale.inHeading.matcher(raw.heading()).find()) {
        throw new BadInputException(
            "\"%s\" does not look like a power density: give --scale %s if that is what it holds, or --scale power"
                .formatted(raw.heading(), scale.name().toLowerCase(Locale.ROOT)));
      }
    }
    var values = Arrays.stream(raw.values()).filter(Double::isFinite).summaryStatistics();
    if (values.getMin() < 0) {
      throw new BadInputException(
          raw.label()
              + " has negative values, which no power density has: give --scale db or --scale log10");
    }
    if (values.getMax() < LEAST_RANGE * values.getMin() && values.getCount() > 0) {
      warnings.add(
          raw.label()
              + " varies little for a power density: if it is in decibels, give --scale db");
    }
    return POWER;
  }
}
