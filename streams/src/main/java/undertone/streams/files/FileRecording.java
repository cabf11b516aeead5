package undertone.streams.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.bids.EventsFile;
import undertone.streams.bids.Sidecars;
import undertone.streams.csv.CsvLayout;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.StoredRecording;
import undertone.streams.xdf.XdfRecording;

/** A recording on disk, together with what the files beside it say. */
public final class FileRecording implements Recording {
  private final Recording file;
  private final List<String> warnings;
  private final Sidecars sidecars;
  private final List<SignalInfo> signals;
  private final List<Marker> triggers;
  private final boolean eventsNamed;
  private final @Nullable Path eventsFile;
  private final List<Marker> events;

  FileRecording(Recording file, Path path, ReadOptions options) {
    this.file = file;
    warnings = new ArrayList<>(file.warnings());
    sidecars = new Sidecars(Files.isDirectory(path) ? path.resolve("recording") : path, warnings);
    signals = sidecars.describe(file.signals());
    triggers =
        file instanceof StoredRecording stored ? stored.triggersBesideAnnotations() : List.of();
    double fastestHz =
        signals.stream().mapToDouble(SignalInfo::rateHz).max().orElse(Double.POSITIVE_INFINITY);
    Path named = options.events();
    eventsNamed = named != null;
    eventsFile = named != null ? named : sidecars.events(!file.markers(0).isEmpty());
    events = eventsFile == null ? List.of() : EventsFile.read(eventsFile, fastestHz, warnings);
    if (eventsFile != null) {
      warnOfEvents(eventsFile);
    }
    if (!Double.isNaN(options.rateHz())
        && !file.format().endsWith(CsvLayout.SUFFIX)
        && !(file instanceof XdfRecording)) {
      warnings.add("--rate is for text tables and XDF: this file's own rate is used.");
    }
  }

  private void warnOfEvents(Path source) {
    if (!eventsNamed) {
      warnings.add("The markers are taken from " + source.getFileName() + ", beside the file.");
    }
    double endS = 0;
    for (int signal = 0; signal < signals.size(); signal++) {
      endS = Math.max(endS, file.durationS(signal));
    }
    int late = 0;
    for (Marker event : events) {
      late += event.timeS() > endS ? 1 : 0;
    }
    if (late > 0 && !signals.isEmpty()) {
      warnings.add(
          late
              + " of the events in "
              + source.getFileName()
              + " lie after the recording's end. Onsets must be seconds from its first sample.");
    }
  }

  @Override
  public String format() {
    return file.format();
  }

  @Override
  public List<SignalInfo> signals() {
    return signals;
  }

  @Override
  public double durationS(int signal) {
    return file.durationS(signal);
  }

  /** An events file replaces the recording's own events, which it usually repeats. */
  @Override
  public List<Marker> markers(int signal) {
    Stream<Marker> own =
        file.markers(signal).stream()
            .filter(marker -> eventsFile == null || marker.kind() != Marker.Kind.EVENT);
    return Stream.concat(own, (eventsFile == null ? triggers : events).stream())
        .sorted(MarkerList.BY_TIME)
        .toList();
  }

  /** The markers that the file itself holds, or else those of {@code --events}. */
  public List<Marker> ownMarkers(int signal) {
    return eventsNamed ? markers(signal) : file.markers(signal);
  }

  /** The events of a sidecar, which are analysed in place of the file's own. */
  public List<Marker> sidecarEvents() {
    return eventsNamed ? List.of() : events;
  }

  /** The triggers of a file that has annotations too, which are analysed along with them. */
  public List<Marker> extraTriggers() {
    return eventsFile == null ? triggers : List.of();
  }

  /** The files beside the recording that were used. */
  public List<Path> sidecars() {
    return sidecars.used();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public SampleSource open(int signal, double fromS) {
    SampleSource source = file.open(signal, fromS);
    return new SampleSource() {
      @Override
      public SignalInfo info() {
        return signals.get(signal);
      }

      @Override
      public SourceEvent next() {
        return source.next();
      }

      @Override
      public void close() {
        source.close();
      }
    };
  }

  @Override
  public void close() {
    file.close();
  }
}
