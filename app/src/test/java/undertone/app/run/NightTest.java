package undertone.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Tables;
import undertone.streams.lsl.Lsl;
import undertone.testing.Tools;

/** What a night does to a monitor in a process of its own. */
@SuppressWarnings("try") // The senders only send.
class NightTest {
  private final String name = "night-" + UUID.randomUUID().toString().substring(0, 8);
  @AutoClose private final Lsl lsl = Loopback.lsl(name);
  @TempDir Path folder;

  private Launched monitor(List<String> prefix, Path record, String more) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("ward.conf"),
            """
            lsl { prefix = %s, silence = 3 }
            window = 4, segment = 1, band = 2-40, calibrate = 4, max-lag = 600
            alarms.rules { exponent-change = off, amplitude-change = off }
            alarms.rules { louder { value = amplitude, change = 0.5, baseline = 4, average = 2, for = 2 } }
            %s
            """
                .formatted(name, more));
    return new Launched(
        prefix, "monitor", "--port=0", "--preset", settings, "--stream", name, "--record", record);
  }

  private static JsonNode api(Launched monitor, String route) throws IOException {
    return new ObjectMapper().readTree(monitor.get("api/" + route)).elements().next();
  }

  private static void until(Callable<Boolean> condition) {
    await().atMost(Launched.PATIENCE).until(condition);
  }

  private static JsonNode louder(Launched monitor) throws IOException {
    for (JsonNode alarm : api(monitor, "alarms")) {
      if (alarm.get("rule").asText().equals("louder")) {
        return alarm;
      }
    }
    return new ObjectMapper().missingNode();
  }

  private static List<String> qualities(Launched monitor) throws IOException {
    List<String> qualities = new ArrayList<>();
    api(monitor, "streams")
        .at("/0/channels")
        .forEach(channel -> qualities.add(channel.get("quality").asText()));
    return qualities;
  }

  private static void theNightIsThere(Launched monitor, long alarm) throws IOException {
    assertThat(louder(monitor).path("id").asLong()).isEqualTo(alarm);
    assertThat(api(monitor, "alarms/log").findValuesAsText("change")).contains("raised", "resumed");
    JsonNode trend = api(monitor, "trend?channel=C3&span_s=86400");
    assertThat(trend.get("events").findValuesAsText("label")).containsOnlyOnce("drug given");
    assertThat(trend.at("/windows/amplitude_log10"))
        .anyMatch(value -> value.isNumber() && value.asDouble() < 1.5);
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void nothingIsErasedByAKillOrByOtherChannelsButAllIsForANewPatient() throws IOException {
    Path night = folder.resolve("night");
    Path journal = night.resolve("resume").resolve(name).resolve("journal.jsonl");
    long alarm;
    try (Launched first = monitor(List.of(), night, "");
        Sender sender = new Sender(lsl, name, 1, "C3", "C4", "Cz")) {
      until(
          () ->
              first.metric("broadband_db").size() == 3
                  && api(first, "streams").at("/0/time_s").asDouble() > 16);
      first.post("api/control", "{\"action\": \"note\", \"text\": \"drug given\"}");
      first.post("api/control", "{\"action\": \"exclude\", \"channel\": \"Cz\"}");
      sender.gain = 4;
      until(() -> louder(first).path("channels").size() == 2);
      alarm = louder(first).get("id").asLong();
      until(
          () ->
              Files.readString(journal)
                  .matches("(?s).*\"standing\":[^\n]*\"channels\":\\[\"C3\",\"C4\"].*"));
      first.kill();
    }
    try (Launched second = monitor(List.of(), night, "")) {
      until(() -> api(second, "alarms/log").toString().contains("resumed"));
      assertThat(api(second, "streams").at("/0/resumed").asText()).startsWith("Resumed");
      theNightIsThere(second, alarm);
      try (Sender sender = new Sender(lsl, name, 4, "C3", "C4", "Cz")) {
        until(() -> louder(second).path("message").asText().contains("is at"));
        assertThat(qualities(second).get(2)).isEqualTo("excluded");
        // Four times the amplitude is 12 dB, against the calibration from before the kill.
        until(() -> second.metric("broadband_db").values().stream().anyMatch(db -> db > 9));
      }
      try (Sender sender = new Sender(lsl, name, 4, "Fz", "Cz", "C3", "O1")) {
        until(() -> qualities(second).size() == 4 && qualities(second).get(1).equals("excluded"));
        theNightIsThere(second, alarm);
        assertThat(louder(second).get("channels").toString()).isEqualTo("[\"C3\"]");
        assertThat(api(second, "streams").at("/0/resumed").asText())
            .contains("from 3 to 4, without C4");

        second.post("api/control", "{\"action\": \"new-patient\"}");
        second.awaitOutput("started afresh");
        until(() -> second.metric("exponent").size() == 4);
        assertThat(api(second, "alarms/log")).isEmpty();
        assertThat(api(second, "trend?channel=C3&span_s=86400").get("events")).isEmpty();
        assertThat(second.terminate()).as(second.output()).isZero();
      }
    }
    assertThat(night.resolve(name + "-patient-2")).isDirectoryContaining("glob:**.xdf");

    // Read back, the two runs lie on the one time axis that the second was shown on.
    Tables again = new Tables(folder.resolve("again"));
    Run run = Run.of("analyze", night, "--out", again.folder());
    assertThat(run.status()).as(run.err()).isZero();
    Tables live = new Tables(night.resolve("results-" + name.replace('-', '_') + "-1"));
    assertThat(lastWindowS(again)).isCloseTo(lastWindowS(live), within(0.5));
  }

  private static double lastWindowS(Tables tables) {
    List<String> timesS = tables.cells("windows", "C4", "time_s");
    return Double.parseDouble(timesS.get(timesS.size() - 1));
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aSleepIsNoSlowDiskButAFullOneIsForetoldAndFailsTheRun() throws IOException {
    Path night = Files.createDirectory(folder.resolve("night"));
    List<String> smallDisk =
        List.of(
            Tools.program("unshare").toString(),
            "--map-root-user",
            "--mount",
            "sh",
            "-c",
            "mount -t tmpfs -o size=3m tmpfs \"$0\" && exec \"$@\"",
            night.toString());
    Tools.require(mounts(smallDisk), "needs the right to mount a tmpfs in a user namespace");
    try (Launched monitor = monitor(smallDisk, night, "");
        Sender sender = new Sender(lsl, name, 1, "F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2")) {
      monitor.awaitOutput(name + ": up");
      monitor.signal("STOP");
      await().pollDelay(Duration.ofMillis(2500)).until(() -> true); // The length of the sleep.
      monitor.signal("CONT");
      monitor.awaitOutput("Alarm raised: disk-low");
      monitor.awaitOutput("samples wait in memory");
      monitor.awaitOutput("Alarm raised: recorder-fault");
      assertThat(monitor.terminate()).isEqualTo(1);
      assertThat(monitor.output())
          .containsPattern("its recording in .* lacks [\\d.]+ s of samples \\(No space left")
          .containsPattern("its tables lack the rows from [\\d.]+ to [\\d.]+ s")
          .doesNotContain("too slow", "Exception");
    }
  }

  @Test
  @Execution(ExecutionMode.CONCURRENT)
  void aStreamThatNeverCameIsLostAndPeopleHearOfItBothWays() throws IOException {
    String absent = name + "-absent";
    try (AlertServers alerts = new AlertServers(folder)) {
      Path settings =
          Files.writeString(
              folder.resolve("ward.conf"),
              "lsl.prefix = %s, alarms.webhook = \"http://%s/direct\""
                  .formatted(name, alerts.receiving()));
      try (Launched monitor =
              Launched.of(
                  "monitor",
                  "--port=0",
                  "--preset",
                  settings,
                  "--stream",
                  name,
                  "--stream",
                  absent);
          Sender sender = new Sender(lsl, name, 1, "Cz")) {
        alerts.watch(URI.create(monitor.url()));
        await()
            .atMost(Launched.PATIENCE)
            .untilAsserted(
                () -> {
                  assertThat(alerts.posts.get("/direct"))
                      .contains("\"rule\":\"signal-lost\"", "\"stream\":\"" + absent + "\"");
                  assertThat(alerts.posts.get("/alerts"))
                      .contains("signal-lost in " + absent + " has not been acknowledged");
                  assertThat(monitor.metric("stream_up"))
                      .isEqualTo(
                          Map.of("stream=\"" + name + "\"", 1.0, "stream=\"" + absent + "\"", 0.0));
                  assertThat(monitor.get("readyz")).isEqualTo("a stream is not up\n");
                });
        assertThat(monitor.get("api/streams"))
            .contains("\"name\":\"" + absent + "\",\"state\":\"down\"");
      }
    }
  }

  private static boolean mounts(List<String> prefix) {
    try {
      Launched.outputOf(Stream.concat(prefix.stream(), Stream.of("true")).toList());
      return true;
    } catch (IllegalStateException refused) {
      return false;
    }
  }
}
