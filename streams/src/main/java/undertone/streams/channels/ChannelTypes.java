package undertone.streams.channels;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import undertone.streams.ChannelInfo;

/** The words by which devices and people name kinds of channel. */
public final class ChannelTypes {
  private static final Set<String> INTRACRANIAL = words("ecog seeg ieeg dbs lfp depth");

  private static final Set<String> NOT_NEURAL =
      words(
          "misc other aux auxiliary bip stim sti status dig digital analog trg annotations counter"
              + " count index sample samples packet package sequence time timestamp timestamps"
              + " accel acceleration accelerometer gyro gyroscope magnetometer quaternion battery"
              + " resp respiration breath airflow flow thorax abdomen chest snore chin leg sao spo"
              + " pleth ppg heart gsr eda ergo erg temperature position photic audio impedance"
              + " impedances quality validation interpolated cq hsi eyegaze pupil sysclock adc"
              + " dac bursts suppr ibi event events force etco");

  /** These also name depth electrodes: ACC1 may lie in the anterior cingulate cortex. */
  private static final Set<String> NOT_NEURAL_UNLESS_CONTACT =
      words("acc temp loc roc mag hr pr mic pos abd thor mov plet sync osat");

  private static final Pattern BODY = Pattern.compile("eog|ecg|ekg|emg|trigger|marker");
  private static final Pattern SPARE_INPUT =
      Pattern.compile("(pol )?(dc ?\\d+|\\$a\\d)|(acc|accel|gyro?|mag)[xyz]|pulse ?rate|trig\\d*");
  private static final Pattern TRIGGER =
      Pattern.compile(
          "status|(dig )?d?trig(ger)?s?|trg|sti(m(ulus)?)?|(event ?)?(mark(er)?|event)s?"
              + "|marker ?(channel|value)|event ?(id|code)");
  private static final Pattern WORD = Pattern.compile("([a-z]+)[ _]?(\\d?)");

  /** The Muse's spare input is an EEG electrode, where one is plugged in. */
  private static final Pattern MUSE_ELECTRODE =
      Pattern.compile("(right|left)[ _]aux|aux[ _](right|left)");

  private ChannelTypes() {}

  /** A type as LSL or BIDS names it; null where the text says nothing that we know. */
  public static ChannelInfo.@Nullable Type declared(String type) {
    String word = type.strip().toLowerCase(Locale.ROOT);
    if (word.equals("eeg")) {
      return ChannelInfo.Type.EEG;
    }
    ChannelInfo.Type named =
        word.equals("ref") || word.equals("bio") ? ChannelInfo.Type.OTHER : ofLabel(word, false);
    return named == ChannelInfo.Type.EEG ? null : named;
  }

  /** True for a label that names a channel of event codes. */
  public static boolean isTrigger(String label) {
    String name = label.strip().toLowerCase(Locale.ROOT).replace('_', ' ');
    return TRIGGER.matcher(name.replaceFirst(" ?\\d{1,3}$", "")).matches();
  }

  static ChannelInfo.Type ofLabel(String label, boolean voltage) {
    String name = label.strip().toLowerCase(Locale.ROOT);
    if (MUSE_ELECTRODE.matcher(name).matches()) {
      return ChannelInfo.Type.EEG;
    }
    if (BODY.matcher(name).find() || SPARE_INPUT.matcher(name).matches() || isTrigger(name)) {
      return ChannelInfo.Type.OTHER;
    }
    ChannelInfo.Type type = ChannelInfo.Type.EEG;
    // Splits SampleIndex, but leaves ECoG and SpO2 whole.
    String spaced = label.replaceAll("(?<=[a-z]{2})(?=[A-Z][a-z])", " ");
    for (Matcher word = WORD.matcher(spaced.toLowerCase(Locale.ROOT)); word.find(); ) {
      boolean contact = voltage && !word.group(2).isEmpty();
      if (INTRACRANIAL.contains(word.group(1))) {
        return ChannelInfo.Type.INTRACRANIAL;
      }
      if (NOT_NEURAL.contains(word.group(1))
          || (!contact && NOT_NEURAL_UNLESS_CONTACT.contains(word.group(1)))) {
        type = ChannelInfo.Type.OTHER;
      }
    }
    return type;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
