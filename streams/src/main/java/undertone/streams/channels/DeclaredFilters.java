package undertone.streams.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.text.Numbers;

/** A source's declared filters; each is NaN where there is none. */
public record DeclaredFilters(double highPassHz, double lowPassHz, double mainsHz) {
  public static final DeclaredFilters NONE =
      new DeclaredFilters(Double.NaN, Double.NaN, Double.NaN);

  private static final String NUMBER = "\\d*[.,]?\\d+(?:e[-+]?\\d+)?";
  private static final String GAP = "[ _.-]?";

  /** A low cut, and a clinician's "low-frequency filter", are both a high-pass. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<![a-z])(?:(?<high>hpf?|lff?|tc|time"
              + GAP
              + "const[a-z]*|hi(?:gh)?"
              + GAP
              + "pass|low?"
              + GAP
              + "(?:cut|freq|filt)[a-z]*)"
              + "|(?<low>lpf?|hff?|low?"
              + GAP
              + "pass|hi(?:gh)?"
              + GAP
              + "(?:cut|freq|filt)[a-z]*)"
              + "|(?<notch>n|nf|notch|band"
              + GAP
              + "stop)|(?<off>dc|off|none|nan))(?![a-z])"
              + "|(?<![\\d.,^])(?<sign>-)?(?<value>"
              + NUMBER
              + ") *(?<unit>khz|hz|sec|s(?![a-z]))?"
              + "(?: *(?:-|–|to|\\.\\.) *(?<to>"
              + NUMBER
              + ") *(?<toUnit>khz|hz)?)?"
              + "(?<other> *(?:db|th|st|nd|rd|order|pole))?");

  public DeclaredFilters {
    // Zero is how most writers say that there is no filter.
    highPassHz = highPassHz > 0 && Double.isFinite(highPassHz) ? highPassHz : Double.NaN;
    lowPassHz = lowPassHz > 0 && Double.isFinite(lowPassHz) ? lowPassHz : Double.NaN;
    mainsHz = mainsHz == 50 || mainsHz == 60 ? mainsHz : Double.NaN;
  }

  public static DeclaredFilters of(ChannelInfo channel) {
    return new DeclaredFilters(channel.highPassHz(), channel.lowPassHz(), Double.NaN);
  }

  /** The band that is left to all of these channels of a signal. Other channels do not count. */
  public static DeclaredFilters of(SignalInfo signal, List<ChannelInfo> channels) {
    return channels.stream()
        .map(DeclaredFilters::of)
        .reduce(
            new DeclaredFilters(signal.highPassHz(), signal.lowPassHz(), signal.mainsHz()),
            DeclaredFilters::and);
  }

  /**
   * From text such as {@code HP:0.1Hz LP:75Hz N:50Hz}, {@code LowPass: 30 Hz}, {@code 30 Hz
   * low-pass} or {@code 0.5-70 Hz}.
   */
  public static DeclaredFilters ofPrefiltering(String text) {
    String lower = text.toLowerCase(Locale.ROOT).replaceAll("(?<=hz)(?=[a-z])", " ");
    boolean namesFollow = lower.matches(" *[\\d.,]+ *(k?hz|s)? *[a-z][^:=]*");
    DeclaredFilters filters = NONE;
    String name = "";
    double hz = Double.NaN;
    for (Matcher token = TOKEN.matcher(lower); token.find(); ) {
      if (token.group("off") != null && (!name.isEmpty() || namesFollow)) {
        name = "";
      } else if (token.group("off") != null || token.group("other") != null) {
        continue;
      } else if (token.group("value") == null) {
        name = token.group("high") != null ? "high" : token.group("low") != null ? "low" : "notch";
        name = token.group().matches("tc|time.*") ? "constant" : name;
      } else if (token.group("to") != null) {
        // A band that is stopped, or one edge's transition, is no passband.
        if (name.isEmpty()) {
          filters =
              filters.and(
                  new DeclaredFilters(
                      hz(token, "value", "unit"), hz(token, "to", "toUnit"), Double.NaN));
        }
        name = "";
      } else if (token.group("sign") != null
          && !name.isEmpty()
          && !Character.isLetter(lower.charAt(Math.max(0, token.start() - 1)))) {
        name = "";
      } else if (token.group("sign") != null
          && name.isEmpty()
          && lower.substring(0, token.start()).strip().endsWith("dc")) {
        filters = filters.and(corner("low", hz(token, "value", "unit")));
      } else if (namesFollow || !name.isEmpty()) {
        hz =
            name.equals("constant") && token.group("unit") == null
                ? cornerHz(Numbers.parse(token.group("value")))
                : hz(token, "value", "unit");
      }
      if (!name.isEmpty() && !Double.isNaN(hz)) {
        filters = filters.and(corner(name, hz));
        name = "";
        hz = Double.NaN;
      }
    }
    return filters;
  }

  private static double hz(Matcher token, String value, String unit) {
    double number = Numbers.parse(token.group(value));
    String given = Objects.requireNonNullElse(token.group(unit), "hz");
    return given.startsWith("s") ? cornerHz(number) : given.equals("khz") ? 1000 * number : number;
  }

  private static DeclaredFilters corner(String name, double hz) {
    return switch (name) {
      case "low" -> new DeclaredFilters(Double.NaN, hz, Double.NaN);
      case "notch" -> new DeclaredFilters(Double.NaN, Double.NaN, hz);
      default -> new DeclaredFilters(hz, Double.NaN, Double.NaN);
    };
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

  /** Corners that would pass nothing were written the wrong way round. */
  public DeclaredFilters inOrder() {
    return highPassHz > lowPassHz ? new DeclaredFilters(lowPassHz, highPassHz, mainsHz) : this;
  }

  /** The channel, with these as its own. */
  public ChannelInfo on(ChannelInfo channel) {
    return channel.filtered(highPassHz, lowPassHz);
  }

  /**
   * Gives each channel its own filters, with their corners in order. Call it before typing them.
   */
  public static List<ChannelInfo> assign(
      List<DeclaredFilters> filters, List<ChannelInfo> channels, List<String> warnings) {
    List<ChannelInfo> filtered = new ArrayList<>();
    List<String> swapped = new ArrayList<>();
    for (ChannelInfo channel : channels) {
      DeclaredFilters own = filters.get(filtered.size());
      // A muscle's envelope is high-passed, rectified and then low-passed, in just that order.
      if (own.highPassHz > own.lowPassHz && Sensor.byLetters(channel.label()) == null) {
        swapped.add(channel.label());
      }
      filtered.add(own.inOrder().on(channel));
    }
    if (!swapped.isEmpty()) {
      warnings.add(
          "The high-pass of "
              + Labels.some(swapped)
              + " is declared above the low-pass: the two are taken to be swapped.");
    }
    return filtered;
  }

  /** The mains frequency that any of these has a notch at; NaN where none has. */
  public static double mainsHz(List<DeclaredFilters> filters) {
    return filters.stream().reduce(NONE, DeclaredFilters::and).mainsHz;
  }
}
