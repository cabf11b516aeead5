package undertone.streams.channels;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.streams.ChannelInfo;
import undertone.streams.ChannelInfo.Weight;

/** Guesses what each channel carries from its unit, its label, its filter and its neighbours. */
final class ChannelGuess {
  /** The Muse's spare input is an EEG electrode, where one is plugged in. */
  private static final Pattern MUSE_ELECTRODE =
      Pattern.compile("(right|left)[ _]aux|aux[ _](right|left)");

  private static final Pattern SPARE_INPUT = Pattern.compile("(dc ?\\d+|\\$a\\d)(-.*)?");
  private static final Pattern GAS = Pattern.compile("(s[ap]0|(et|tc)c0|co)2\\b.*");
  private static final Pattern BIOSEMI_SPARE = Pattern.compile("exg?[1-8]");
  private static final Pattern SLEEP_EYE = Pattern.compile("e[12]([-:/ _]?[am][12]|[-:/ _].*)?");
  private static final Pattern EAR_ELECTRODE = Pattern.compile("e[lr][a-t]");
  private static final Pattern NO_UNIT = Pattern.compile("(?i)|-|none|n/?a|a\\.?u\\.?|unitless");
  private static final Pattern NUMBER_ONLY = Pattern.compile("\\W*\\d*\\W*");

  /** A sensor has up to three numbered leads or axes. More make an electrode's shaft. */
  private static final int MOST_LEADS = 3;

  /** No EEG is filtered as narrowly as muscle or breathing is. */
  private static final double MUSCLE_HIGH_PASS_HZ = 5;

  private static final double BREATHING_LOW_PASS_HZ = 15;

  private final Map<String, Long> shafts;
  private final boolean anyVoltage;
  private final boolean sleepStudy;
  private final boolean numberedNet;
  private final boolean bioSemiCap;
  private final boolean inEar;
  private final boolean wideEeg;

  ChannelGuess(List<ChannelInfo> channels) {
    List<String> labels = channels.stream().map(ChannelInfo::label).toList();
    List<String> bare = labels.stream().map(ElectrodeNames::bare).toList();
    List<ChannelInfo> scalp =
        channels.stream().filter(c -> ElectrodeNames.isTenTwenty(c.label())).toList();
    shafts = ElectrodeNames.shafts(labels);
    anyVoltage = channels.stream().anyMatch(ChannelGuess::isVoltage);
    sleepStudy =
        scalp.size() >= 2
            && !ElectrodeNames.lookImplanted(labels)
            && labels.stream().anyMatch(ChannelGuess::isOfSleepStudy);
    numberedNet = bare.stream().anyMatch(name -> name.matches("e([3-9]|\\d{2,3})\\b.*"));
    bioSemiCap = bare.stream().anyMatch(name -> name.matches("a1|fp1|cz"));
    inEar = bare.stream().filter(name -> EAR_ELECTRODE.matcher(name).matches()).count() > 1;
    wideEeg = scalp.stream().anyMatch(channel -> !isNarrow(channel));
  }

  private static boolean isOfSleepStudy(String label) {
    Sensor sensor = Sensor.byWord(Sensor.words(label));
    return ElectrodeNames.namesMastoid(label) || (sensor != null && sensor.isForSleep());
  }

  /**
   * The channel with its type. The type that it comes with stands where nothing tells otherwise.
   */
  ChannelInfo of(ChannelInfo channel) {
    String name = ElectrodeNames.bare(channel.label());
    List<String> words = Sensor.words(channel.label());
    Sensor plain = ChannelTypes.isTrigger(name) ? Sensor.TRIGGER : Sensor.byLetters(name);
    if (Units.isOtherQuantity(channel.unit())) {
      return channel.notNeural("its unit is no voltage", Weight.CERTAIN);
    } else if (plain != null) {
      return labelled(channel, plain, Weight.SURE);
    } else if (MUSE_ELECTRODE.matcher(name).matches()) {
      return channel;
    } else if (ChannelTypes.namesImplant(words)) {
      return channel.as(ChannelInfo.Type.INTRACRANIAL);
    }
    ChannelInfo guess = byLabel(channel, name, words);
    guess = guess.neural() && !ElectrodeNames.isTenTwenty(name) ? byNeighbours(guess, name) : guess;
    // EDF+'s type is often put before every label alike.
    boolean typed = channel.label().regionMatches(true, 0, "EEG ", 0, 4);
    return typed && guess.reason().weight() == Weight.WEAK ? channel : guess;
  }

