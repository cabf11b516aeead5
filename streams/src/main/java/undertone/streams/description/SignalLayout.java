package undertone.streams.description;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Scaling;
import undertone.streams.channels.Units;

/** What a numeric stream's header means: its channels, and how its bytes become microvolts. */
public final class SignalLayout {
  /** MNE-LSL gives a voltage's unit as a power of ten. */
  private static final Map<String, String> POWERS_OF_TEN =
      Map.of("0", "V", "-3", "mV", "-6", "uV", "-9", "nV");

  private final SampleFormat format;
  private final @Nullable String unit;
  private final SignalInfo info;
  private final double[] factors;
  private final List<Integer> triggerChannels = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private SignalLayout(StreamHeader header, String name, @Nullable String unit, double rateHz) {
    this.unit = unit;
    format = header.format();
    List<Xml> described = header.channels();
    List<String> labels =
        Labels.unique(described.stream().map(c -> c.text("label")).toList(), header.channelCount());
    List<ChannelInfo> channels = new ArrayList<>();
    for (int c = 0; c < labels.size(); c++) {
      Xml entry = c < described.size() ? described.get(c) : new Xml("channel");
      channels.add(channel(labels.get(c), entry, header));
      // A replay sends its triggers as markers already.
      if (!header.inSampleTime()
          && (ChannelTypes.isTrigger(labels.get(c))
              || ChannelTypes.isTrigger(entry.text("type")))) {
        triggerChannels.add(c);
      }
    }
    info = signal(name, Double.isNaN(rateHz) ? header.rateHz() : rateHz, channels, header.desc());
    Scaling scaling = new Scaling(unit);
    factors = channels.stream().mapToDouble(scaling::factor).toArray();
    if (!header.xml().whole()) {
      warnings.add("the description is broken XML, and is read as far as it goes");
    }
    if (!described.isEmpty() && described.size() != labels.size()) {
      warnings.add(
          "%s channels are described but %s are sent: labels are given in order, so check them"
              .formatted(described.size(), labels.size()));
    }
    warnings.addAll(scaling.warnings());
  }

  /**
   * Reads a header, and fills in what it lacks.
   *
   * @param unit stands in for the declared units; null to keep them
   * @param rateHz stands in for the declared rate; NaN to keep it
   */
  public static SignalLayout of(
      StreamHeader header, String name, @Nullable String unit, double rateHz) {
    return new SignalLayout(header, Labels.printable(name), unit, rateHz);
  }

  /** False for a stream whose type says that it carries something else, such as acceleration. */
  public static boolean mayBeNeural(StreamHeader header) {
    return header.typedAsNeural() || ChannelTypes.declared(header.type()) != ChannelInfo.Type.OTHER;
  }

  private static ChannelInfo channel(String label, Xml entry, StreamHeader header) {
    String declared = entry.text("type");
    boolean typed = ChannelTypes.declared(declared) != null;
    String unit = entry.text("unit");
    // A replay's types are settled: a sidecar may have overruled what a label suggests.
    ChannelInfo.Type type =
        Units.type(header.inSampleTime() ? "" : label, typed ? declared : header.type(), unit);
    Xml place = entry.at("location");
    return new ChannelInfo(
        label,
        type,
        type == ChannelInfo.Type.OTHER ? unit : POWERS_OF_TEN.getOrDefault(unit, unit),
        entry.text("status").equalsIgnoreCase("bad"),
        place.number("X"),
        place.number("Y"),
        place.number("Z"));
  }

  private static SignalInfo signal(String name, double rateHz, List<ChannelInfo> list, Xml desc) {
    Xml filtering = desc.at("filtering");
    double mainsHz = frequency(filtering.at("notch"), "center");
    double columns = desc.number("grid_columns");
    return new SignalInfo(
        name,
        rateHz,
        List.copyOf(list),
        frequency(filtering.at("highpass"), "upper"),
        frequency(filtering.at("lowpass"), "lower"),
        mainsHz == 50 || mainsHz == 60 ? mainsHz : mains(desc),
        columns >= 1 && columns <= list.size() ? (int) columns : 0);
  }

