package undertone.streams.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.RecordingLimits;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Scaling;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.Runs;
import undertone.streams.storage.StoredRecording;
import undertone.streams.storage.StoredSignal;
import undertone.streams.storage.TriggerChannel;

/** Opens EDF, EDF+, BDF and BDF+. Each sampling rate becomes a signal of its own. */
public final class EdfReader {
  private static final int MAX_RATES = 64;

  private record Channel(EdfHeader.Signal signal, ChannelInfo info) {}

  private final BinaryFile file;
  private final EdfHeader header;
  private final Scaling scaling;
  private final List<String> warnings = new ArrayList<>();
  private final List<Marker> triggers = new ArrayList<>();

  private EdfReader(BinaryFile file, ReadOptions options) {
    this.file = file;
    header = EdfHeader.read(file, warnings);
    scaling = new Scaling(options.unit());
  }

  public static StoredRecording open(BinaryFile file, ReadOptions options) {
    return new EdfReader(file, options).recording();
  }

  private StoredRecording recording() {
    Map<Integer, List<Channel>> groups = groups();
    double fastestHz =
        groups.keySet().stream().mapToDouble(this::rateHz).max().orElse(Double.POSITIVE_INFINITY);
    EdfAnnotations annotations = new EdfAnnotations(file, header, fastestHz, warnings);
    String stem = FileNames.stem(file.path());
    List<StoredSignal> signals = new ArrayList<>();
    groups.forEach(
        (perRecord, channels) -> {
          double rateHz = rateHz(perRecord);
          String name = groups.size() == 1 ? stem : stem + "@" + TriggerCodes.label(rateHz) + "Hz";
          Runs runs = annotations.records().subdivided(perRecord, rateHz);
          signals.add(signal(name, rateHz, channels, runs, annotations.start()));
          channels.forEach(channel -> decodeTriggers(channel.signal(), runs));
        });
    triggers.sort(MarkerList.BY_TIME);
    warnings.addAll(scaling.warnings());
    return new StoredRecording(
        header.format(), signals, annotations.markers(), triggers, warnings, file);
  }

  private double rateHz(int samplesPerRecord) {
    double rateHz = samplesPerRecord / header.recordS();
    if (!RecordingLimits.isRate(rateHz)) {
      throw EdfHeader.damaged(
          samplesPerRecord
              + " samples in "
              + header.recordS()
              + " s, but "
              + RecordingLimits.RATES);
    }
    return BigDecimal.valueOf(rateHz).round(new MathContext(12)).doubleValue();
  }

  private Map<Integer, List<Channel>> groups() {
    List<EdfHeader.Signal> signals =
        header.signals().stream()
            .filter(signal -> !signal.isAnnotations() && signal.samplesPerRecord() > 0)
            .toList();

    List<ChannelInfo> channels = channels(signals);
    Map<Integer, List<Channel>> groups = new LinkedHashMap<>();
    List<String> uncalibrated = new ArrayList<>();
    for (int i = 0; i < signals.size(); i++) {
      EdfHeader.Signal signal = signals.get(i);
      ChannelInfo info = channels.get(i);
      groups
          .computeIfAbsent(signal.samplesPerRecord(), rate -> new ArrayList<>())
          .add(new Channel(signal, info));
      if (info.bad()) {
        uncalibrated.add(info.label());
      }
    }
    if (groups.size() > MAX_RATES) {
      throw EdfHeader.damaged("it claims over " + MAX_RATES + " sampling rates, the limit");
    }
    if (!uncalibrated.isEmpty()) {
      warnings.add(
          "The header gives no usable range for "
              + Labels.some(uncalibrated)
              + ": their values are unknown.");
    }
    return groups;
  }

  /** Channels of all rates are judged together: a sleep study shows in its slow ones. */
  private List<ChannelInfo> channels(List<EdfHeader.Signal> signals) {
    List<String> labels =
        Labels.unique(signals.stream().map(EdfHeader.Signal::label).toList(), signals.size());
    List<ChannelInfo> channels = new ArrayList<>();
    for (EdfHeader.Signal signal : signals) {
      double none = Double.NaN;
      channels.add(
          new ChannelInfo(
              labels.get(channels.size()),
              ChannelInfo.Type.EEG,
              signal.unit(),
              Double.isNaN(signal.gain()),
              none,
              none,
              none));
    }
    List<DeclaredFilters> filters = signals.stream().map(EdfReader::filters).toList();
    return ChannelTypes.declareTransducers(
        ChannelTypes.guess(DeclaredFilters.assign(filters, channels, warnings)),
        signals.stream().map(EdfHeader.Signal::transducer).toList());
  }

  private static DeclaredFilters filters(EdfHeader.Signal signal) {
    return DeclaredFilters.ofPrefiltering(signal.prefiltering());
  }

  private StoredSignal signal(
      String name, double rateHz, List<Channel> channels, Runs runs, @Nullable Temporal start) {
    double mainsHz =
        DeclaredFilters.mainsHz(channels.stream().map(c -> filters(c.signal())).toList());
    List<EdfSamples.Channel> scaled = new ArrayList<>();
    for (Channel channel : channels) {
      EdfHeader.Signal signal = channel.signal();
      double factor = scaling.factor(channel.info());
      scaled.add(new EdfSamples.Channel(signal, factor * signal.gain(), factor * signal.offset()));
    }
    return new StoredSignal(
        new SignalInfo(
            name,
            rateHz,
            channels.stream().map(Channel::info).toList(),
            Double.NaN,
            Double.NaN,
            mainsHz,
            0),
        runs,
        () -> new EdfSamples(file, header, scaled),
        start);
  }

  private void decodeTriggers(EdfHeader.Signal signal, Runs runs) {
    if (ChannelTypes.isTrigger(signal.label()) && triggers.size() < RecordingLimits.MARKERS) {
      // Status holds bits, whatever range and unit its header claims.
      boolean status =
          header.format().startsWith("BDF") && signal.label().equalsIgnoreCase("Status");
      var codes =
          status
              ? new EdfSamples.Channel(signal, 1, 0)
              : new EdfSamples.Channel(signal, signal.gain(), signal.offset());
      triggers.addAll(
          TriggerChannel.decode(new EdfSamples(file, header, List.of(codes)), runs, status));
    }
  }
}
