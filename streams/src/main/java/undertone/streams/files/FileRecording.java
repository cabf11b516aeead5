package undertone.streams.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import undertone.streams.edf.EdfEvents;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.SampleFile;
import undertone.streams.storage.StoredRecording;
import undertone.streams.xdf.XdfRecording;

/** A recording on disk, together with what the files beside it say. */
public final class FileRecording implements Recording {
  private final SampleFile file;
  private final List<String> warnings;
  private final Sidecars sidecars;
  private final List<SignalInfo> signals;
  private final List<Marker> triggers;
  private final boolean eventsNamed;
  private final @Nullable Path eventsFile;
  private final List<Marker> events;

  FileRecording(SampleFile file, Path path, ReadOptions options) {
    this.file = file;
    warnings = new ArrayList<>(file.warnings());
    sidecars = new Sidecars(Files.isDirectory(path) ? path.resolve("recording") : path, warnings);
    signals =
        sidecars.describe(
            IntStream.range(0, file.stored().size())
                .mapToObj(
                    i ->
                        file.typesSettled(i)
                            ? file.stored().get(i).info()
                            : file.stored().get(i).examined())
                .toList());
    triggers =
        file instanceof StoredRecording stored ? stored.triggersBesideAnnotations() : List.of();

    Path named = options.events();
    eventsNamed = named != null;
    eventsFile = named != null ? named : sidecars.events(!file.markers(0).isEmpty());
    events = eventsFile == null ? List.of() : readEvents(eventsFile);
    if (eventsFile != null) {
      warnOfEvents(eventsFile);
    }
    if (!Double.isNaN(options.rateHz())
        && !file.format().endsWith(CsvLayout.SUFFIX)
        && !(file instanceof XdfRecording)) {
      warnings.add("--rate is for text tables and XDF: this file's own rate is used.");
    }
  }

  private List<Marker> readEvents(Path source) {
    int main =
        IntStream.range(0, signals.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> Recordings.neuralSamplesPerS(signals.get(i))))
            .orElse(-1);
    if (EdfEvents.isEdf(source)) {
      Temporal start = main < 0 ? null : file.stored().get(main).start();
      double durationS = main < 0 ? 0 : durationS(main);
      return FileNames.naming(source, () -> EdfEvents.read(source, start, durationS, warnings));
    }
    return main < 0
        ? EventsFile.read(source, null, List.of(), warnings)
        : EventsFile.read(source, file.stored().get(main), file.markers(main), warnings);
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

  @Override
  public Optional<Temporal> start(int signal) {
    return file.start(signal);
  }

  @Override
  public String sourceId(int signal) {
    return file.sourceId(signal);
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
