package undertone.app.resume;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.recorder.Recorder;
import undertone.streams.storage.ReadOptions;
import undertone.streams.xdf.XdfRecording;

/**
 * What a folder's raw files say of a stream. Only as many are read as it takes, from the newest.
 *
 * @param zero the date of the stream's time 0
 * @param signal as it last was
 * @param markers those of the files that were read, in the stream's time
 * @param markersFromS where those files begin
 * @param runsS when each run of the monitor began, to within a second
 */
record RecordedSoFar(
    Instant zero,
    double endS,
    SignalInfo signal,
    String sourceId,
    List<Marker> markers,
    double markersFromS,
    List<Double> runsS) {

  /** Holds the wait for a long recording that has no journal to seconds. */
  private static final long MOST_BYTES = 2L << 30;

  private record Named(Path path, Instant runStart, long number) {}

  private record Read(
      Instant start, double durationS, SignalInfo signal, String sourceId, List<Marker> markers) {}

  /**
   * Empty where the folder has no samples of the stream.
   *
   * @param knownZero null to take the folder's first sample
   * @param fromS markers are wanted from here on
   */
  static Optional<RecordedSoFar> read(
      Path folder, String stream, @Nullable Instant knownZero, double fromS) throws IOException {
    List<Named> files = Files.isDirectory(folder) ? filesOf(folder, stream) : List.of();
    Instant zero = knownZero;
    for (int i = 0; zero == null && i < files.size(); i++) {
      zero = open(files.get(i), stream).map(Read::start).orElse(null);
    }
    if (zero == null) {
      return Optional.empty();
    }
    Read last = null;
    List<Marker> markers = new ArrayList<>();
    double startS = Double.POSITIVE_INFINITY;
    long bytes = 0;
    for (int i = files.size() - 1; i >= 0 && startS > fromS && bytes < MOST_BYTES; i--) {
      Read file = open(files.get(i), stream).orElse(null);
      if (file != null) {
        bytes += Files.size(files.get(i).path);
        last = last == null ? file : last;
        startS = secondsBetween(zero, file.start);
        for (Marker m : file.markers) {
          markers.add(new Marker(startS + m.timeS(), m.durationS(), m.label(), m.kind()));
        }
      }
    }
    if (last == null) {
      return Optional.empty();
    }
    markers.sort(Comparator.comparingDouble(Marker::timeS));
    Instant from = zero;
    List<Double> runsS =
        files.stream()
            .map(Named::runStart)
            .distinct()
            .map(start -> Math.max(0, secondsBetween(from, start)))
            .toList();
    double endS = secondsBetween(zero, last.start) + last.durationS;
    return Optional.of(
        new RecordedSoFar(zero, endS, last.signal, last.sourceId, markers, startS, runsS));
  }

  private static double secondsBetween(Instant from, Instant to) {
    return Duration.between(from, to).toMillis() / 1e3;
  }

  /** Oldest first, by the recorder's names. */
  private static List<Named> filesOf(Path folder, String stream) throws IOException {
    Pattern name =
        Pattern.compile(
            Recorder.fileStem(stream)
                + "-(\\d{4})(0[1-9]|1[012])([0-2]\\d|3[01])T([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)Z-(\\d{4,9})\\.xdf");
    List<Named> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        Matcher parts = name.matcher(String.valueOf(entry.getFileName()));
        if (parts.matches()) {
          long number = Long.parseLong(parts.group(7));
          files.add(
              new Named(entry, Instant.parse(parts.replaceAll("$1-$2-$3T$4:$5:$6Z")), number));
        }
      }
    }
    files.sort(Comparator.comparing(Named::runStart).thenComparing(Named::number));
    return files;
  }

  /** Empty for a file without samples, or of another stream whose name reads alike. */
  private static Optional<Read> open(Named file, String stream) {
    try (Recording part = XdfRecording.open(file.path, ReadOptions.NONE)) {
      if (!part.signals().isEmpty()
          && part.signals().get(0).name().equals(stream)
          && part.start(0).orElse(null) instanceof Instant start) {
        return Optional.of(
            new Read(
                start,
                part.durationS(0),
                part.signals().get(0),
                part.sourceId(0),
                part.markers(0)));
      }
    } catch (BadInputException unreadable) {
      // As a file is that was cut within its headers.
    }
    return Optional.empty();
  }
}
