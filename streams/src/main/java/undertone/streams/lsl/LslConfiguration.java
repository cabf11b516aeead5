package undertone.streams.lsl;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undertone.spectra.BadInputException;
import undertone.streams.channels.Labels;
import undertone.streams.text.TextFiles;

/**
 * Checks liblsl's configuration file as liblsl will read it. At any fault liblsl drops the whole
 * file, and at a misspelt name or a list without braces that setting; it then goes on with its
 * defaults, which reach the whole site by multicast.
 */
final class LslConfiguration {
  private record Rule(String wanted, Predicate<String> holds) {}

  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)(\\.(?!$)|$)){4}");
  private static final Rule ANY = new Rule("", value -> true);
  private static final Rule WHOLE = matching("a whole number", "[-+]?\\d{1,9}(\\s.*|;.*)?");
  private static final Rule ADDRESSES =
      list("IP addresses in braces, such as {127.0.0.1}", LslConfiguration::isAddress);

  /** The settings that decide how far liblsl reaches, or whose values it can stumble on. */
  private static final Map<String, Rule> RULES =
      Map.ofEntries(
          Map.entry("log.level", matching("from -3 to 9", "(-[0-3]|\\+?\\d)(\\s.*|;.*)?")),
          Map.entry("ports.MulticastPort", WHOLE),
          Map.entry("ports.BasePort", WHOLE),
          Map.entry("ports.PortRange", WHOLE),
          Map.entry(
              "ports.IPv6", matching("disable, allow or force", "disabled?|allow(ed)?|forced?")),
          Map.entry(
              "multicast.ResolveScope",
              matching(
                  "machine, link, site, organization or global",
                  "machine|link|site|organization|global")),
          Map.entry(
              "multicast.ListenAddress", new Rule("an IP address", LslConfiguration::isAddress)),
          Map.entry(
              "multicast.IPv6MulticastGroup",
              new Rule(
                  "an IPv6 address without its first group", value -> isAddress("FF02:" + value))),
          Map.entry("multicast.MachineAddresses", ADDRESSES),
          Map.entry("multicast.LinkAddresses", ADDRESSES),
          Map.entry("multicast.SiteAddresses", ADDRESSES),
          Map.entry("multicast.OrganizationAddresses", ADDRESSES),
          Map.entry("multicast.GlobalAddresses", ADDRESSES),
          Map.entry("multicast.AddressesOverride", ADDRESSES),
          Map.entry("multicast.Interfaces", ADDRESSES),
          Map.entry("multicast.TTLOverride", WHOLE),
          Map.entry(
              "lab.KnownPeers",
              list("names or addresses in braces, such as {127.0.0.1}", peer -> true)),
          Map.entry("lab.SessionID", ANY));

  /** A name this few edits from a known one is a slip. Any other may be a newer liblsl's. */
  private static final int SLIP_EDITS = 2;

  private LslConfiguration() {}

  /** Refuses a file, given as Latin-1 text, by its first fault. */
  static void check(Path file, String text) {
    Set<String> seen = new HashSet<>();
    String section = "";
    int number = 0;
    for (String line : text.split("\n", -1)) {
      number++;
      String fault = "";
      if (number == 1 && line.matches("(?s)(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff).*")) {
        fault = "it starts with a byte-order mark, so save it as plain text";
      } else if (line.strip().contains("\r")) {
        fault = "its lines end as on an old Mac, so save it with other line ends";
      } else if (line.startsWith("[") && line.contains("]")) {
        section = line.substring(1, line.indexOf(']')) + ".";
      } else if (!line.isBlank() && !line.startsWith(";")) {
        fault = fault(section, line, seen);
      }
      if (!fault.isEmpty()) {
        throw new BadInputException(
            Labels.printable(
                "liblsl's configuration %s, line %d: %s. Correct it, or liblsl would fall back to multicast across the whole site"
                    .formatted(file, number, fault)));
      }
    }
  }

  private static String fault(String section, String line, Set<String> seen) {
    String[] parts = line.split("=", 2);
    String name = parts[0].strip();
    if (line.startsWith("[") || parts.length < 2 || name.isEmpty() || parts[1].isBlank()) {
      return TextFiles.quote(line.strip())
          + " is no [section], no Name = value, and no comment with ; in the first column";
    } else if (!seen.add(section + name)) {
      return name + " is given twice";
    }
    Rule rule = RULES.get(section + name);
    String value = parts[1].strip();
    if (rule != null) {
      return rule.holds().test(value)
          ? ""
          : name + " is " + TextFiles.quote(value) + ", but must be " + rule.wanted();
    }
    for (String known : RULES.keySet()) {
      String[] place = known.split("\\.", 2);
      // With # or ; before it, a setting is as good as a comment.
      if (name.matches("\\w.*")
          && edits(name.toLowerCase(Locale.ROOT), place[1].toLowerCase(Locale.ROOT))
              <= SLIP_EDITS) {
        return "%s is not read here: liblsl knows %s, under [%s]"
            .formatted(TextFiles.quote(name), place[1], place[0]);
      }
    }
    return "";
  }

  private static int edits(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 0; i < one.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (one.charAt(i) == other.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[other.length()];
  }

  private static Rule matching(String wanted, String pattern) {
    return new Rule(wanted, Pattern.compile(pattern).asMatchPredicate());
  }

  private static Rule list(String wanted, Predicate<String> member) {
    return new Rule(
        wanted,
        value ->
            value.matches("\\{.*}")
                && Stream.of(value.substring(1, value.length() - 1).split(",", -1))
                    .map(String::strip)
                    .allMatch(item -> item.isEmpty() || member.test(item)));
  }

  /** Nothing is looked up: in brackets, Java takes only a literal address. */
  private static boolean isAddress(String text) {
    try {
      return text.contains(":")
          ? InetAddress.getByName("[" + text.replaceFirst("%.+", "") + "]") != null
          : IPV4.matcher(text).matches();
    } catch (UnknownHostException malformed) {
      return false;
    }
  }
}
