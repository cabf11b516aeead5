package undertone.streams.description;

import java.util.List;
import java.util.regex.Pattern;
import undertone.spectra.BadInputException;

/**
 * What a stream says of itself. LSL sends, and XDF stores, the same XML.
 *
 * @param rateHz zero for an irregular stream
 */
public record StreamHeader(
    String name, String type, int channelCount, double rateHz, SampleFormat format, Xml xml) {
  public static final int MAX_CHANNELS = 8192;
  private static final double MAX_RATE_HZ = 1e7;

  /** In a description: the stream is sent by Undertone, and stamped in exact sample time. */
  public static final String SAMPLE_TIME = "undertone_sample_time";

  private static final Pattern MARKER_TYPE =
      Pattern.compile("(?i).*(marker|trigger|event|annotation).*|stim|trig");
  private static final Pattern NEURAL_TYPE = Pattern.compile("(?i).*(eeg|ecog|lfp|exg).*");

  /** Reads a header, or refuses it by the field at fault. */
  public static StreamHeader of(Xml xml) {
    String name = xml.text("name").isEmpty() ? "unnamed" : shortened(xml.text("name"));
    double channels = xml.number("channel_count");
    if (!(channels >= 1 && channels <= MAX_CHANNELS) || channels != Math.rint(channels)) {
      throw refusal(name, xml, "channel_count", "a whole number from 1 to " + MAX_CHANNELS);
    }
    double rateHz = xml.number("nominal_srate");
    if (!(rateHz == 0 || (rateHz >= 1e-6 && rateHz <= MAX_RATE_HZ))) {
      throw refusal(name, xml, "nominal_srate", "0, or a rate of at most 10 MHz");
    }
    SampleFormat format = SampleFormat.named(xml.text("channel_format"));
    if (format == null) {
      throw refusal(name, xml, "channel_format", "string, float32, double64 or int8 to int64");
    }
    return new StreamHeader(name, shortened(xml.text("type")), (int) channels, rateHz, format, xml);
  }

  /** A header with an empty description. */
  public static StreamHeader of(
      String name, String type, int channelCount, double rateHz, SampleFormat format) {
    Xml xml = new Xml("info").with("name", name).with("type", type);
    xml.with("channel_count", channelCount).with("nominal_srate", rateHz);
    xml.with("channel_format", format.word()).add("desc");
    return new StreamHeader(name, type, channelCount, rateHz, format, xml);
  }

  /** A header of irregular markers or other events, with its channels' labels. */
  public static StreamHeader ofEvents(
      String name, String type, SampleFormat format, String... labels) {
    StreamHeader header = of(name, type, labels.length, 0, format);
    Xml channels = header.desc().add("channels");
    for (String label : labels) {
      channels.add("channel").with("label", label);
    }
    return header;
  }

  private static BadInputException refusal(String name, Xml xml, String field, String wanted) {
    return new BadInputException(
        "the stream \"%s\" gives its %s as \"%s\", which must be %s"
            .formatted(name, field, shortened(xml.text(field)), wanted));
  }

  private static String shortened(String text) {
    return text.substring(0, Math.min(text.length(), 200));
  }

  public Xml desc() {
    return xml.at("desc");
  }

  /** As many as were described, which may be too few or too many. */
  List<Xml> channels() {
    return desc().at("channels").children("channel");
  }

  public String uid() {
    return xml.text("uid");
  }

  public String sourceId() {
    return xml.text("source_id");
  }

  /** What tells one device from another of its name. Our own replays have a new id each time. */
  public String deviceId() {
    return inSampleTime() ? "" : sourceId();
  }

  /** Whether each of its samples is one text, which every reader of XDF takes as one event. */
  public boolean holdsPlainTexts() {
    return format == SampleFormat.STRING && channelCount == 1 && rateHz == 0;
  }

  public String host() {
    return xml.text("hostname");
  }

  /** The size of a sample of numbers. */
  public int sampleBytes() {
    return channelCount * format.bytes();
  }

  /** Text, anything typed as markers, and single numbers that come irregularly. */
  public boolean holdsMarkers() {
    return format == SampleFormat.STRING
        || MARKER_TYPE.matcher(type).matches()
        || (rateHz == 0 && channelCount == 1 && !typedAsNeural());
  }

  public boolean typedAsNeural() {
    return NEURAL_TYPE.matcher(type).matches();
  }

  public boolean inSampleTime() {
    return !desc().text(SAMPLE_TIME).isEmpty();
  }
}
