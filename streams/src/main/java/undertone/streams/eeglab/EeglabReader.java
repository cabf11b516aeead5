package undertone.streams.eeglab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.RecordingLimits;
import undertone.streams.SignalInfo;
import undertone.streams.channels.Scaling;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.storage.MatrixReader;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.Runs;
import undertone.streams.storage.StoredRecording;
import undertone.streams.storage.StoredSignal;

/** Opens an EEGLAB dataset, continuous or epoched. */
public final class EeglabReader {
  static final String SAVE_AGAIN = "Load it in EEGLAB, and save it again";

  private static final String VERSION_5 = "MATLAB 5.0 MAT-file";
  private static final String VERSION_7_3 = "MATLAB 7.3 MAT-file";

  private final Path path;
  private final SetFields fields = new SetFields();
  private final List<String> warnings = new ArrayList<>();

  private EeglabReader(Path path) {
    this.path = path;
  }

  /** Whether a file starts as MATLAB's do. Only its fields can tell that it is EEGLAB's. */
  public static boolean isMatlab(byte[] head) {
    return starts(head, VERSION_5) || starts(head, VERSION_7_3);
  }

  /** The set that is named as this data file; null if there is none. */
  public static @Nullable Path setOf(Path data) {
    return EeglabSamples.hasEnding(data.toString(), ".fdt")
        ? Folder.of(data).find(FileNames.stem(data) + ".set")
        : null;
  }

  public static StoredRecording open(Path set, ReadOptions options) {
    EeglabReader reader = new EeglabReader(set);
    try {
      reader.parse();
      return reader.recording(new Scaling(options.unit()));
    } catch (RuntimeException refusal) {
      reader.fields.discard();
      throw refusal;
    }
  }

  private static boolean starts(byte[] head, String text) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(text);
  }

  private void parse() {
    byte[] head;
    try (BinaryFile file = BinaryFile.open(path)) {
      head = file.bytes(0, (int) Math.min(VERSION_7_3.length(), file.size()));
    }
    try {
      if (starts(head, VERSION_7_3)) {
        Mat73Parser.read(path, fields);
      } else {
        Mat5Parser.read(path, fields);
      }
    } catch (BadInputException | UncheckedIOException explained) {
      throw explained;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError damage) {
      // The HDF5 library trusts the sizes and addresses that it reads.
      throw new BadInputException(
          "it is a MATLAB file that is cut short or damaged: copy or save it again",
          new IOException(damage));
    }
  }

  private StoredRecording recording(Scaling scaling) {
    if (fields.count("srate") == 0 || fields.count("nbchan") == 0) {
      throw new BadInputException(
          "it is a MATLAB file, but no EEGLAB dataset: save it with EEGLAB's pop_saveset, or export"
              + " it as EDF, BDF, BrainVision or CSV");
    }
    double rateHz = fields.number("srate", 0);
    if (!RecordingLimits.isRate(rateHz)) {
      throw new BadInputException("its srate is " + rateHz + ", but " + RecordingLimits.RATES);
    }
    int count = count("nbchan", RecordingLimits.CHANNELS);
    long length = count("pnts", Integer.MAX_VALUE);
    int epochs = fields.count("trials") == 0 ? 1 : count("trials", RecordingLimits.RUNS);
    List<ChannelInfo> channels = EeglabChannels.read(fields, count, warnings);
    double[] gains = channels.stream().mapToDouble(scaling::factor).toArray();
    EeglabSamples data = EeglabSamples.open(path, fields, count, length * epochs, warnings);
    try {
      Runs runs = new Runs(rateHz, data.samples());
      List<Marker> markers =
          EeglabEvents.read(fields, rateHz, epochs > 1 ? length : 0, runs, warnings);
      warnings.addAll(scaling.warnings());
      StoredSignal signal =
          new StoredSignal(
              SignalInfo.of(FileNames.stem(path), rateHz, channels),
              runs,
              () -> new MatrixReader(data.file(), data.layout(), gains));
      return new StoredRecording(
          "EEGLAB", List.of(signal), markers, List.of(), warnings, data.file());
    } catch (RuntimeException refusal) {
      data.file().close();
      throw refusal;
    }
  }

  private int count(String name, int most) {
    double count = fields.number(name, 0);
    if (!(count >= 1 && count <= most && count == Math.rint(count))) {
      throw new BadInputException(
          "its %s is %s, but must be a whole number from 1 to %d"
              .formatted(name, Double.isNaN(count) ? "missing" : fields.label(name, 0), most));
    }
    return (int) count;
  }
}
