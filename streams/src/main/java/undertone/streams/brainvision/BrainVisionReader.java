package undertone.streams.brainvision;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.RecordingLimits;
import undertone.streams.SignalInfo;
import undertone.streams.channels.ChannelTypes;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.channels.Labels;
import undertone.streams.channels.Scaling;
import undertone.streams.channels.Units;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.MatrixReader;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.Runs;
import undertone.streams.storage.StoredRecording;
import undertone.streams.storage.StoredSignal;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/** Opens a BrainVision set by its header. */
public final class BrainVisionReader {
  private static final String COMMON = "Common Infos";

  /** A rate this close to a whole number is one, whose interval was rounded. */
  private static final double INTERVAL_ROUNDING = 2e-6;

  private final Path path;
  private final BrainVisionText header;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable LocalDateTime start;

  private BrainVisionReader(Path path) {
    this.path = path;
    header = new BrainVisionText(path);
  }

  public static StoredRecording open(Path header, ReadOptions options) {
    return new BrainVisionReader(header).recording(new Scaling(options.unit()));
  }

  private StoredRecording recording(Scaling scaling) {
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".ahdr")) {
      // It looks like any other header, but its data file holds a channel that it does not list.
      throw new BadInputException("a protected .ahdr set is not read: export it as .vhdr or EDF");
    }
    header.choice(COMMON, "DataType", "TIMEDOMAIN");
    List<List<String>> entries = channelEntries();
    double rateHz = rateHz();
    List<DeclaredFilters> filters = BrainVisionFilters.read(header.comment(), entries.size());
    List<ChannelInfo> channels =
        ChannelTypes.guess(DeclaredFilters.assign(filters, channels(entries), warnings));
    double[] gains = new double[channels.size()];
    for (int c = 0; c < gains.length; c++) {
      gains[c] = resolution(entries.get(c), c) * scaling.factor(channels.get(c));
    }
    if (header.text(COMMON, "Averaged").equalsIgnoreCase("YES")) {
      warnings.add("This is an average of trials, whose spectrum is not that of ongoing EEG.");
    }
    BrainVisionData data = BrainVisionData.open(dataFile(), header, channels.size(), warnings);
    try {
      Runs runs = new Runs(rateHz, data.samples());
      List<Marker> markers = markers(rateHz, runs);
      warnings.addAll(scaling.warnings());
      StoredSignal signal =
          new StoredSignal(
              new SignalInfo(
                  FileNames.stem(path),
                  rateHz,
                  channels,
                  Double.NaN,
                  Double.NaN,
                  DeclaredFilters.mainsHz(filters),
                  0),
              runs,
              () -> new MatrixReader(data.file(), data.layout(), gains),
              start);
      return new StoredRecording(
          "BrainVision", List.of(signal), markers, List.of(), warnings, data.file());
    } catch (RuntimeException refusal) {
      data.file().close();
      throw refusal;
    }
  }

  /** Each is {@code name,reference,resolution,unit}. */
  private List<List<String>> channelEntries() {
    long count = header.count(COMMON, "NumberOfChannels");
    if (count < 1 || count > RecordingLimits.CHANNELS) {
      throw new BadInputException(
          "NumberOfChannels is " + count + ", but must be from 1 to " + RecordingLimits.CHANNELS);
    }
    List<List<String>> entries = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (int c = 1; c <= count; c++) {
      String entry = header.text("Channel Infos", "Ch" + c);
      entries.add(BrainVisionText.fields(entry, 4));
      if (entry.isEmpty()) {
        missing.add("Ch" + c);
      }
    }
    if (!header.text("Channel Infos", "Ch" + (count + 1)).isEmpty()) {
      throw new BadInputException(
          "it lists more channels than its NumberOfChannels, " + count + ": mend one of them");
    }
    if (!missing.isEmpty()) {
      warnings.add(
          "The header does not describe "
              + Labels.some(missing)
              + ": a step of 1 uV is assumed. Check NumberOfChannels.");
    }
    return entries;
  }

  private double rateHz() {
    String interval = header.text(COMMON, "SamplingInterval");
    double rateHz = 1e6 / Numbers.parse(interval);
    if (!RecordingLimits.isRate(rateHz)) {
      throw new BadInputException(
          "SamplingInterval is "
              + TextFiles.quote(interval)
              + " microseconds, but "
              + RecordingLimits.RATES);
    }
    double whole = Math.rint(rateHz);
    return Math.abs(rateHz - whole) < INTERVAL_ROUNDING * rateHz ? whole : rateHz;
  }

  private List<ChannelInfo> channels(List<List<String>> entries) {
    List<String> labels =
        Labels.unique(entries.stream().map(entry -> entry.get(0)).toList(), entries.size());
    List<ChannelInfo> channels = new ArrayList<>();
    for (int c = 0; c < entries.size(); c++) {
      String unit = entries.get(c).get(3).isEmpty() ? Units.MICROVOLTS : entries.get(c).get(3);
      double[] at = position(header.text("Coordinates", "Ch" + (c + 1)));

      channels.add(
          new ChannelInfo(labels.get(c), ChannelInfo.Type.EEG, unit, false, at[0], at[1], at[2]));
    }
    return channels;
  }

  /** From {@code radius,theta,phi}: x to the right, y to the nose, z up. Radius 0 is unknown. */
  private static double[] position(String entry) {
    List<String> fields = BrainVisionText.fields(entry, 3);
    double radius = Numbers.parse(fields.get(0)) > 0 ? Numbers.parse(fields.get(0)) : Double.NaN;
    double theta = Math.toRadians(Numbers.parse(fields.get(1)));
    double phi = Math.toRadians(Numbers.parse(fields.get(2)));
    return new double[] {
      radius * Math.sin(theta) * Math.cos(phi),
      radius * Math.sin(theta) * Math.sin(phi),
      radius * Math.cos(theta)
    };
  }

  private static double resolution(List<String> entry, int channel) {
    double resolution = entry.get(2).isEmpty() ? 1 : Numbers.parse(entry.get(2));
    // A decimal comma splits the resolution, and its fraction lands where the unit belongs.
    boolean split = entry.get(3).matches("\\d+");
    if (Double.isNaN(resolution) || Math.abs(resolution) > 1e30 || split) {
      throw new BadInputException(
          "the resolution of Ch"
              + (channel + 1)
              + " is "
              + TextFiles.quote(entry.get(2) + (split ? "," + entry.get(3) : ""))
              + ": write it as a number with a decimal point");
    }
    return resolution;
  }

  private Path dataFile() {
    Path data = BrainVisionFiles.data(path, header);
    String declared = BrainVisionFiles.declared(path, header, "DataFile");
    if (data == null) {
      throw new BadInputException(
          "its data file " + TextFiles.quote(declared) + " is missing: put it in the same folder");
    }
    BrainVisionFiles.warnOfStandIn(path, declared, data, warnings);
    return data;
  }

  private List<Marker> markers(double rateHz, Runs runs) {
    String declared = BrainVisionFiles.declared(path, header, "MarkerFile");
    Path file = BrainVisionFiles.markers(path, header);
    if (file == null) {
      if (!declared.isEmpty()) {
        warnings.add(
            "The marker file "
                + TextFiles.quote(declared)
                + " is missing, so markers and pauses in the recording are unknown.");
      }
      return List.of();
    }
    if (!declared.isEmpty()) {
      BrainVisionFiles.warnOfStandIn(path, declared, file, warnings);
    }
    BrainVisionText text = new BrainVisionText(file);
    start = BrainVisionMarkers.start(text);
    return BrainVisionMarkers.read(text, rateHz, runs, warnings);
  }
}
