package undertone.streams.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.brainvision.BrainVisionFiles;
import undertone.streams.brainvision.BrainVisionReader;
import undertone.streams.channels.Labels;
import undertone.streams.csv.CsvReader;
import undertone.streams.edf.EdfHeader;
import undertone.streams.edf.EdfReader;
import undertone.streams.eeglab.EeglabReader;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.SampleFile;
import undertone.streams.text.Lines;
import undertone.streams.xdf.XdfRecording;

/** Opens a recording of any format that is read. Its content decides, not its name. */
public final class Recordings {
  private static final int HEAD_BYTES = 1024;

  private Recordings() {}

  /** The recording, with what its sidecars and the options say of it. */
  public static FileRecording open(Path path, ReadOptions options) {
    SampleFile recording =
        Files.isDirectory(path) ? openFolder(path, options) : openFile(path, options);
    try {
      return new FileRecording(recording, path, options);
    } catch (RuntimeException refusal) {
      recording.close();
      throw refusal;
    }
  }

  private static SampleFile openFolder(Path folder, ReadOptions options) {
    String other = OtherFormats.describe(folder);
    if (other != null) {
      throw new BadInputException(folder + " is " + other);
    }
    if (new Folder(folder).endingIn(".xdf").isEmpty()) {
      throw new BadInputException(
          folder + " is a folder, and not one that --record made: name a recording in it");
    }
    return XdfRecording.open(folder, options);
  }

  private static SampleFile openFile(Path path, ReadOptions options) {
    byte[] head;
    try (BinaryFile file = BinaryFile.open(path)) {
      head = file.bytes(0, (int) Math.min(HEAD_BYTES, file.size()));
    }
    if (new String(head, StandardCharsets.ISO_8859_1).startsWith("XDF:")
        || XdfRecording.isPacked(path)) {
      return XdfRecording.open(path, options);
    }
    return FileNames.naming(path, () -> openByContent(path, head, options));
  }

  private static SampleFile openByContent(Path path, byte[] head, ReadOptions options) {
    if (head.length == 0) {
      throw new BadInputException(path + " is empty");
    }
    if (EdfHeader.isBdf(head) || EdfHeader.isEdf(head)) {
      return openEdf(path, options);
    }
    if (EeglabReader.isMatlab(head)) {
      return EeglabReader.open(path, options);
    }
    String text = new String(head, Lines.charset(head)).replaceFirst("^[^\\x00-\\x7f]{1,3}", "");
    if (BrainVisionFiles.isHeader(text)) {
      return BrainVisionReader.open(path, options);
    }
    // Raw samples can begin with any bytes, so a header's claim to the file comes first.
    Path header = BrainVisionFiles.headerOf(path);
    if (header != null) {
      return FileNames.naming(header, () -> BrainVisionReader.open(header, options));
    }
    Path set = EeglabReader.setOf(path);
    if (set != null) {
      return FileNames.naming(set, () -> EeglabReader.open(set, options));
    }
    String other = OtherFormats.describe(head);
    if (other != null) {
      throw new BadInputException(path + " is " + other);
    }
    if (BrainVisionFiles.isMarkers(text) || isBinary(text)) {
      throw new BadInputException(
          path
              + " is not EDF, BDF, XDF or a text table. If it is part of a BrainVision or EEGLAB"
              + " recording, put its .vhdr header or its .set beside it");
    }
    return CsvReader.open(path, options);
  }

  private static boolean isBinary(String text) {
    String kept = text.replaceFirst("[\\x00\\x1a]++$", "");
    boolean garbled = kept.chars().filter(c -> c > 0xFF).count() > kept.length() / 2;
    return garbled
        || (kept.length() < 16 && text.length() > 64)
        || kept.chars().anyMatch(c -> c < '\t' || (c > '\r' && c < 0x1b));
  }

  private static SampleFile openEdf(Path path, ReadOptions options) {
    BinaryFile file = BinaryFile.open(path);
    try {
      return EdfReader.open(file, options);
    } catch (RuntimeException refusal) {
      file.close();
      throw refusal;
    }
  }

  /**
   * The signals to analyse, the one with the most neural samples a second first: the one that is
   * named, or else all that have a neural channel.
   */
  public static List<Integer> choose(Recording recording, @Nullable String streamName) {
    List<SignalInfo> signals = recording.signals();
    if (streamName != null) {
      return named(signals, streamName);
    }
    List<Integer> neural =
        matching(signals, signal -> neuralSamplesPerS(signal) > 0).stream()
            .filter(signal -> recording.durationS(signal) > 0)
            .sorted(Comparator.comparingDouble(signal -> -neuralSamplesPerS(signals.get(signal))))
            .toList();
    if (neural.isEmpty()) {
      throw new BadInputException(
          signals.isEmpty()
              ? "the recording holds no signal, only markers or nothing: see `undertone inspect`"
              : "the recording has no samples of EEG or ECoG. To analyse another signal, name it"
                  + " with --stream and --channels: it has "
                  + names(signals));
    }
    return neural;
  }

  private static List<Integer> named(List<SignalInfo> signals, String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    List<Integer> found = matching(signals, signal -> signal.name().equals(name));
    if (found.isEmpty()) {
      found =
          matching(
              signals,
              signal ->
                  signal.name().equalsIgnoreCase(name)
                      || signal.name().toLowerCase(Locale.ROOT).endsWith("@" + lower));
    }
    if (found.size() != 1) {
      throw new BadInputException(
          "--stream "
              + name
              + (found.isEmpty() ? " names no signal" : " names several signals")
              + " of the recording, which has "
              + (signals.isEmpty() ? "none" : names(signals))
              + ". A stream of markers is not a signal");
    }
    return found;
  }

  private static List<Integer> matching(List<SignalInfo> signals, Predicate<SignalInfo> test) {
    return IntStream.range(0, signals.size())
        .filter(i -> test.test(signals.get(i)))
        .boxed()
        .toList();
  }

  static double neuralSamplesPerS(SignalInfo signal) {
    return signal.rateHz() * signal.channels().stream().filter(ChannelInfo::neural).count();
  }

  private static String names(List<SignalInfo> signals) {
    return Labels.some(signals.stream().map(SignalInfo::name).toList());
  }
}
