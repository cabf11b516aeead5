package undertone.streams.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times of day, with or without a date, as seconds. Only their differences mean anything. */
public final class ClockTimes {
  public static final double DAY_S = 86_400;

  private static final Pattern STAMP =
      Pattern.compile(
          "(?:(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)"
              + "|\\d\\d?[-/. ](?:\\d\\d?|\\p{L}{3,9})[-/. ]\\d{2,4}),?[ T_])?"
              + "(?:(?<hour>\\d\\d?):)?(?<minute>\\d\\d?):(?<second>\\d\\d(?:[.,]\\d{1,9})?)"
              + " ?(?<half>[AP]M)? ?(?:Z|UTC|(?<sign>[+-])(?<zoneHour>\\d\\d):?(?<zone>\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);

  private ClockTimes() {}

  /**
   * Seconds since 1970 if the date has its year first. Any other date could be read in two ways,
   * and gives the seconds since midnight, as no date does. NaN if it is not a time.
   */
  public static double seconds(String cell) {
    Matcher stamp = STAMP.matcher(cell);
    if (!stamp.matches()) {
      return Double.NaN;
    }
    int hour = field(stamp, "hour");
    if (stamp.group("half") != null) {
      hour = hour % 12 + (stamp.group("half").equalsIgnoreCase("PM") ? 12 : 0);
    }
    int zoneMinutes = 60 * field(stamp, "zoneHour") + field(stamp, "zone");
    int minutes = field(stamp, "minute") + ("-".equals(stamp.group("sign")) ? 1 : -1) * zoneMinutes;
    return DAY_S * day(stamp) + 3600 * hour + 60 * minutes + Numbers.parse(stamp.group("second"));
  }

  private static double day(Matcher stamp) {
    try {
      return stamp.group("year") == null
          ? 0
          : (double)
              LocalDate.of(field(stamp, "year"), field(stamp, "month"), field(stamp, "day"))
                  .toEpochDay();
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }

  private static int field(Matcher stamp, String name) {
    String digits = stamp.group(name);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
