package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Tables;

class LiveCommandsTest {
  @TempDir Path folder;

  @Test
  void aReviewKeepsPastAlarmsOffTheTerminal() throws IOException {
    Known known = new Known(2, 120);
    for (double[] channel : known.uv) {
      Arrays.fill(channel, 30 * Known.RATE_HZ, channel.length, 0);
    }
    try (Launched review = Launched.of("review", known.write(folder), "--port", 0)) {
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(() -> assertThat(review.get("api/alarms/log")).contains("raised"));
      assertThat(review.terminate()).isZero();
      assertThat(review.output()).doesNotContain("Alarm ");
    }
  }

  @Test
  void aMonitorWaitsRecordsSurvivesALossAndStopsCleanly() throws IOException {
    String name = "live-" + UUID.randomUUID().toString().substring(0, 8);
    Loopback.lsl(name).close();
    Path file =
        Files.move(new Known(4, 60).withTask().write(folder), folder.resolve(name + ".vhdr"));
    Path settings =
        Files.writeString(
            folder.resolve("mine.conf"),
            "lsl.prefix = %s\nwindow = 3\ncalibrate = 3\nmax-lag = 600\nmontage = average"
                .formatted(name));
    Tables live = new Tables(folder.resolve("night"));
    try (Launched monitor =
        Launched.of(
            "monitor",
            "--port",
            0,
            "--preset",
            settings,
            "--record",
            live.folder(),
            "--contrast",
            "move:rest")) {
      monitor.awaitOutput("Waiting for a signal stream");
      for (int connection = 0; connection < 2; connection++) {
        try (Launched sender = Launched.of("replay", file, "--lsl", "--loop", "--speed", 4)) {
          await()
              .atMost(Launched.PATIENCE)
              .until(
                  () ->
                      monitor.metric("broadband_db").size() == 4
                          && monitor.metric("exponent").size() == 4);
          if (connection == 1) {
            monitor.post("api/control", "{\"action\": \"exclude\", \"channel\": \"ch4\"}");
            monitor.post("api/control", "{\"action\": \"calibrate\"}");
            await()
                .atMost(Launched.PATIENCE)
                .until(() -> monitor.metric("broadband_db").size() == 3);
          }
          assertThat(sender.terminate()).as(sender.output()).isZero();
        }
        await()
            .atMost(Launched.PATIENCE)
            .until(() -> monitor.metric("stream_up").containsValue(0.0));
        assertThat(monitor.metric("exponent")).isEmpty();
      }
      assertThat(monitor.terminate()).isZero();
      assertThat(monitor.output()).doesNotContain("Exception");
    }
    Tables again = new Tables(folder.resolve("again"));
    Run run = Run.of("analyze", live.folder(), "--out", again.folder());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(live.cells("windows", "ch4", "quality")).contains("ok", "excluded");
    for (String table : List.of("windows", "peaks", "broadband", "contrast")) {
      assertThat(again.text(table)).as(table).isEqualTo(live.text(table));
    }
    assertThat(Run.of("analyze", live.folder(), "--out", live.folder()).err())
        .contains("never overwritten");
  }

  @Test
  void aReplayEndsByItselfAndSavesItsCalibration() throws IOException {
    Path file = new Known(2, 20).write(folder);
    Path saved = folder.resolve("baseline.json");
    Run run =
        Run.of(
            "replay",
            file,
            "--speed",
            200,
            "--port",
            0,
            "--calibrate",
            5,
            "--save-calibration",
            saved);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("Dashboard: http://127.0.0.1:");
    assertThat(
            Run.of("analyze", file, "--out", folder.resolve("out"), "--calibration", saved)
                .status())
        .isZero();
    assertThat(Run.of("replay", file, "--port", 0, "--save-calibration", saved).err())
        .contains("not overwritten");
  }

  @Test
  void aPortInUseIsOneLine() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Launched demo = Launched.of("demo", "--port", taken.getLocalPort())) {
      assertThat(demo.exitStatus()).isEqualTo(2);
      assertThat(demo.output().lines())
          .singleElement()
          .asString()
          .contains(String.valueOf(taken.getLocalPort()), "--port");
    }
  }

  @Test
  void aMissingLiblslIsOneLine() throws IOException {
    Path settings =
        Files.writeString(folder.resolve("mine.conf"), "lsl.library = \"no-such-liblsl.so\"");
    try (Launched monitor = Launched.of("monitor", "--port", 0, "--preset", settings)) {
      assertThat(monitor.exitStatus()).isNotZero();
      assertThat(monitor.output().lines()).singleElement().asString().contains("no-such-liblsl.so");
    }
  }
}
