package undertone.streams.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import undertone.spectra.results.Marker;
import undertone.streams.RecordingLimits;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.TriggerScanner;
import undertone.streams.storage.ReadOptions;
import undertone.streams.time.Timeline;

/** Reads another program's file: its runs and its markers' times are judged from the stamps. */
final class ForeignStreams {
  /** A stream with no marker this near to a signal is on another clock. */
  private static final double NEAR_S = 300;

  /** Markers whose times are still stamps on the recorder's clock, and their places in the file. */
  private record Stamped(String name, List<Marker> markers, List<Long> positions) {}

  private final ReadOptions options;
  private final XdfContents findings;
  private final List<Stamped> markerStreams = new ArrayList<>();

  private ForeignStreams(ReadOptions options, XdfContents findings) {
    this.options = options;
    this.findings = findings;
  }

  static void read(XdfFile file, ReadOptions options, XdfContents findings) throws IOException {
    new ForeignStreams(options, findings).read(file);
  }

  private void read(XdfFile file) throws IOException {
    List<XdfFile.Stream> signals = new ArrayList<>();
    for (XdfFile.Stream stream : file.streams.values()) {
      StreamHeader header = stream.header();
      if (header.holdsMarkers()) {
        markerStreams.add(markersOf(stream));
      } else if (stream.stored().samples == 0) {
        findings.warn(header.name(), "its " + header.type() + " stream has no samples");
      } else if (Double.isNaN(rateOf(header))) {
        findings.warn(header.name(), "it declares no rate, and is left out: --rate gives it one");
      } else {
        signals.add(stream);
      }
    }
    for (XdfFile.Stream stream : signals) {
      boolean shared = signals.stream().filter(s -> nameOf(s).equals(nameOf(stream))).count() > 1;
      boolean typed = shared && !stream.header().typedAsNeural();
      readSignal(stream, nameOf(stream) + (typed ? "/" + stream.header().type() : ""));
    }
    if (signals.isEmpty()) {
      List<Marker> all = markerStreams.stream().flatMap(s -> s.markers().stream()).toList();
      double zeroS = all.stream().mapToDouble(Marker::timeS).min().orElse(0);
      all.forEach(marker -> findings.looseMarkers.add(at(marker.timeS() - zeroS, marker)));
    }
  }

  private static String nameOf(XdfFile.Stream stream) {
    return stream.header().name();
  }

  /** The user's rate is for EEG: the accelerometer beside it keeps its own. */
  private double rateOf(StreamHeader header) {
    if (!Double.isNaN(options.rateHz()) && SignalLayout.mayBeNeural(header)) {
      return options.rateHz();
    }
    return header.rateHz() > 0 ? header.rateHz() : Double.NaN;
  }

  private Stamped markersOf(XdfFile.Stream stream) throws IOException {
    Stamped stamped = new Stamped(nameOf(stream), new ArrayList<>(), new ArrayList<>());
    MarkerDecoder decoder = new MarkerDecoder(stream.header());
    try (SampleCursor cursor = new SampleCursor(stream.stored())) {
      for (long i = 0; i < stream.stored().samples; i++) {
        double stampS = stream.offsets().correct(cursor.begin(), cursor.position());
        for (Marker marker : decoder.decode(stampS, cursor.texts())) {
          findings.addMarker(stamped.markers(), marker);
          stamped.positions().add(cursor.position());
        }
      }
    }
    return stamped;
  }

  private void readSignal(XdfFile.Stream stream, String name) throws IOException {
    StreamHeader header = stream.header();
    SignalLayout layout = SignalLayout.of(header, name, options.unit(), rateOf(header));
    XdfSignal signal = findings.addSignal(layout);
    XdfStream stored = stream.stored();
    signal.append(stored, 0, stored.samples, layout);
    List<Timeline.Run> runs = new ArrayList<>();
    Timeline timeline =
        new Timeline(
            layout.info().rateHz(),
            new Timeline.Listener() {
              @Override
              public void run(Timeline.Run run) {
                signal.startRun(run);
                runs.add(run);
              }

              @Override
              public void warning(String text) {
                findings.warn(name, text);
              }
            });
    ByteBuffer raw = XdfChunks.buffer(layout.sampleBytes());
    try (SampleCursor cursor = new SampleCursor(stored)) {
      for (long i = 0; i < stored.samples; i++) {
        timeline.add(stream.offsets().correct(cursor.begin(), cursor.position()));
        cursor.numbers(raw, 0);
      }
    }
    timeline.flush();
    if (!layout.triggerChannels().isEmpty()) {
      readTriggers(stored, signal, runs);
    }
    markerStreams.forEach(stamped -> place(stamped, timeline, stored, signal));
  }

  private void readTriggers(XdfStream stored, XdfSignal signal, List<Timeline.Run> runs)
      throws IOException {
    SignalLayout layout = signal.layout;
    TriggerScanner triggers =
        new TriggerScanner(
            layout,
            marker -> findings.addMarker(signal.markers, marker),
            text -> findings.warn(layout.info().name(), text));
    ByteBuffer raw = XdfChunks.buffer(layout.sampleBytes());
    try (SampleCursor cursor = new SampleCursor(stored)) {
      int run = 0;
      for (long i = 0; i < stored.samples; i++) {
        run += run + 1 < runs.size() && runs.get(run + 1).firstSample() == i ? 1 : 0;
        cursor.begin();
        cursor.numbers(raw, 0);
        triggers.scan(raw, 1, runs.get(run).timeS(), i - runs.get(run).firstSample());
      }
    }
  }

  private void place(Stamped stamped, Timeline timeline, XdfStream stored, XdfSignal signal) {
    List<Marker> placed = new ArrayList<>();
    for (int i = 0; i < stamped.markers().size(); i++) {
      Marker marker = stamped.markers().get(i);
      long nearSample = stored.samplesBefore(stamped.positions().get(i));
      placed.add(at(timeline.timeOf(timeline.inSeconds(marker.timeS()), nearSample), marker));
    }
    double endS = timeline.endS();
    if (placed.stream().anyMatch(m -> m.timeS() > -NEAR_S && m.timeS() < endS + NEAR_S)) {
      placed.stream()
          .filter(marker -> Math.abs(marker.timeS()) < RecordingLimits.DURATION_S)
          .forEach(marker -> findings.addMarker(signal.markers, marker));
    } else if (!placed.isEmpty()) {
      findings.warn(
          stamped.name(),
          "its markers are stamped on another clock than %s, and are left out"
              .formatted(signal.layout.info().name()));
    }
  }

  private static Marker at(double timeS, Marker marker) {
    return Marker.event(timeS, marker.durationS(), marker.label());
  }
}
