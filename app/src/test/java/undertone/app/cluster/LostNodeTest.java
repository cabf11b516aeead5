package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Run;
import undertone.app.Tables;

/** A bedside node and a station, as real JVMs on loopback, each without the other in turn. */
@Tag("slow")
class LostNodeTest {
  private static final int CHANNELS = 2;

  @TempDir Path folder;

  /** Of two nodes that lose each other, the one with the lower address keeps the cluster. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBedGoesOnAloneAndTheStationMissesIt(boolean stationIsLower) throws IOException {
    String name = "bed-" + UUID.randomUUID().toString().substring(0, 8);
    Loopback.lsl(name).close();
    Path file = Files.move(new Known(CHANNELS, 400).write(folder), folder.resolve(name + ".vhdr"));
    List<Integer> ports =
        List.of(Loopback.freePort(), Loopback.freePort()).stream()
            .sorted(
                stationIsLower
                    ? Comparator.<Integer>naturalOrder()
                    : Comparator.<Integer>reverseOrder())
            .toList();
    String common =
        "lsl.prefix = %s\nwindow = 4\ncalibrate = 4\ncluster { enabled = on, seed-nodes = [\"127.0.0.1:%d\"] }\n"
            .formatted(name, ports.get(0));
    Path ofStation = Files.writeString(folder.resolve("station.conf"), common);
    Path ofBed = Files.writeString(folder.resolve("bed.conf"), common + "cluster.analyse = off");
    Tables night = new Tables(folder.resolve("night"));
    try (Ward ward = new Ward();
        Launched amplifier = Launched.of("replay", file, "--lsl", "--loop")) {
      Supplier<Launched> startBed =
          () ->
              ward.start(
                  List.of(),
                  "monitor",
                  "--preset",
                  ofBed,
                  "--port",
                  0,
                  "--cluster-port",
                  ports.get(1),
                  "--stream",
                  name,
                  "--record",
                  night.folder());
      Launched bed = startBed.get();
      ward.until(
          "with no seed, the bed has values", () -> bed.metric("exponent").size() == CHANNELS);
      assertThat(Ward.gauge(bed, "cluster_fallback_channels")).isEqualTo(CHANNELS);
      bed.awaitOutput("no other seed node answers");
      assertThat(night.cells("windows", "ch1", "quality")).contains("ok").doesNotContain("down");

      Launched station =
          ward.start(
              List.of(),
              "monitor",
              "--preset",
              ofStation,
              "--port",
              0,
              "--cluster-port",
              ports.get(0));
      ward.until(
          "the station takes over",
          () ->
              Ward.gauge(station, "cluster_channels") == CHANNELS
                  && Ward.shown(station) == CHANNELS);

      bed.kill();
      ward.until("the station raises node-lost", () -> Ward.stands(station, "node-lost"));
      station.awaitOutput(stationIsLower ? "is given up as lost" : "was cut off");
      station.awaitOutput("node-lost");
      assertThat(
              new ObjectMapper()
                      .readTree(Run.of("inspect", night.folder(), "--json").out())
                      .at("/channels/0/samples")
                      .asDouble()
                  / Known.RATE_HZ)
          .as("it recorded all that it analysed, but for the last moments before the kill")
          .isGreaterThan(
              Double.parseDouble(night.lastLines("broadband", 2).get(0).split(",", -1)[0]) - 3);
      await("after its node was removed")
          .during(Duration.ofSeconds(4))
          .atMost(Launched.PATIENCE)
          .until(() -> Ward.stands(station, "node-lost"));
      assertThat(station.get("api/streams")).contains(name, "does not answer");
      assertThat(Ward.shown(station)).isZero();

      Launched again = startBed.get();
      ward.until(
          "the stream is back",
          () -> Ward.shown(station) == CHANNELS && !Ward.stands(station, "node-lost"));
      assertThat(station.get("api/streams")).doesNotContain(name + "@");

      ward.until(
          "the station analyses it again",
          () -> Ward.gauge(again, "cluster_fallback_channels") == 0);
      int saidBefore = again.output().length();
      station.kill();
      ward.until(
          "the bed stands in for the station",
          () ->
              Ward.gauge(again, "cluster_fallback_channels") == CHANNELS
                  && again.metric("exponent").size() == CHANNELS);
      again.awaitOutput("is out of reach");
      assertThat(again.output().substring(saidBefore))
          .contains("since a node is lost")
          .doesNotContain("--hop");
      assertThat(amplifier.terminate()).isZero();
    }
  }
}
