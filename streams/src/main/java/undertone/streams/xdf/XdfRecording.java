package undertone.streams.xdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.channels.Labels;
import undertone.streams.storage.Folder;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.SampleFile;
import undertone.streams.storage.StoredSignal;
import undertone.streams.text.TextFiles;

/** An XDF file, or a folder of them such as the recorder makes. Neural signals come first. */
public final class XdfRecording implements SampleFile {

  private final List<StoredSignal> signals = new ArrayList<>();
  private final List<List<Marker>> markers = new ArrayList<>();
  private final List<String> sourceIds = new ArrayList<>();
  private final List<Boolean> settled = new ArrayList<>();
  private final List<String> warnings;

  private final @Nullable Path unpacked;

  private XdfRecording(XdfContents findings, @Nullable Path unpacked) {
    this.unpacked = unpacked;
    List<XdfSignal> found = new ArrayList<>(findings.signals);
    found.sort(
        Comparator.comparing(
            s -> s.layout.info().channels().stream().noneMatch(ChannelInfo::neural)));
    List<String> names =
        Labels.unique(found.stream().map(s -> s.layout.info().name()).toList(), found.size());
    for (int i = 0; i < found.size(); i++) {
      signals.add(found.get(i).stored(names.get(i)));
      sourceIds.add(found.get(i).sourceId);
      settled.add(found.get(i).recorded);
      markers.add(found.get(i).markers.stream().sorted(MarkerList.BY_TIME).toList());
    }
    if (found.isEmpty()) {
      markers.add(findings.looseMarkers.stream().sorted(MarkerList.BY_TIME).toList());
    }
    warnings = List.copyOf(findings.warnings);
  }

  /** Whether this is XDF that was compressed with gzip, as an .xdfz file is. */
  public static boolean isPacked(Path file) {
    return PackedXdf.isPacked(file);
  }

  /** Reads a file, or every .xdf file of a folder, through once. No samples are kept in memory. */
  public static XdfRecording open(Path path, ReadOptions options) {
    XdfContents findings = new XdfContents();
    Path unpacked =
        !Files.isDirectory(path) && isPacked(path) ? PackedXdf.unpack(path, findings) : null;
    try {
      read(path, unpacked, options, findings);
      return new XdfRecording(findings, unpacked);
    } catch (RuntimeException refusal) {
      PackedXdf.delete(unpacked);
      throw refusal;
    }
  }

  private static void read(
      Path path, @Nullable Path unpacked, ReadOptions options, XdfContents findings) {
    boolean folder = Files.isDirectory(path);
    RecordedParts parts = new RecordedParts(options, findings);
    boolean anyStream = false;
    for (Path each : folder ? new Folder(path).endingIn(".xdf") : List.of(path)) {
      String name = folder ? String.valueOf(each.getFileName()) : "";
      try {
        XdfFile file = XdfFile.scan(unpacked == null ? each : unpacked);
        file.warnings.forEach(text -> findings.warn(name, text));
        anyStream |= !file.streams.isEmpty();
        if (!parts.add(file)) {
          ForeignStreams.read(file, options, findings);
        }
      } catch (IOException fault) {
        throw TextFiles.unreadable(each, fault);
      } catch (BadInputException refusal) {
        throw new BadInputException(each + ": " + refusal.getMessage(), refusal);
      }
    }
    if (!anyStream) {
      throw new BadInputException(
          path + " holds no stream: it is cut short or damaged before its first stream header");
    }
    parts.finish();
  }

  @Override
  public String format() {
    return "XDF";
  }

  @Override
  public List<StoredSignal> stored() {
    return signals;
  }

  @Override
  public boolean typesSettled(int signal) {
    return settled.get(signal);
  }

  @Override
  public String sourceId(int signal) {
    return sourceIds.get(signal);
  }

  @Override
  public List<Marker> markers(int signal) {
    return markers.get(signals.isEmpty() ? 0 : signal);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    // No file is held open.
    PackedXdf.delete(unpacked);
  }
}