  private ChannelInfo byLabel(ChannelInfo channel, String name, List<String> words) {
    ElectrodeNames.Contact contact = ElectrodeNames.contact(name);
    Sensor sensor = byWholeName(name, words);
    if (contact != null && isOnShaft(contact) && (sensor == null || isShort(contact, sensor))) {
      return channel;
    } else if (name.matches("erg([-:].*)?")) {
      return inEar ? channel : labelled(channel, Sensor.EOG, Weight.WEAK);
    } else if (sensor != null) {
      return labelled(channel, sensor, Weight.SURE);
    }
    List<String> own =
        Sensor.words(name).stream().dropWhile(word -> word.matches("l|r|left|right")).toList();
    sensor = own.isEmpty() || own.contains("eeg") ? null : Sensor.byAbbreviation(own.get(0));
    if (sensor == null) {
      return channel;
    } else if (contact == null
        || (!isVoltage(channel) && (anyVoltage || sensor == Sensor.MOTION))) {
      return labelled(channel, sensor, Weight.LIKELY);
    }
    return sleepStudy ? labelled(channel, sensor, Weight.WEAK) : channel;
  }

  private static @Nullable Sensor byWholeName(String name, List<String> words) {
    if (SPARE_INPUT.matcher(name).matches()) {
      return Sensor.INPUT;
    } else if (GAS.matcher(name).matches()) {
      return name.startsWith("s") ? Sensor.CIRCULATION : Sensor.BREATHING;
    }
    // After an electrode's name comes its reference, and AVR is the average there.
    return Sensor.byWord(
        ElectrodeNames.contact(name) != null || ElectrodeNames.isTenTwenty(name)
            ? words.stream().filter(word -> !word.equals("avr")).toList()
            : words);
  }

  private boolean isOnShaft(ElectrodeNames.Contact contact) {
    return contact.primed() || shafts.getOrDefault(contact.stem(), 0L) > MOST_LEADS;
  }

  /** PPG1 to PPG8 may lie in the parahippocampal gyrus, but AUX1 to AUX8 are inputs. */
  private static boolean isShort(ElectrodeNames.Contact contact, Sensor sensor) {
    return contact.primed()
        || (contact.stem().length() <= 3
            && sensor != Sensor.INPUT
            && sensor != Sensor.TRIGGER
            && sensor != Sensor.BOOKKEEPING);
  }

  private ChannelInfo byNeighbours(ChannelInfo channel, String name) {
    boolean numbered = ElectrodeNames.contact(name) != null || NUMBER_ONLY.matcher(name).matches();
    if (SLEEP_EYE.matcher(name).matches() && !numberedNet) {
      if (name.matches("e[12].?[am][12]")) {
        return labelled(channel, Sensor.EOG, Weight.LIKELY);
      } else if (sleepStudy && shafts.getOrDefault("e", 0L) == 2) {
        return labelled(channel, Sensor.EOG, Weight.WEAK);
      }
    }
    if (bioSemiCap && BIOSEMI_SPARE.matcher(name).matches()) {
      return labelled(channel, Sensor.INPUT, Weight.WEAK);
    } else if (anyVoltage && !numbered && NO_UNIT.matcher(channel.unit().strip()).matches()) {
      return channel.notNeural("it has no unit, unlike the electrodes", Weight.LIKELY);
    } else if (wideEeg && isNarrow(channel)) {
      return channel.notNeural("filtered as muscle or breathing is, unlike the EEG", Weight.WEAK);
    }
    return channel;
  }

  private static boolean isNarrow(ChannelInfo channel) {
    return channel.highPassHz() >= MUSCLE_HIGH_PASS_HZ
        || channel.lowPassHz() <= BREATHING_LOW_PASS_HZ;
  }

  private static boolean isVoltage(ChannelInfo channel) {
    return !Double.isNaN(Units.microvolts(channel.unit()));
  }

  private static ChannelInfo labelled(ChannelInfo channel, Sensor sensor, Weight weight) {
    return channel.notNeural("labelled as " + sensor.what, weight);
  }
}
