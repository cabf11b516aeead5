package undertone.streams.channels;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.text.Numbers;

/** A source's declared filters; each is NaN where there is none. */
public record DeclaredFilters(double highPassHz, double lowPassHz, double mainsHz) {
  public static final DeclaredFilters NONE =
      new DeclaredFilters(Double.NaN, Double.NaN, Double.NaN);

  private static final Pattern DECLARED =
      Pattern.compile("\\b(hpf?|lpf?|n|notch|tc) *[:=]? *(\\d*[.,]?\\d+) *(khz|s\\b)?");

  public DeclaredFilters {
    // Zero is how most writers say that there is no filter.
    highPassHz = highPassHz > 0 && Double.isFinite(highPassHz) ? highPassHz : Double.NaN;
    lowPassHz = lowPassHz > 0 && Double.isFinite(lowPassHz) ? lowPassHz : Double.NaN;
    mainsHz = mainsHz == 50 || mainsHz == 60 ? mainsHz : Double.NaN;
  }

  public static DeclaredFilters of(SignalInfo info) {
    return new DeclaredFilters(info.highPassHz(), info.lowPassHz(), info.mainsHz());
  }

  /** From text such as {@code HP:0.1Hz LP:75Hz N:50Hz}. */
  public static DeclaredFilters ofPrefiltering(String text) {
    DeclaredFilters filters = NONE;
    for (Matcher item = DECLARED.matcher(text.toLowerCase(Locale.ROOT)); item.find(); ) {
      double value = Numbers.parse(item.group(2));
      double hz =
          "s".equals(item.group(3)) || item.group(1).equals("tc")
              ? cornerHz(value)
              : "khz".equals(item.group(3)) ? 1000 * value : value;
      filters =
          filters.and(
              switch (item.group(1).charAt(0)) {
                case 'h', 't' -> new DeclaredFilters(hz, Double.NaN, Double.NaN);
                case 'l' -> new DeclaredFilters(Double.NaN, hz, Double.NaN);
                default -> new DeclaredFilters(Double.NaN, Double.NaN, hz);
              });
    }
    return filters;
  }

  public static double cornerHz(double timeConstantS) {
    return 1 / (2 * Math.PI * timeConstantS);
  }

  /** The band that both leave. */
  public DeclaredFilters and(DeclaredFilters other) {
    return new DeclaredFilters(
        Double.isNaN(highPassHz) || other.highPassHz > highPassHz ? other.highPassHz : highPassHz,
        Double.isNaN(lowPassHz) || other.lowPassHz < lowPassHz ? other.lowPassHz : lowPassHz,
        Double.isNaN(mainsHz) ? other.mainsHz : mainsHz);
  }

  public SignalInfo describe(
      String name, double rateHz, List<ChannelInfo> channels, int gridColumns) {
    return new SignalInfo(
        name, rateHz, List.copyOf(channels), highPassHz, lowPassHz, mainsHz, gridColumns);
  }
}
