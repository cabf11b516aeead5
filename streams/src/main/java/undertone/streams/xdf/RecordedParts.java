package undertone.streams.xdf;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.SignalLayout;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline;

/**
 * Joins the recorder's files into signals, with the runs and marker times that were decided live.
 * Files with one name, the same channels and one source id make one signal, whichever run of the
 * monitor made them.
 */
final class RecordedParts {
  /** One file, without its headers' XML, which would add up over a long recording. */
  private record Loaded(
      PartHeader part,
      String sourceId,
      SignalLayout layout,
      XdfStream stored,
      List<XdfFile.RunNote> runNotes,
      List<Marker> markers) {}

  private final ReadOptions options;
  private final XdfContents findings;
  private final PlacedMarkers markers;

  /** By the layout of each signal's first file. */
  private final Map<SignalLayout, List<Loaded>> signals = new LinkedHashMap<>();

  RecordedParts(ReadOptions options, XdfContents findings) {
    this.options = options;
    this.findings = findings;
    markers = new PlacedMarkers(findings);
  }

  /** False for a file that is not the recorder's, or that is to be judged anew at another rate. */
  boolean add(XdfFile file) throws IOException {
    PartHeader part = file.part;
    XdfFile.Stream signal = file.streams.get(PartHeader.SIGNAL);
    if (part == null || signal == null || signal.stored().format == SampleFormat.STRING) {
      return false;
    } else if (!Double.isNaN(options.rateHz()) && options.rateHz() != part.rateHz()) {
      // The markers as they were sent are there too.
      file.streams.remove(PartHeader.RUNS);
      file.streams.remove(PartHeader.MARKERS);
      file.streams.values().removeIf(PlacedMarkers::isOwn);
      return false;
    }
    String unit = options.unit() == null ? part.unit() : options.unit();
    SignalLayout layout = SignalLayout.of(signal.header(), part.signal(), unit, part.rateHz());
    String sourceId = signal.header().deviceId();
    SignalLayout first =
        signals.keySet().stream()
            .filter(other -> other.info().name().equals(layout.info().name()))
            .filter(layout::sameSignalAs)
            // Format 1 was written across changes of the source id.
            .filter(other -> part.format() == 1 || lastSourceId(other).equals(sourceId))
            .findFirst()
            .orElse(layout);
    SignalLayout shared = first.readsLike(layout) ? first : layout;
    Loaded loaded =
        new Loaded(
            part, sourceId, shared, signal.stored(), file.runNotes, markers.read(file, part));
    signals.computeIfAbsent(first, absent -> new ArrayList<>()).add(loaded);
    return true;
  }

  private String lastSourceId(SignalLayout first) {
    List<Loaded> files = Objects.requireNonNull(signals.get(first));
    return files.get(files.size() - 1).sourceId();
  }

  void finish() {
    signals.forEach(
        (layout, files) -> {
          files.sort(
              Comparator.comparing((Loaded file) -> file.part().start())
                  .thenComparing(file -> file.part().session())
                  .thenComparing(file -> file.part().number()));
          if (files.stream().anyMatch(file -> file.stored().samples > 0)) {
            new Joining(findings.addSignal(layout)).join(files);
          } else {
            files.forEach(file -> findings.looseMarkers.addAll(file.markers()));
          }
        });
  }

  /** One signal's time axis, as its files are laid along it. */
  private static final class Joining {
    private final XdfSignal signal;
    private final double rateHz;

    /** The first session's zero, and the time of the first sample that is left of it. */
    private Instant zero = Instant.EPOCH;

    private double originS;

    /** What is added to the times of the session at hand. */
    private double shiftS;

    private double runS;
    private long runSamples;
    private double endS;

    Joining(XdfSignal signal) {
      this.signal = signal;
      signal.recorded = true;
      rateHz = signal.layout.info().rateHz();
    }

    void join(List<Loaded> files) {
      PartHeader previous = null;
      for (Loaded file : files) {
        if (previous == null || !previous.session().equals(file.part().session())) {
          beginSession(files, file.part());
        } else if (previous.equals(file.part())) {
          continue; // A copy under another name.
        }
        previous = file.part();
        signal.sourceId = file.sourceId();
        List<XdfFile.RunNote> notes = file.runNotes();
        for (int i = 0; i < notes.size(); i++) {
          long end = i + 1 < notes.size() ? notes.get(i + 1).sample() : file.stored().samples;
          append(file, notes.get(i), end);
        }
        for (Marker m : file.markers()) {
          signal.markers.add(new Marker(m.timeS() + shiftS, m.durationS(), m.label(), m.kind()));
        }
      }
    }

    /** The first sample is at zero, though older files were deleted. Later sessions go by date. */
    private void beginSession(List<Loaded> files, PartHeader part) {
      double firstS =
          files.stream()
              .filter(file -> file.part().session().equals(part.session()))
              .flatMap(file -> file.runNotes().stream())
              .mapToDouble(note -> note.runS() + note.intoRun() / rateHz)
              .findFirst()
              .orElse(0);
      if (signal.samples() == 0) {
        zero = part.start();
        originS = firstS;
        signal.start =
            firstS < RecordingLimits.DURATION_S ? zero.plusMillis(Math.round(1e3 * firstS)) : null;
        shiftS = 0 - firstS;
      } else {
        Duration since = Duration.between(zero, part.start());
        shiftS =
            Math.max(
                (double) since.toSeconds() + since.toMillisPart() / 1e3 - originS, endS - firstS);
      }
      runS = Double.NaN;
    }

    private void append(Loaded file, XdfFile.RunNote note, long endSample) {
      boolean sameRun = note.runS() == runS;
      // After a failed write, the next file may repeat some samples.
      long repeated = sameRun ? Math.max(0, runSamples - note.intoRun()) : 0;
      long count = endSample - note.sample() - repeated;
      if (count <= 0) {
        return;
      }
      if (!sameRun || note.intoRun() > runSamples) {
        double timeS = note.runS() + note.intoRun() / rateHz + shiftS;
        signal.startRun(new Timeline.Run(signal.samples(), timeS));
      }
      signal.append(file.stored(), note.sample() + repeated, count, file.layout());
      runS = note.runS();
      runSamples = note.intoRun() + repeated + count;
      endS = runS + runSamples / rateHz + shiftS;
    }
  }
}