  private static double mains(Xml desc) {
    double hz = desc.number("mains_hz");
    return hz > 0 ? hz : Double.NaN;
  }

  /** Senders give a filter's edge by the name of that edge, as a cutoff, or as a bare number. */
  private static double frequency(Xml filter, String edge) {
    for (double hz : List.of(filter.number(edge), filter.number("cutoff"), filter.number())) {
      if (hz > 0) {
        return hz;
      }
    }
    return Double.NaN;
  }

  /** The header with which a signal goes out: doubles in microvolts, stamped in sample time. */
  public static StreamHeader describe(SignalInfo info, String name) {
    List<ChannelInfo.Type> types =
        info.channels().stream().map(ChannelInfo::type).distinct().sorted().toList();
    StreamHeader header =
        StreamHeader.of(
            name, word(types.get(0)), info.channels().size(), info.rateHz(), SampleFormat.DOUBLE64);
    Xml list = header.desc().add("channels");
    for (ChannelInfo channel : info.channels()) {
      boolean voltage = channel.neural() || !Double.isNaN(Units.microvolts(channel.unit()));
      Xml entry = list.add("channel").with("label", channel.label());
      entry
          .with("type", word(channel.type()))
          .with("unit", voltage ? "microvolts" : channel.unit());
      if (channel.bad()) {
        entry.with("status", "bad");
      }
      if (!Double.isNaN(channel.x())) {
        entry.add("location").with("X", channel.x()).with("Y", channel.y()).with("Z", channel.z());
      }
    }
    Xml filtering = header.desc().add("filtering");
    filtering.add("highpass").with("upper", info.highPassHz());
    filtering.add("lowpass").with("lower", info.lowPassHz());
    header.desc().with("mains_hz", info.mainsHz()).with("grid_columns", info.gridColumns());
    header.desc().with(StreamHeader.SAMPLE_TIME, 1);
    return header;
  }

  private static String word(ChannelInfo.Type type) {
    return switch (type) {
      case EEG -> "EEG";
      case INTRACRANIAL -> "ECoG";
      case OTHER -> "misc";
    };
  }

  public SignalInfo info() {
    return info;
  }

  /** What was assumed. */
  public List<String> warnings() {
    return warnings;
  }

  public int sampleBytes() {
    return factors.length * format.bytes();
  }

  /** The user's override, if any. */
  public @Nullable String unit() {
    return unit;
  }

  public List<Integer> triggerChannels() {
    return triggerChannels;
  }

  /** Whether it has the same rate and channels, so that one analysis can go on across both. */
  public boolean sameSignalAs(SignalLayout other) {
    return info.rateHz() == other.info.rateHz() && outline().equals(other.outline());
  }

  private List<String> outline() {
    return info.channels().stream().map(c -> c.type() + " " + c.label()).toList();
  }

  public boolean readsLike(SignalLayout other) {
    return format == other.format && Arrays.equals(factors, other.factors);
  }

  /** A value as it is stored: a trigger's code is no voltage, whatever unit it is given. */
  double stored(ByteBuffer raw, int sample, int channel) {
    return format.value(raw, sample * sampleBytes() + channel * format.bytes());
  }

  /** Turns the first samples of a buffer into {@code [channel][sample]}. */
  public void decode(ByteBuffer raw, int count, double[][] uv) {
    decode(raw, count, uv, 0);
  }

  public void decode(ByteBuffer raw, int count, double[][] uv, int toSample) {
    int stride = sampleBytes();
    for (int c = 0; c < factors.length; c++) {
      double[] row = uv[c];
      double factor = factors[c];
      for (int i = 0, at = c * format.bytes(); i < count; i++, at += stride) {
        double value = format.value(raw, at) * factor;
        row[toSample + i] = Double.isInfinite(value) ? Double.NaN : value;
      }
    }
  }
}
