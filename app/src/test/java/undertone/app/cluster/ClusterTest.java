package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.app.Scripted;
import undertone.app.Tables;
import undertone.app.pipeline.Engine;
import undertone.app.settings.Layers;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.dashboards.web.Overlays;
import undertone.spectra.BadInputException;

class ClusterTest {
  @TempDir Path folder;

  private static ClusterSettings read(String text) {
    return ClusterSettings.read(Layers.of(ConfigFactory.parseString(text)).common(), Map.of());
  }

  @Test
  void aSingleProcessIsTheDefault() {
    assertThat(read("")).isNull();
    assertThat(Engine.akkaSettings(ConfigFactory.empty()).getString("akka.actor.provider"))
        .isEqualTo("local");
    assertThat(
            read("cluster.enabled = on").akka().getBoolean("akka.actor.allow-java-serialization"))
        .isFalse();
  }

  /** Only the settings are read: nothing is opened, and nothing is sent. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "host = node.invalid|needs mutual TLS",
        "host = \"127.0.0.1.invalid\"|needs mutual TLS",
        "seed-nodes = [\"node.invalid:25520\"]|needs mutual TLS",
        "host = \"0.0.0.0\"|cluster.host",
        "seed-nodes = []|cluster.seed-nodes",
        "tls-key-store = none.p12|cluster.tls-key-store"
      })
  void refusesUnsafeOrImpossibleSettings(String setting, String message) {
    assertThatThrownBy(() -> read("cluster { enabled = on, " + setting + " }"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anotherJvmGivesTheSameNumbers() throws IOException {
    int seed = Loopback.freePort();
    String cluster =
        "cluster { enabled = on, answer-timeout = 60, seed-nodes = [\"127.0.0.1:"
            + seed
            + "\"] }\n";
    String analysis =
        "window = 4, calibrate = 6, max-lag = 600, montage = average, contrast = \"move:rest\"";
    Known known = new Known(20, 25).withTask();
    Arrays.fill(known.uv[3], 1000, 1100, Double.NaN);
    List<String> said = new CopyOnWriteArrayList<>();
    Path file = Files.writeString(folder.resolve("node.conf"), cluster);
    try (Launched other =
            Launched.of("monitor", "--preset", file, "--cluster-port", seed, "--port", 0);
        Alarms alarms = new Alarms(AlarmSettings.technicalOnly(1));
        Metrics metrics = new Metrics(alarms);
        Dashboard page =
            Dashboard.start(ServerSettings.loopback(0), metrics, alarms, Overlays.NONE);
        ClusterNode node =
            new ClusterNode(
                read(cluster + "cluster.analyse = off, cluster.port = " + Loopback.freePort()),
                new NodeView(page, alarms, said::add));
        Engine sharded = new Engine(node.workers());
        Engine local = new Engine()) {
      other.awaitOutput("is up");
      await().atMost(Launched.PATIENCE).until(node::ready);
      Tables there =
          new Tables(folder.resolve("there"))
              .fill(sharded, new Scripted(known.info("s"), known.events(100)), analysis);
      Tables here =
          new Tables(folder.resolve("here"))
              .fill(local, new Scripted(known.info("s"), known.events(33)), analysis);
      assertThat(node.channelsAnalysedHere()).isZero();
      assertThat(said).noneMatch(line -> line.contains("no worker answers"));
      for (String table : List.of("windows", "peaks", "broadband", "trends")) {
        assertThat(there.text(table)).as(table).isEqualTo(here.text(table));
      }
      assertThat(there.lastLines("contrast", 20)).isEqualTo(here.lastLines("contrast", 20));
    }
  }

  @Test
  void anAwaitedStreamSharesItsNameWithNoOtherNodesStream() {
    List<String> warnings = new ArrayList<>();
    try (Alarms alarms = new Alarms(AlarmSettings.technicalOnly(1));
        Metrics metrics = new Metrics(alarms);
        Dashboard page =
            Dashboard.start(ServerSettings.loopback(0), metrics, alarms, Overlays.NONE)) {
      NodeView view = new NodeView(page, alarms, unheard -> {});
      try (ShownName first = ShownName.in(view, "here", warnings::add);
          ShownName second = ShownName.in(view, "here", warnings::add)) {
        assertThat(first.whileAwaited("EEG")).isEqualTo("EEG");
        assertThat(view.claimName("EEG", "there")).isEqualTo("EEG@there");
        assertThat(first.onceConnected("EEG")).isEqualTo("EEG");

        assertThat(view.claimName("grid", "there")).isEqualTo("grid");
        assertThat(second.whileAwaited("grid")).isEqualTo("grid@here");
        assertThat(second.onceConnected("grid")).isEqualTo("grid@here");
      }
      assertThat(warnings).singleElement().asString().contains("grid@here");
      assertThat(view.claimName("EEG", "elsewhere")).isEqualTo("EEG");
    }
  }
}
