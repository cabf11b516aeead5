package undertone.app.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two numbers, the lower first. */
public record Range(double from, double to) {
  private static final Pattern BAND = Pattern.compile("\\s*([\\d.,]+)\\s*[-–:]\\s*([\\d.,]+)\\s*");
  private static final Pattern EPOCH = Pattern.compile("([^:]+):([^:]+)");
  private static final double MAX_EPOCH_S = 30;

  public static Range band(Settings settings) {
    Range band = parse(BAND, settings.text("band"));
    if (!(band.from > 0 && band.to > band.from)) {
      throw settings.refusal("band", "LOW-HIGH in Hz, with LOW above 0 and below HIGH, as in 2-40");
    }
    return band;
  }

  /** Both ends are NaN where no epoch is set. */
  static Range epoch(Settings settings) {
    if (settings.is("epoch", "off")) {
      return new Range(Double.NaN, Double.NaN);
    }
    Range epoch = parse(EPOCH, settings.text("epoch"));
    if (!(epoch.from >= -MAX_EPOCH_S && epoch.to > epoch.from && epoch.to <= MAX_EPOCH_S)) {
      throw settings.refusal(
          "epoch", "FROM:TO in seconds, in that order and within 30 s of the marker, as in 0.5:2");
    }
    return epoch;
  }

  private static Range parse(Pattern pattern, String text) {
    Matcher ends = pattern.matcher(text);
    return ends.matches()
        ? new Range(Settings.parse(ends.group(1)), Settings.parse(ends.group(2)))
        : new Range(Double.NaN, Double.NaN);
  }

  public boolean holds(double value) {
    return value >= from && value <= to;
  }

  /** As in "2-40". */
  public String text() {
    return Settings.plain(from) + "-" + Settings.plain(to);
  }
}
