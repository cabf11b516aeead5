package undertone.streams.files;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.storage.ReadOptions;

/** All of one signal of a file, for a test to look at. Times are rounded to a microsecond. */
record Read(
    String format,
    SignalInfo info,
    List<List<Double>> uv,
    List<Double> runStartsS,
    List<Marker> markers,
    List<String> warnings) {

  static Read of(Path file) {
    return of(file, ReadOptions.NONE);
  }

  static Read of(Path file, ReadOptions options) {
    try (Recording recording = Recordings.open(file, options)) {
      return of(recording, 0, 0);
    }
  }

  static Read of(Recording recording, int signal, double fromS) {
    SignalInfo info = recording.signals().get(signal);
    List<List<Double>> uv = new ArrayList<>();
    info.channels().forEach(channel -> uv.add(new ArrayList<>()));
    List<Double> starts = new ArrayList<>();
    try (SampleSource source = recording.open(signal, fromS)) {
      for (SourceEvent e = source.next(); e != SourceEvent.Pause.END; e = source.next()) {
        if (e instanceof SourceEvent.RunStart start) {
          starts.add(round(start.timeS()));
        } else if (e instanceof SourceEvent.Samples block) {
          for (int c = 0; c < uv.size(); c++) {
            for (int i = 0; i < block.count(); i++) {
              uv.get(c).add(round(block.uv()[c][i]));
            }
          }
        }
      }
    }
    List<Marker> markers =
        recording.markers(signal).stream()
            .map(m -> Marker.event(round(m.timeS()), round(m.durationS()), m.label()))
            .toList();
    return new Read(recording.format(), info, uv, starts, markers, recording.warnings());
  }

  static double round(double value) {
    return Math.rint(value * 1e6) / 1e6 + 0.0;
  }

  static String refusal(Path file) {
    return refusal(file, ReadOptions.NONE);
  }

  static String refusal(Path file, ReadOptions options) {
    BadInputException refusal =
        catchThrowableOfType(BadInputException.class, () -> of(file, options));
    return Objects.requireNonNull(refusal, "the file was read").getMessage();
  }

  static ReadOptions rate(double rateHz) {
    return new ReadOptions(null, rateHz, null);
  }

  /** Those of its neural channels. */
  DeclaredFilters filters() {
    return DeclaredFilters.of(info, info.channels().stream().filter(ChannelInfo::neural).toList());
  }

  List<String> neural() {
    return info.channels().stream().filter(ChannelInfo::neural).map(ChannelInfo::label).toList();
  }

  List<String> labels() {
    return info.channels().stream().map(ChannelInfo::label).toList();
  }
}
