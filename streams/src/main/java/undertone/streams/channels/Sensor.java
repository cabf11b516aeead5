package undertone.streams.channels;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is recorded beside the brain, and the words by which devices, sleep laboratories and
 * intensive care units name it.
 */
enum Sensor {
  ECG("a heart lead", "ecg|ekg", "mlii|ii|iii|av[rlf]", "la|ra|ll"),
  EOG("an eye lead", "eog", "[lr]?eyes?[lr]?", "loc|roc|luc|rlc|io"),
  EMG(
      "a muscle lead",
      "emg",
      "(l|r|c|left|right)?(chin|legs?)(l|r|c|left|right)?|subment\\w*|mentalis|masseter|tibia\\w*|plm\\w*",
      "lat|rat|tib|arm|[lr]arm"),
  TRIGGER(
      "a trigger",
      "trigger|marker",
      "stim|sti|status|trg|d?trig|mkr|annotations?|events?|photic|photodiode",
      "mk|sync"),
  BREATHING(
      "a breathing sensor",
      "",
      "resp\\w*|breath\\w*|(air|[a-z])?flow\\w*|therm\\w*|(oro)?nasal\\w*|cann?ula|[a-z]?press(ure)?|(a|c|bi|i|e)pap|leak|tidal|thor\\w*|thx|abdo\\w*|chest|ribcage|effort|belt|snor\\w*|(et|tc)co|capno\\w*",
      "abd|rip|x?sum|pres|ptaf|awp"),
  CIRCULATION(
      "a sensor of pulse, oxygen or pressure",
      "",
      "heart\\w*|pulse?\\w*|pleth\\w*|beat|ppg|bvp|ibi|hrate|hrv|s[ap]o|ox[iy]\\w*|oxstat|n?ibp|abp|cvp|icp|cpp|ptt|pbto|rso|f?nirs|hb[or]",
      "hr|pr|rr|rri|plet|osat|ox|art|pap|map|bp"),
  MOTION(
      "a motion sensor",
      "",
      "accel\\w*|(acc|gyro?|mag)[xyz]|gyro\\w*|magnetometer|quat\\w*|position|activity|force|ergo?|(eye)?gaze|pupil\\w*",
      "acc|mag|pos|mov|body"),
  OTHER(
      "another sensor",
      "",
      "temperature|gsr|eda|light|lux|sound|audio|microphone|battery|m[ec]g",
      "temp|mic"),
  BOOKKEEPING(
      "the device's own count, clock or rating",
      "",
      "counter|count|index|samples?|packet|package|sequence|time|timestamps?|sysclock|impedances?|quality|validation|interpolated?|cq|hsi|rssi|bursts|suppr|hypnogram",
      "bis|sqi|sef"),
  INPUT("a spare input", "", "misc|other|aux|auxiliary|bip|dig|digital|analog|adc|dac", "");

  private static final Pattern WORD = Pattern.compile("[a-z]+");

  /** Splits SampleIndex, but leaves ECoG and SpO2 whole. */
  private static final Pattern HUMP = Pattern.compile("(?<=[a-z]{2})(?=[A-Z][a-z])");

  final String what;

  /** Letters that name it wherever they stand, as in VEOGu. */
  private final @Nullable Pattern letters;

  private final Pattern words;

  /** These also name depth electrodes: ACC1 may lie in the anterior cingulate cortex. */
  private final Pattern abbreviations;

  Sensor(String what, String letters, String words, String abbreviations) {
    this.what = what;
    this.letters = letters.isEmpty() ? null : Pattern.compile(letters);
    this.words = Pattern.compile(words);
    this.abbreviations = Pattern.compile(abbreviations);
  }

  /** A text's words, in lower case. */
  static List<String> words(String text) {
    String spaced = HUMP.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT);
    return WORD.matcher(spaced).results().map(word -> word.group()).toList();
  }

  static @Nullable Sensor byLetters(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return first(sensor -> sensor.letters != null && sensor.letters.matcher(lower).find());
  }

  static @Nullable Sensor byWord(List<String> words) {
    return first(sensor -> words.stream().anyMatch(word -> sensor.words.matcher(word).matches()));
  }

  static @Nullable Sensor byAbbreviation(String word) {
    return first(sensor -> !word.isEmpty() && sensor.abbreviations.matcher(word).matches());
  }

  /** The sensor that a type or a description names in any of those ways. */
  static @Nullable Sensor named(String text) {
    Sensor sensor = byLetters(text);
    sensor = sensor == null ? byWord(words(text)) : sensor;
    return sensor == null ? byAbbreviation(text.strip().toLowerCase(Locale.ROOT)) : sensor;
  }

  /** Whether it belongs to a sleep study, and not to a recording of implanted electrodes. */
  boolean isForSleep() {
    return this == BREATHING || this == EMG;
  }

  private static @Nullable Sensor first(Predicate<Sensor> test) {
    return Arrays.stream(values()).filter(test).findFirst().orElse(null);
  }
}
