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
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Scaling;

/** What a numeric stream's header means: its channels, and how its bytes become microvolts. */
public final class SignalLayout {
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
    List<Xml> entries = DescribedChannels.entries(header);
    List<ChannelInfo> channels = DescribedChannels.read(header, warnings);
    info = signal(name, Double.isNaN(rateHz) ? header.rateHz() : rateHz, channels, header);
    Scaling scaling = new Scaling(unit);
    factors = new double[channels.size()];
    List<String> scaled = new ArrayList<>();
    for (int c = 0; c < factors.length; c++) {
      ChannelInfo channel = channels.get(c);
      double counts = DescribedChannels.scalingFactor(entries.get(c));
      factors[c] = counts * scaling.factor(channel);
      if (counts != 1 && channel.neural()) {
        scaled.add(channel.label());
      }
      // A replay sends its triggers as markers already.
      if (!header.inSampleTime()
          && (ChannelTypes.isTrigger(channel.label())
              || ChannelTypes.isTrigger(entries.get(c).text("type")))) {
        triggerChannels.add(c);
      }
    }
    if (!scaled.isEmpty() && (format == SampleFormat.FLOAT32 || format == SampleFormat.DOUBLE64)) {
      // Counts are whole numbers, so this sender may have applied its factor already.
      warnings.add(
          Labels.some(scaled)
              + " are multiplied by the scaling factor that they declare: check their size");
    }
    if (!header.xml().whole()) {
      warnings.add("the description is broken XML, and is read as far as it goes");
    }
    if (!described.isEmpty() && described.size() != factors.length) {
      warnings.add(
          "%s channels are described but %s are sent: labels are given in order, so check them"
              .formatted(described.size(), factors.length));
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

  private SignalInfo signal(
      String name, double rateHz, List<ChannelInfo> list, StreamHeader header) {
    Xml desc = header.desc();
    DeclaredFilters filters = DescribedChannels.filters(desc);
    if (filters.highPassHz() > filters.lowPassHz()) {
      warnings.add("its high-pass is declared above its low-pass: the two are taken to be swapped");
      filters = filters.inOrder();
    }
    // MNE gives half the rate where there is no low-pass.
    boolean none = filters.lowPassHz() == header.rateHz() / 2 && !header.inSampleTime();
    double mainsHz = Double.isNaN(filters.mainsHz()) ? desc.number("mains_hz") : filters.mainsHz();
    double columns = desc.number("grid_columns");
    return new SignalInfo(
        name,
        rateHz,
        List.copyOf(list),
        filters.highPassHz(),
        none ? Double.NaN : filters.lowPassHz(),
        mainsHz > 0 ? mainsHz : Double.NaN,
        columns >= 1 && columns <= list.size() ? (int) columns : 0);
  }

  /** Adds to a header what its first samples showed, as {@link SampleEvidence} found it. */
  public static void note(Map<Integer, String> findings, StreamHeader header) {
    DescribedChannels.note(findings, header);
  }

  /** The header with which a signal goes out: doubles in microvolts, stamped in sample time. */
  public static StreamHeader describe(SignalInfo info, String name) {
    List<ChannelInfo.Type> types =
        info.channels().stream().map(ChannelInfo::type).distinct().sorted().toList();
    StreamHeader header =
        StreamHeader.of(
            name,
            DescribedChannels.word(types.get(0)),
            info.channels().size(),
            info.rateHz(),
            SampleFormat.DOUBLE64);
    DescribedChannels.write(info, header.desc());
    header.desc().with("mains_hz", info.mainsHz()).with("grid_columns", info.gridColumns());
    header.desc().with(StreamHeader.SAMPLE_TIME, 1);
    return header;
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
      format.decode(raw, c * format.bytes(), stride, factors[c], uv[c], toSample, toSample + count);
    }
  }
}
