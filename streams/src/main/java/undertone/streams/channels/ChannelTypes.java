package undertone.streams.channels;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.streams.ChannelInfo;
import undertone.streams.ChannelInfo.Weight;

/**
 * Which channels are neural, for every file format and for live streams. A reader first has its
 * channels {@link #guess guessed}, and then brings in whatever its source {@link #declare
 * declares}.
 */
public final class ChannelTypes {
  private static final Set<String> IMPLANTS =
      Set.of("ecog", "seeg", "ieeg", "dbs", "lfp", "depth", "subdural", "intracranial");

  /** Types of BIDS and MNE that would mean nothing as labels. */
  private static final Pattern OTHER_TYPE =
      Pattern.compile("ref|bio|grad|ref_meg|chpi|exci|ias|syst|gof|dipole|pd|debug");

  private static final Pattern TRIGGER =
      Pattern.compile(
          "status|(dig )?d?trig(ger)?s?( ?(stream|channel|in))?|trg|sti(m(ulus)?)?"
              + "|(event ?|hardware ?)?(mark(er)?|event)s?|marker ?(channel|value)|event ?(id|code)");

  private ChannelTypes() {}

  /** Types by units, labels, filters and neighbours. Each channel comes with its default type. */
  public static List<ChannelInfo> guess(List<ChannelInfo> channels) {
    return channels.stream().map(new ChannelGuess(channels)::of).toList();
  }

  /**
   * Lets declared types overrule guesses. Many devices and converters call all that they send EEG,
   * which overrules only the weakest.
   *
   * @param types one for each channel; empty where none is declared
   * @param source where they are declared, for messages
   */
  public static List<ChannelInfo> declare(
      List<ChannelInfo> channels, List<String> types, String source, List<String> warnings) {
    Set<Sensor> used = new HashSet<>();
    types.stream()
        .filter(type -> declared(type) == ChannelInfo.Type.OTHER)
        .map(Sensor::named)
        .forEach(sensor -> used.add(sensor == null ? Sensor.OTHER : sensor));
    boolean chosen = used.stream().anyMatch(sensor -> sensor != Sensor.TRIGGER);
    List<ChannelInfo> typed = new ArrayList<>();
    List<String> doubted = new ArrayList<>();
    for (ChannelInfo channel : channels) {
      String word = types.get(typed.size());
      ChannelInfo.Type type = declared(word);
      if (type == ChannelInfo.Type.OTHER) {
        typed.add(
            channel.notNeural(
                source + " says " + Labels.printable(word),
                channel.reason().weight() == Weight.CERTAIN ? Weight.CERTAIN : Weight.SURE));
      } else if (type == null || (channel.neural() && type == ChannelInfo.Type.EEG && !chosen)) {
        typed.add(channel);
      } else {
        // Whoever typed the eye leads may have overlooked a lead that is labelled ECG.
        Sensor plain = Sensor.byLetters(channel.label());
        boolean overrules =
            channel.neural()
                || ((plain == null || used.contains(plain))
                    && overrules(type, chosen, channel.reason().weight()));
        typed.add(overrules ? channel.as(type) : channel);
        if (overrules && channel.reason().weight() == Weight.SURE) {
          doubted.add(channel.label());
        }
      }
    }
    if (!doubted.isEmpty()) {
      warnings.add(
          Labels.some(doubted)
              + " look like other sensors, but "
              + source
              + " says that they are neural. If that is wrong, use --exclude.");
    }
    return List.copyOf(typed);
  }

  private static boolean overrules(ChannelInfo.Type type, boolean chosen, Weight weight) {
    return switch (weight) {
      case WEAK -> true;
      case LIKELY -> chosen || type == ChannelInfo.Type.INTRACRANIAL;
      case SURE -> chosen;
      case CERTAIN -> false;
    };
  }

  /** Likewise with EDF's descriptions of the transducers, such as "ECG electrode". */
  public static List<ChannelInfo> declareTransducers(
      List<ChannelInfo> channels, List<String> transducers) {
    // EEG is also recorded through the sticky electrodes that are sold for ECG.
    Set<String> onScalp = new HashSet<>();
    for (int c = 0; c < channels.size(); c++) {
      if (channels.get(c).neural() && ElectrodeNames.isTenTwenty(channels.get(c).label())) {
        onScalp.add(transducers.get(c));
      }
    }
    List<ChannelInfo> typed = new ArrayList<>();
    for (ChannelInfo channel : channels) {
      String text = transducers.get(typed.size());
      List<String> words = Sensor.words(text);
      Sensor sensor =
          words.contains("eeg") || Set.of(text).equals(onScalp) ? null : Sensor.named(text);
      if (namesImplant(words)) {
        typed.add(
            channel.reason().weight().compareTo(Weight.SURE) < 0
                ? channel.as(ChannelInfo.Type.INTRACRANIAL)
                : channel);
      } else if (sensor != null
          && sensor != Sensor.INPUT
          && sensor != Sensor.BOOKKEEPING
          && channel.reason().weight() != Weight.CERTAIN) {
        typed.add(channel.notNeural("its transducer is " + sensor.what, Weight.SURE));
      } else {
        typed.add(
            words.contains("eeg") && !channel.neural() && channel.reason().weight() == Weight.WEAK
                ? channel.as(ChannelInfo.Type.EEG)
                : channel);
      }
    }
    return List.copyOf(typed);
  }

  /** A type as LSL, BIDS, MNE or EEGLAB names it; null where the text says nothing that we know. */
  public static ChannelInfo.@Nullable Type declared(String type) {
    String word = type.strip().toLowerCase(Locale.ROOT);
    if (word.equals("eeg")) {
      return ChannelInfo.Type.EEG;
    } else if (namesImplant(Sensor.words(word))) {
      return ChannelInfo.Type.INTRACRANIAL;
    }
    return OTHER_TYPE.matcher(word).matches() || Sensor.named(type) != null
        ? ChannelInfo.Type.OTHER
        : null;
  }

  /** True for a label that names a channel of event codes. */
  public static boolean isTrigger(String label) {
    String name = label.strip().toLowerCase(Locale.ROOT).replace('_', ' ');
    return TRIGGER.matcher(name.replaceFirst(" ?\\d{1,3}$", "")).matches();
  }

  static boolean namesImplant(List<String> words) {
    return words.stream().anyMatch(IMPLANTS::contains);
  }
}
