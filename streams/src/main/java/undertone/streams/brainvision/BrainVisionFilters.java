package undertone.streams.brainvision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.text.Numbers;

/** The tables of hardware and software filters that BrainVision Recorder puts in its comment. */
final class BrainVisionFilters {
  private static final String CELL = "(DC|Off|NaN|[\\d.,]++)";

  /** Low cutoff, high cutoff and notch end a row, but for the columns of an MR amplifier. */
  private static final Pattern AFTER_RESOLUTION =
      Pattern.compile(
          "(\\d{1,5}) .{1,80}? \\d++ [\\d.,]++ (?:[^\\d\\s]\\S* )??" + cells(),
          Pattern.CASE_INSENSITIVE);

  private static final Pattern AFTER_NUMBER =
      Pattern.compile("(\\d{1,5}) " + cells(), Pattern.CASE_INSENSITIVE);

  private BrainVisionFilters() {}

  private static String cells() {
    return CELL + " " + CELL + " " + CELL + "(?: .*)?";
  }

  /** Each channel's filters. */
  static List<DeclaredFilters> read(List<String> comment, int channels) {
    List<DeclaredFilters> filters =
        new ArrayList<>(Collections.nCopies(channels, DeclaredFilters.NONE));
    String heading = "";
    for (String line : comment) {
      String text = line.replaceAll("\\s+", " ");
      if (text.startsWith("#") || text.isEmpty()) {
        heading = text.toLowerCase(Locale.ROOT);
      } else if (heading.contains("low cutoff") && text.length() < 300) {
        Matcher row = (heading.contains("name") ? AFTER_RESOLUTION : AFTER_NUMBER).matcher(text);
        int channel = row.matches() ? Integer.parseInt(row.group(1)) - 1 : -1;
        if (channel >= 0 && channel < channels) {
          filters.set(channel, filters.get(channel).and(filters(row, heading)));
        }
      }
    }
    return filters;
  }

  private static DeclaredFilters filters(Matcher row, String heading) {
    double low = Numbers.parse(row.group(2));
    double high = Numbers.parse(row.group(3));
    return new DeclaredFilters(
        heading.contains("low cutoff [s]") ? DeclaredFilters.cornerHz(low) : low,
        heading.contains("high cutoff [s]") ? DeclaredFilters.cornerHz(high) : high,
        Numbers.parse(row.group(4)));
  }
}
