package undertone.streams.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Marker;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.files.EdfFile;
import undertone.streams.files.Recordings;
import undertone.streams.storage.ReadOptions;

class ReplayTest {
  private static final double UNPACED = Double.POSITIVE_INFINITY;

  @TempDir Path folder;
  private Recording file;
  private Recording recording;
  private final List<Integer> samples = new ArrayList<>();

  /** Everything but samples, each with the number of samples that came before it. */
  private final List<String> told = new ArrayList<>();

  /** Three seconds at 100 Hz, a gap of two, and one more. Each sample holds its number. */
  @BeforeEach
  void open() {
    file =
        Recordings.open(
            new EdfFile(4)
                .signal("Cz", "uV", 100, i -> 10 * i)
                .annotations("EDF+D", r -> "+" + (r == 3 ? 5 : r) + "||")
                .write(folder.resolve("a.edf")),
            ReadOptions.NONE);
    recording =
        new WithMarkers(
            file,
            List.of(
                new Marker(0.57, 0, "on", Marker.Kind.ACTION),
                new Marker(2.345, 0, "between", Marker.Kind.ACTION),
                Marker.event(4, 0, "in-gap"),
                new Marker(5.1, 0, "later", Marker.Kind.ACTION),
                Marker.event(9, 0, "after")));
  }

  @AfterEach
  void close() {
    file.close();
  }

  private record WithMarkers(Recording file, List<Marker> all) implements Recording {
    @Override
    public String format() {
      return file.format();
    }

    @Override
    public List<SignalInfo> signals() {
      return file.signals();
    }

    @Override
    public double durationS(int signal) {
      return file.durationS(signal);
    }

    @Override
    public List<Marker> markers(int signal) {
      return all;
    }

    @Override
    public List<String> warnings() {
      return file.warnings();
    }

    @Override
    public SampleSource open(int signal, double fromS) {
      return file.open(signal, fromS);
    }

    @Override
    public void close() {}
  }

  private void take(Replay replay, int mostSamples) {
    while (samples.size() < mostSamples) {
      SourceEvent event = replay.next();
      String at = "@" + samples.size();
      if (event instanceof SourceEvent.Samples block) {
        for (int i = 0; i < block.count(); i++) {
          samples.add((int) Math.round(block.uv()[0][i]));
        }
      } else if (event instanceof SourceEvent.Marked marked) {
        told.add(marked.marker().label() + at);
      } else if (event instanceof SourceEvent.RunStart start) {
        told.add("run " + start.timeS() + at);
      } else if (event instanceof SourceEvent.Jumped jumped) {
        told.add("jump " + jumped.timeS() + at);
      } else if (event instanceof SourceEvent.Status status) {
        told.add(status.status().state().word() + at);
      } else if (event == SourceEvent.Pause.END) {
        return;
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {UNPACED, 37})
  void actionsFallExactlyBeforeTheirSampleAtAnySpeed(double speed) {
    long started = System.nanoTime();
    take(new Replay(recording, 0, speed, false), 999);
    assertThat(samples).isEqualTo(IntStream.range(0, 400).boxed().toList());
    assertThat(told)
        .containsExactly(
            "up@0",
            "run 0.0@0",
            "on@57",
            "between@235",
            "in-gap@300",
            "run 5.0@300",
            "later@310",
            "after@400",
            "ended@400");
    // Only a lower bound, which a busy machine cannot break: the gap is waited out too.
    assertThat((System.nanoTime() - started) / 1e9).isGreaterThanOrEqualTo(6 / speed);
  }

  @Test
  void aLoopTellsOfItsJumpAndGivesTheMarkersAgain() {
    take(new Replay(recording, 0, UNPACED, true), 500);
    assertThat(told).containsSequence("after@400", "jump 0.0@400", "run 0.0@400", "on@457");
    assertThat(samples.get(400)).isZero();
  }

  @Test
  void aSeekRevivesAnEndedReplayAndSkipsEarlierMarkers() {
    Replay replay = new Replay(recording, 0, UNPACED, false);
    take(replay, 999);
    told.clear();
    replay.seek(2);
    take(replay, 450);
    assertThat(told).containsExactly("jump 2.0@400", "up@400", "run 2.0@400", "between@435");
    assertThat(samples.get(400)).isEqualTo(200);
    assertThat(replay.positionS()).isEqualTo(3);
  }

  @Test
  void aPauseLosesNoSample() {
    Replay replay = new Replay(recording, 0, UNPACED, false);
    take(replay, 1);
    replay.pause(true);
    assertThat(((SourceEvent.Status) replay.next()).status().state().word()).isEqualTo("paused");
    assertThat(replay.next()).isEqualTo(SourceEvent.Pause.IDLE);
    replay.pause(false);
    take(replay, 999);
    assertThat(samples).isEqualTo(IntStream.range(0, 400).boxed().toList());
  }
}
