package undertone.app.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;

/** Which of a source's channels are analysed. */
public final class ChannelChoice {
  private static final int LABELS_SHOWN = 40;

  private ChannelChoice() {}

  /** Refuses a name in {@code channels} or {@code exclude} that none of these channels has. */
  public static void check(Settings settings, List<ChannelInfo> channels) {
    for (String key : List.of("channels", "exclude")) {
      for (String name : settings.texts(key)) {
        if (find(name, channels).isEmpty()) {
          throw new BadInputException(
              "--%s names \"%s\", which is no channel's label or number. The channels are: %s"
                  .formatted(key, name, list(channels.stream().map(ChannelInfo::label).toList())));
        }
      }
    }
  }

  /** The chosen channels' places. Names that belong to another signal are passed over. */
  static List<Integer> of(Settings settings, List<ChannelInfo> channels, List<String> notices) {
    Set<Integer> chosen = new TreeSet<>();
    List<String> names = settings.texts("channels");
    names.forEach(name -> chosen.addAll(find(name, channels)));
    if (names.isEmpty()) {
      chosen.addAll(where(channels, channel -> channel.neural() && !channel.bad()));
      tellNotNeural(notices, channels);
      tell(notices, "marked bad", channels, channel -> channel.neural() && channel.bad());
    }
    settings.texts("exclude").forEach(name -> chosen.removeAll(find(name, channels)));
    if (chosen.isEmpty()) {
      throw new BadInputException(
          "no EEG or ECoG channel is left to analyse: name the ones you want with --channels. The channels are: "
              + list(channels.stream().map(ChannelInfo::label).toList()));
    }
    return List.copyOf(chosen);
  }

  /** A label as it is, then whatever its case and padding, then a number or a range such as 1-8. */
  private static List<Integer> find(String name, List<ChannelInfo> channels) {
    List<Integer> found = where(channels, channel -> channel.label().equals(name));
    if (found.isEmpty()) {
      found = where(channels, channel -> bare(channel.label()).equals(bare(name)));
    }
    if (found.isEmpty() && name.matches("\\d{1,6}(-\\d{1,6})?")) {
      String[] ends = name.split("-", -1);
      int first = Integer.parseInt(ends[0]);
      int last = Integer.parseInt(ends[ends.length - 1]);
      if (first >= 1 && last <= channels.size()) {
        return IntStream.range(first - 1, last).boxed().toList();
      }
    }
    return found;
  }

  private static String bare(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("^eeg[ _]|-ref$|[. ]+$", "");
  }

  private static List<Integer> where(List<ChannelInfo> channels, Predicate<ChannelInfo> test) {
    return IntStream.range(0, channels.size())
        .filter(i -> test.test(channels.get(i)))
        .boxed()
        .toList();
  }

  /** Those that share a reason stand together, before it. */
  private static void tellNotNeural(List<String> notices, List<ChannelInfo> channels) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    channels.stream()
        .filter(channel -> !channel.neural())
        .forEach(
            channel ->
                byReason
                    .computeIfAbsent(channel.reason().text(), absent -> new ArrayList<>())
                    .add(channel.label()));
    StringJoiner groups = new StringJoiner("; ");
    byReason.forEach(
        (reason, labels) ->
            groups.add(list(labels) + (reason.isEmpty() ? "" : " (" + reason + ")")));
    if (!byReason.isEmpty()) {
      notices.add("left out as not neural (--channels takes them in): " + groups);
    }
  }

  private static void tell(
      List<String> notices,
      String reason,
      List<ChannelInfo> channels,
      Predicate<ChannelInfo> test) {
    List<String> labels = channels.stream().filter(test).map(ChannelInfo::label).toList();
    if (!labels.isEmpty()) {
      notices.add("left out as " + reason + " (--channels takes them in): " + list(labels));
    }
  }

  /** Names for a message, cut short where they are many. */
  public static String list(List<String> names) {
    List<String> shown = new ArrayList<>(names.subList(0, Math.min(names.size(), LABELS_SHOWN)));
    if (names.size() > LABELS_SHOWN) {
      shown.add("and " + (names.size() - LABELS_SHOWN) + " more");
    }
    return String.join(", ", shown);
  }
}
