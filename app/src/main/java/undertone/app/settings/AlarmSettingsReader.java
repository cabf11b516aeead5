package undertone.app.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.AlarmValue;
import undertone.spectra.BadInputException;

/** Reads {@code alarms}, and refuses a rule that could never be raised or never clear. */
public final class AlarmSettingsReader {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]{0,63}");
  private static final List<String> SHARED =
      List.of("for", "hysteresis", "average", "baseline", "rebase", "channels");
  private static final int LAST_PORT = 65_535;
  private static final int MOST_RULES = 64;
  private static final double DAY_S = 86_400;
  private static final double LARGEST = 1e6;

  private AlarmSettingsReader() {}

  public static AlarmSettings read(Settings root) {
    Settings alarms = root.section("alarms");
    alarms.allowOnly(
        List.of(
            "signal-lost",
            "poor-quality",
            "falling-behind",
            "disk-low",
            "webhook",
            "rule-defaults",
            "rules"));
    Settings defaults = alarms.section("rule-defaults");
    defaults.allowOnly(SHARED);
    return new AlarmSettings(
        secondsOrOff(alarms, "signal-lost"),
        secondsOrOff(alarms, "poor-quality"),
        secondsOrOff(alarms, "falling-behind"),
        alarms.is("disk-low", "off") ? 0 : alarms.number("disk-low", 0, 365 * DAY_S),
        alarms.is("webhook", "off") ? null : webhook(alarms.text("webhook")),
        alarms.is("rules", "off") ? List.of() : rules(alarms.section("rules"), defaults));
  }

  /** The refusal does not repeat the address, which may hold a password. */
  private static URI webhook(String text) {
    BadInputException refusal =
        new BadInputException(
            "alarms.webhook must be off, or an address in quotes such as \"https://example.org/alarms\"");
    try {
      URI address = new URI(text.strip());
      if (address.getHost() == null
          || address.getPort() > LAST_PORT
          || !String.valueOf(address.getScheme()).matches("(?i)https?")) {
        throw refusal;
      }
      return address;
    } catch (URISyntaxException malformed) {
      throw refusal;
    }
  }

  private static List<AlarmSettings.Rule> rules(Settings all, Settings defaults) {
    if (all.config().root().size() > MOST_RULES) {
      throw new BadInputException(
          "alarms.rules holds more than "
              + MOST_RULES
              + " rules: one rule can watch many channels");
    }
    List<AlarmSettings.Rule> rules = new ArrayList<>();
    for (String name : new TreeSet<>(all.config().root().keySet())) {
      if (!NAME.matcher(name).matches() || AlarmSettings.TECHNICAL.contains(name)) {
        throw new BadInputException(
            "alarms.rules has a rule named \"%s\": start with a letter, use up to 64 letters, digits and hyphens, and avoid %s"
                .formatted(
                    name.replaceAll("\\p{Cc}", "?"), String.join(", ", AlarmSettings.TECHNICAL)));
      }
      if (!all.is(name, "off")) {
        rules.add(rule(name, all.section(name), defaults));
      }
    }
    return rules;
  }

  private static AlarmSettings.Rule rule(String name, Settings own, Settings defaults) {
    List<String> keys = new ArrayList<>(List.of("value", "above", "below", "change"));
    keys.addAll(SHARED);
    own.allowOnly(keys);
    AlarmSettings.Rule rule =
        new AlarmSettings.Rule(
            name,
            own.choice("value", AlarmValue.class),
            limit(own, "above", -LARGEST),
            limit(own, "below", -LARGEST),
            limit(own, "change", 0.001),
            (own.has("baseline") ? own : defaults).number("baseline", 1, DAY_S),
            (own.has("average") ? own : defaults).number("average", 0, DAY_S),
            (own.has("for") ? own : defaults).number("for", 0, DAY_S),
            hysteresis(own, defaults),
            rebaseS(own.has("rebase") ? own : defaults),
            (own.has("channels") ? own : defaults).texts("channels"));
    if (Double.isNaN(rule.above()) && Double.isNaN(rule.below()) && Double.isNaN(rule.change())) {
      throw new BadInputException(
          "alarms.rules." + name + " has no limit: give it above, below or change");
    }
    if (rule.change() <= rule.hysteresis()) {
      throw own.refusal("change", "more than the hysteresis, " + Settings.plain(rule.hysteresis()));
    }
    if (rule.above() - rule.below() <= 2 * rule.hysteresis()) {
      throw own.refusal(
          "above", "more than below plus twice the hysteresis, or the alarm could never clear");
    }
    return rule;
  }

  /** A share of the change still suits a shipped rule whose limit a user has narrowed. */
  private static double hysteresis(Settings own, Settings defaults) {
    double change = limit(own, "change", 0.001);
    for (Settings from : List.of(own, defaults)) {
      String text = from.has("hysteresis") ? from.text("hysteresis") : null;
      if (text != null && !text.matches("\\d\\d? ?%")) {
        return from.number("hysteresis", 0, LARGEST);
      } else if (text != null && !Double.isNaN(change)) {
        return change * Integer.parseInt(text.replaceAll("\\D", "")) / 100;
      }
    }
    throw defaults.refusal("hysteresis", "a number, since a rule without a change takes it");
  }

  private static double rebaseS(Settings rule) {
    return rule.is("rebase", "off") ? Double.POSITIVE_INFINITY : rule.number("rebase", 1, DAY_S);
  }

  private static double limit(Settings rule, String key, double least) {
    return !rule.has(key) || rule.is(key, "off") ? Double.NaN : rule.number(key, least, LARGEST);
  }

  private static double secondsOrOff(Settings alarms, String key) {
    return alarms.is(key, "off") ? Double.POSITIVE_INFINITY : alarms.number(key, 0, DAY_S);
  }
}
