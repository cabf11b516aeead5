package undertone.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Scripted;
import undertone.app.Tables;
import undertone.app.settings.Plan;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ResultListener;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.files.Recordings;
import undertone.streams.lsl.LiveOptions;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;
import undertone.streams.replay.Replay;
import undertone.streams.storage.ReadOptions;

/** The same samples give the same tables, to the byte, by every way in. */
class SameNumbersTest {
  private static final String SETTINGS =
      "montage = average\nwindow = 4\nhop = 0.3\ncalibrate = 8\ncontrast = \"move:rest\"\nmax-lag = 600\n";
  private static final int SECONDS = 41;
  private static final Known KNOWN = new Known(5, SECONDS).withTask();

  @AutoClose static final Engine ENGINE = new Engine();
  @TempDir static Path shared;
  private static Path file;
  private static Tables analysed;

  @TempDir Path folder;

  @BeforeAll
  static void analyze() throws IOException {
    file = KNOWN.write(shared);
    Path settings = Files.writeString(shared.resolve("settings.conf"), SETTINGS);
    analysed = new Tables(shared.resolve("out"));
    assertThat(Run.of("analyze", file, "--out", analysed.folder(), "--preset", settings).status())
        .isZero();
    assertThat(analysed.mean("contrast", "ch1", "q_value")).isLessThan(0.01);
  }

  private static void assertSame(Tables tables) {
    for (String table : List.of("windows", "peaks", "broadband")) {
      assertThat(tables.text(table)).as(table).isEqualTo(analysed.text(table));
    }
    assertThat(tables.lastLines("contrast", 5)).isEqualTo(analysed.lastLines("contrast", 5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 250, 4000})
  void inChunksOfAnySize(int chunk) {
    assertSame(
        new Tables(folder)
            .fill(ENGINE, new Scripted(KNOWN.info("s"), KNOWN.events(chunk)), SETTINGS));
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 1000})
  void inAReplay(double speed) {
    try (Recording recording = Recordings.open(file, ReadOptions.NONE);
        Replay replay = new Replay(recording, 0, speed, false)) {
      assertSame(new Tables(folder).fill(ENGINE, replay, SETTINGS));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 400})
  void throughLslOutletsOfSignalAndMarkers(int chunk) {
    String name = "same-" + UUID.randomUUID();
    Scripted sent =
        new Scripted(KNOWN.info(name), KNOWN.events(chunk), Loopback.paced(20 * Known.RATE_HZ));
    try (Lsl lsl = Loopback.lsl(name);
        SignalOutlet outlet = new SignalOutlet(lsl, sent);
        SampleSource live =
            await()
                .atMost(Launched.PATIENCE)
                .until(() -> lsl.connect(name, LiveOptions.PLAIN), Objects::nonNull)) {
      Plan plan = Tables.plan(live.info(), SETTINGS);
      RunningStream running = new RunningStream(plan.labels(), Optional.empty());
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> {
                outlet.awaitReceivers(60, 60, () -> false);
                outlet.run(() -> false);
              });
      ResultListener stopAtTheEnd =
          new ResultListener() {
            private int awaited = KNOWN.uv[0].length + KNOWN.markers.size();

            @Override
            public void marker(Marker marker) {
              count(1);
            }

            @Override
            public void samples(double startS, double[][] uv, int count) {
              count(count);
            }

            private void count(int heard) {
              awaited -= heard;
              if (awaited == 0) {
                running.stop();
              }
            }
          };
      Tables tables = new Tables(folder).fill(ENGINE, live, plan, running, stopAtTheEnd);
      sending.join();
      assertSame(tables);
    }
  }
}
