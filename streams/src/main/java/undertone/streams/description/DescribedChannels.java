package undertone.streams.description;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.SampleEvidence;
import undertone.streams.channels.Units;

/** The channels and filters in a stream's description, read and written. */
final class DescribedChannels {
  /** MNE-LSL gives a voltage's unit as a power of ten. */
  private static final Map<String, String> POWERS_OF_TEN =
      Map.of("0", "V", "-3", "mV", "-6", "uV", "-9", "nV");

  /**
   * What a live stream's first samples showed. Its recording keeps that, and so reads back alike.
   */
  private static final String FINDINGS = "undertone_not_neural";

  private DescribedChannels() {}

  /** An entry for each channel that is sent, though it may be empty. */
  static List<Xml> entries(StreamHeader header) {
    List<Xml> described = header.channels();
    return IntStream.range(0, header.channelCount())
        .mapToObj(c -> c < described.size() ? described.get(c) : new Xml("channel"))
        .toList();
  }

  static List<ChannelInfo> read(StreamHeader header, List<String> warnings) {
    List<Xml> entries = entries(header);
    List<String> labels =
        Labels.unique(entries.stream().map(c -> c.text("label")).toList(), entries.size());
    List<ChannelInfo> channels = new ArrayList<>();
    for (Xml entry : entries) {
      channels.add(channel(labels.get(channels.size()), entry, header));
    }
    channels =
        DeclaredFilters.assign(
            entries.stream().map(DescribedChannels::filters).toList(), channels, warnings);
    // A replay's types are settled: a sidecar may have overruled what a label suggests.
    if (header.inSampleTime()) {
      return channels;
    }
    Map<Integer, String> findings = new HashMap<>();
    for (Xml finding : header.desc().at(FINDINGS).children()) {
      findings.put((int) finding.number("number") - 1, finding.text("reason"));
    }
    List<String> types = entries.stream().map(entry -> entry.text("type")).toList();
    return SampleEvidence.apply(
        findings,
        ChannelTypes.declare(ChannelTypes.guess(channels), types, "the stream", warnings));
  }

  private static ChannelInfo channel(String label, Xml entry, StreamHeader header) {
    ChannelInfo.Type own = ChannelTypes.declared(entry.text("type"));
    ChannelInfo.Type common =
        Objects.requireNonNullElse(ChannelTypes.declared(header.type()), ChannelInfo.Type.EEG);
    ChannelInfo.Type type =
        own != null && (header.inSampleTime() || own != ChannelInfo.Type.OTHER) ? own : common;
    String unit = entry.text("unit");
    Xml place = entry.at("location");
    ChannelInfo channel =
        new ChannelInfo(
            label,
            type,
            own == ChannelInfo.Type.OTHER ? unit : POWERS_OF_TEN.getOrDefault(unit, unit),
            entry.text("status").equalsIgnoreCase("bad"),
            place.number("X"),
            place.number("Y"),
            place.number("Z"));
    return channel.neural() || header.inSampleTime()
        ? channel
        : channel.notNeural(
            "the stream's type is " + Labels.printable(header.type()), ChannelInfo.Weight.LIKELY);
  }

  /** What a sender of raw counts says to multiply them by; 1 where it says nothing. */
  static double scalingFactor(Xml entry) {
    return Stream.of("scaling_factor", "scalingfactor")
        .mapToDouble(entry::number)
        .filter(factor -> Math.abs(factor) > 0)
        .findFirst()
        .orElse(1);
  }

  /** Those of a whole description, or of one channel's entry. */
  static DeclaredFilters filters(Xml owner) {
    Xml filtering =
        owner.at("filtering").children().isEmpty() ? owner.at("filters") : owner.at("filtering");
    return new DeclaredFilters(
        frequency(filtering.at("highpass"), "upper"),
        frequency(filtering.at("lowpass"), "lower"),
        frequency(filtering.at("notch"), "center"));
  }

  /** Senders give a filter's edge by the name of that edge, as a cutoff, or as a bare number. */
  private static double frequency(Xml filter, String edge) {
    return DoubleStream.of(filter.number(edge), filter.number("cutoff"), filter.number())
        .filter(hz -> hz > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  static void note(Map<Integer, String> findings, StreamHeader header) {
    if (!findings.isEmpty() && header.desc().at(FINDINGS).children().isEmpty()) {
      Xml list = header.desc().add(FINDINGS);
      findings.forEach(
          (place, why) -> list.add("finding").with("number", place + 1).with("reason", why));
    }
  }

  static void write(SignalInfo info, Xml desc) {
    Xml list = desc.add("channels");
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
      writeFilters(entry, channel.highPassHz(), channel.lowPassHz());
    }
    writeFilters(desc, info.highPassHz(), info.lowPassHz());
  }

  private static void writeFilters(Xml owner, double highPassHz, double lowPassHz) {
    if (highPassHz > 0 || lowPassHz > 0) {
      Xml filtering = owner.add("filtering");
      filtering.add("highpass").with("upper", highPassHz);
      filtering.add("lowpass").with("lower", lowPassHz);
    }
  }

  static String word(ChannelInfo.Type type) {
    return switch (type) {
      case EEG -> "EEG";
      case INTRACRANIAL -> "ECoG";
      case OTHER -> "misc";
    };
  }
}
