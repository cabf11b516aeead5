package undertone.app.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.files.FileRecording;

/**
 * What a recording holds, found by reading all of it.
 *
 * @param markers with the gaps, those of the signal with the most neural samples
 */
public record Inspection(
    String format,
    List<Signal> signals,
    List<Marker> markers,
    List<Marker> sidecarEvents,
    List<Marker> extraTriggers,
    List<Gap> gaps,
    List<Path> sidecars,
    List<String> warnings) {

  /** A break of unknown length has a duration of zero. */
  record Gap(double timeS, double durationS) {}

  record Signal(
      int index,
      SignalInfo info,
      double durationS,
      long samples,
      List<ChannelStatistics> moments,
      List<Gap> gaps) {
    long neuralSamples() {
      return samples * info.channels().stream().filter(ChannelInfo::neural).count();
    }
  }

  public static Inspection of(FileRecording recording, List<Integer> indexes) {
    Set<String> warnings = new LinkedHashSet<>(recording.warnings());
    List<Signal> signals = indexes.stream().map(index -> read(recording, index, warnings)).toList();
    var main =
        signals.stream()
            .max(
                Comparator.comparingLong(Signal::neuralSamples).thenComparingLong(Signal::samples));
    return new Inspection(
        recording.format(),
        signals,
        recording.ownMarkers(main.map(Signal::index).orElse(0)),
        recording.sidecarEvents(),
        recording.extraTriggers(),
        main.map(Signal::gaps).orElse(List.of()),
        recording.sidecars(),
        List.copyOf(warnings));
  }

  private static Signal read(FileRecording recording, int index, Set<String> warnings) {
    SignalInfo info = recording.signals().get(index);
    List<ChannelStatistics> moments =
        Stream.generate(ChannelStatistics::new).limit(info.channels().size()).toList();
    List<Gap> gaps = new ArrayList<>();
    long samples = 0;
    long runSamples = 0;
    double runStartS = 0;
    try (SampleSource source = recording.open(index, 0)) {
      for (SourceEvent e = source.next(); e != SourceEvent.Pause.END; e = source.next()) {
        if (e instanceof SourceEvent.Samples block) {
          for (int c = 0; c < moments.size(); c++) {
            moments.get(c).add(block.uv()[c], block.count());
          }
          samples += block.count();
          runSamples += block.count();
        } else if (e instanceof SourceEvent.RunStart start) {
          double endS = runStartS + runSamples / info.rateHz();
          if (samples > 0) {
            gaps.add(new Gap(endS, Math.max(0, start.timeS() - endS)));
          }
          runStartS = start.timeS();
          runSamples = 0;
        } else if (e instanceof SourceEvent.Warning warning) {
          warnings.add(warning.text());
        }
      }
    }
    return new Signal(index, info, recording.durationS(index), samples, moments, gaps);
  }
}
