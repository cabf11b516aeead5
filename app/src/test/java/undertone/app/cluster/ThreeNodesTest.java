package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Tables;

/** Real JVMs on loopback: a bedside that ingests over LSL and records, and two that analyse. */
@Tag("slow")
class ThreeNodesTest {
  private static final int CHANNELS = 64;

  @TempDir Path folder;

  @Test
  void joinLeaveAndKill() throws IOException {
    String name = "ward-" + UUID.randomUUID().toString().substring(0, 8);
    Loopback.lsl(name).close();
    Path file = Files.move(new Known(CHANNELS, 400).write(folder), folder.resolve(name + ".vhdr"));
    int seed = Loopback.freePort();
    String common =
        Ward.ALARM
            + "lsl.prefix = %s\nwindow = 4\ncalibrate = 4\nmax-lag = 10\ncluster { enabled = on, seed-nodes = [\"127.0.0.1:%d\"] }\n"
                .formatted(name, seed);
    Path analysing = Files.writeString(folder.resolve("analysing.conf"), common);
    Path ingesting =
        Files.writeString(folder.resolve("ingesting.conf"), common + "cluster.analyse = off");
    Tables night = new Tables(folder.resolve("night"));
    try (Ward ward = new Ward();
        Launched amplifier = Launched.of("replay", file, "--lsl", "--loop")) {
      IntFunction<Launched> analyser =
          port ->
              ward.start(
                  List.of(), "monitor", "--preset", analysing, "--port", 0, "--cluster-port", port);
      Launched bedside =
          ward.start(
              List.of(),
              "monitor",
              "--preset",
              ingesting,
              "--port",
              0,
              "--cluster-port",
              seed,
              "--stream",
              name,
              "--record",
              night.folder());
      Launched first = analyser.apply(Loopback.freePort());
      ward.until(
          "first values",
          () ->
              Ward.gauge(first, "cluster_channels") == CHANNELS
                  && bedside.metric("broadband_db").size() == CHANNELS
                  && Ward.alarm(bedside).path("channels").size() == CHANNELS);

      Launched second = analyser.apply(Loopback.freePort());
      ward.until(
          "a node that joins takes a share", () -> Ward.gauge(second, "cluster_channels") > 0);
      ward.until(
          "its page shows the stream",
          () -> Ward.shown(second) == CHANNELS && Ward.alarm(second).has("id"));
      assertThat(second.metric("exponent")).as("only the bedside exports it").isEmpty();
      second.post("api/alarms/acknowledge", "{\"id\": " + Ward.alarm(second).path("id") + "}");
      ward.until(
          "an acknowledgement crosses nodes",
          () -> Ward.alarm(bedside).path("acknowledged").asBoolean());
      JsonNode alarm = Ward.alarm(bedside);

      assertThat(first.terminate()).isZero();
      ward.until(
          "a node that leaves hands over",
          () ->
              Ward.gauge(second, "cluster_channels") == CHANNELS
                  && bedside.metric("exponent").size() == CHANNELS);
      List<String> before = night.rows("windows").stream().map(row -> row.get("quality")).toList();
      assertThat(before.subList(before.indexOf("ok") + 4 * CHANNELS, before.size()))
          .doesNotContain("down", "skipped");

      Launched third = analyser.apply(Loopback.freePort());
      ward.until("a new node takes a share", () -> Ward.gauge(third, "cluster_channels") > 0);
      // The older of the two also holds the shard coordinator, which is the slower case.
      second.kill();
      ward.until(
          "the bedside stands in for a killed node",
          () ->
              Ward.gauge(bedside, "cluster_fallback_channels") > 0
                  && bedside.metric("exponent").size() == CHANNELS);
      ward.until(
          "the node that is left takes over",
          () ->
              Ward.gauge(bedside, "cluster_fallback_channels") == 0
                  && Ward.shown(third) == CHANNELS);
      assertThat(Ward.alarm(bedside).path("id")).isEqualTo(alarm.path("id"));
      assertThat(Ward.alarm(bedside).path("acknowledged").asBoolean()).isTrue();
      assertThat(bedside.terminate()).isZero();
      assertThat(amplifier.terminate()).isZero();
    }
    List<String> readouts =
        night.rows("broadband").stream().map(row -> row.get("quality")).toList();
    assertThat(readouts.subList(readouts.lastIndexOf("down"), readouts.size()))
        .doesNotContain("calibrating");
    JsonNode recorded =
        new ObjectMapper().readTree(Run.of("inspect", night.folder(), "--json").out());
    assertThat(recorded.path("gaps")).isEmpty();
    assertThat(recorded.at("/channels/0/samples").asDouble() / Known.RATE_HZ)
        .isGreaterThanOrEqualTo(
            Double.parseDouble(night.lastLines("broadband", 1).get(0).split(",", -1)[0]));
  }
}
