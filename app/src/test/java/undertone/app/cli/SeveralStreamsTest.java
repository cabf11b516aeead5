package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Scripted;
import undertone.streams.SignalInfo;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;

class SeveralStreamsTest {
  private static final Known KNOWN = new Known(2, 300);

  private final String ward = "ward-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  @AutoClose private final Lsl lsl = Loopback.lsl(ward);
  @TempDir Path folder;

  /** Sends the known signal in real time, until closed. */
  private final class Bed implements AutoCloseable {
    private final AtomicBoolean stop = new AtomicBoolean();
    private final SignalOutlet outlet;
    private final CompletableFuture<Void> sending;

    Bed(String name, double declaredHz) {
      SignalInfo info = SignalInfo.of(ward + name, declaredHz, KNOWN.info(name).channels());
      outlet =
          new SignalOutlet(
              lsl, new Scripted(info, KNOWN.events(25), Loopback.paced(Known.RATE_HZ)));
      sending =
          CompletableFuture.runAsync(() -> outlet.run(stop::get), job -> new Thread(job).start());
    }

    @Override
    public void close() {
      stop.set(true);
      sending.join();
      outlet.close();
    }
  }

  private Path settings() throws IOException {
    return Files.writeString(
        folder.resolve("mine.conf"),
        "lsl.prefix = %s, window = 2, segment = 1, band = 2-40".formatted(ward));
  }

  private double of(Launched monitor, String metric, String bed) {
    return monitor.metric(metric).entrySet().stream()
        .filter(series -> series.getKey().contains('"' + ward + bed + '"'))
        .mapToDouble(Map.Entry::getValue)
        .sum();
  }

  private void awaitMoreWindows(Launched monitor, String bed) {
    double before = of(monitor, "windows_total", bed);
    await().atMost(Launched.PATIENCE).until(() -> of(monitor, "windows_total", bed) > before);
  }

  @Test
  @SuppressWarnings("try") // The beds only send.
  void withoutAChoiceTheyAreListed() throws IOException {
    try (Bed one = new Bed("1", Known.RATE_HZ);
        Bed two = new Bed("2", Known.RATE_HZ)) {
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(Run.of("streams", "--preset", settings()).out())
                      .containsPattern(ward + "1 +sending +EEG +2 +250 +double64")
                      .containsPattern(ward + "2-markers +markers"));
      try (Launched monitor = Launched.of("monitor", "--port=0", "--preset", settings())) {
        assertThat(monitor.exitStatus()).isEqualTo(2);
        assertThat(monitor.output()).contains("--stream", ward + "1", ward + "2");
      }
    }
  }

  @Test
  @SuppressWarnings("try") // One is closed early.
  void neitherAnotherStreamsFaultNorTheDisksStopsAStream() throws IOException {
    Path night = folder.resolve("night");
    try (Bed steady = new Bed("steady", Known.RATE_HZ);
        Bed dying = new Bed("dying", Known.RATE_HZ);
        Bed slow = new Bed("slow", 50);
        Launched monitor =
            Launched.of(
                "monitor",
                "--port=0",
                "--preset=" + settings(),
                "--record=" + night,
                "--stream=" + ward + "absent",
                "--stream=" + ward + "slow",
                "--stream=" + ward + "steady-markers",
                "--stream=" + ward + "dying",
                "--stream=" + ward + "steady")) {
      monitor.awaitOutput("Waiting for the stream " + ward + "absent");
      monitor.awaitOutput("Cannot analyse the stream " + ward + "slow");
      monitor.awaitOutput("holds markers");
      awaitMoreWindows(monitor, "dying");
      dying.close();
      monitor.awaitOutput(ward + "dying: down");
      awaitMoreWindows(monitor, "steady");
      assertThat(of(monitor, "exponent", "dying")).isZero();

      Path moved = Files.move(night, folder.resolve("moved"));
      Files.createFile(night);
      monitor.awaitOutput("cannot record into " + night);
      await().atMost(Launched.PATIENCE).until(() -> of(monitor, "recorder_fault", "steady") == 1);
      assertThat(monitor.get("metrics")).containsPattern("alarm_active.*recorder-fault.*} 1");
      awaitMoreWindows(monitor, "steady");
      Files.delete(night);
      Files.move(moved, night);
      await().atMost(Launched.PATIENCE).until(() -> of(monitor, "recorder_fault", "steady") == 0);
      assertThat(monitor.terminate()).isZero();
    }
    assertThat(night.resolve("results-" + ward.replace('-', '_') + "steady-1/windows.csv"))
        .isNotEmptyFile();
    Run run = Run.of("inspect", night);
    assertThat(run.out()).as(run.err()).contains(ward + "steady", ward + "dying");
  }
}
