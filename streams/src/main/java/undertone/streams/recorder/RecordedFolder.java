package undertone.streams.recorder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.Recording;
import undertone.streams.storage.ReadOptions;
import undertone.streams.xdf.XdfRecording;

/**
 * Finds one stream's samples by date in a folder that is still being recorded into. It reads only
 * the files that it needs, since a week's would take minutes. For one thread at a time.
 */
public final class RecordedFolder {
  private static final int MOST_OPEN = 8;

  /** One file, whose first signal is the stream's, and the time of its first sample. */
  public record Part(Recording recording, double startS) {
    double endS() {
      return startS + recording.durationS(0);
    }
  }

  private record Opened(long bytes, Recording recording) {}

  private final Path folder;
  private final String stream;
  private final Pattern fileName;

  /** The least lately used first. An XDF recording holds no file open. */
  private final Map<Path, Opened> opened = new LinkedHashMap<>();

  public RecordedFolder(Path folder, String stream) {
    this.folder = folder;
    this.stream = stream;
    fileName =
        Pattern.compile(Pattern.quote(Recorder.fileStem(stream)) + "-\\d{8}T\\d{6}Z-\\d+\\.xdf");
  }

  /** The files with samples between two times, which count from the given zero. */
  public List<Part> between(Instant zero, double fromS, double toS) {
    List<Path> files = files();
    List<Part> parts = new ArrayList<>();
    for (int i = firstReaching(files, zero, fromS); i < files.size(); i++) {
      Part part = part(files.get(i), zero, toS);
      if (part != null && part.startS() < toS) {
        parts.add(part);
      }
      if (part != null && part.endS() >= toS) {
        break;
      }
    }
    return parts;
  }

  /**
   * A bisection. It looks first at the file that was last written just after the time, and at that
   * file's neighbour, which settles it unless the files were copied.
   */
  private int firstReaching(List<Path> files, Instant zero, double timeS) {
    long timeMs = zero.toEpochMilli() + (long) (1e3 * timeS);
    int probe = (int) files.stream().filter(file -> file.toFile().lastModified() < timeMs).count();
    int low = 0;
    int high = files.size();
    for (int looks = 0; low < high; looks++) {
      probe = looks < 2 ? Math.max(low, Math.min(high - 1, probe)) : (low + high) >>> 1;
      Part part = null;
      int at = probe;
      while (at < high && (part = part(files.get(at), zero, timeS)) == null) {
        at++;
      }
      if (part == null || part.startS() > timeS) {
        high = probe;
      } else if (part.endS() <= timeS) {
        low = at + 1;
      } else {
        return at;
      }
    }
    return low;
  }

  /** Their names sort by time. */
  private List<Path> files() {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> fileName.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    } catch (IOException notThere) {
      return List.of();
    }
  }

  /** Null for a file without samples of the stream. One that grew is read again only if need be. */
  private @Nullable Part part(Path file, Instant zero, double neededS) {
    Opened known = opened.remove(file);
    Part part = known == null ? null : placed(known.recording(), zero);
    long bytes = file.toFile().length();
    if (known == null || (known.bytes() != bytes && (part == null || part.endS() < neededS))) {
      try {
        known = new Opened(bytes, XdfRecording.open(file, ReadOptions.NONE));
      } catch (BadInputException cutBeforeItsSamples) {
        return null;
      }
    }
    opened.put(file, known);
    if (opened.size() > MOST_OPEN) {
      opened.remove(opened.keySet().iterator().next());
    }
    return placed(known.recording(), zero);
  }

  private @Nullable Part placed(Recording recording, Instant zero) {
    if (!recording.signals().isEmpty()
        && recording.signals().get(0).name().equals(stream)
        && recording.start(0).orElse(null) instanceof Instant start) {
      Duration since = Duration.between(zero, start);
      return new Part(recording, (double) since.toSeconds() + since.toNanosPart() / 1e9);
    }
    return null;
  }
}
