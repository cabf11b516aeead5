package undertone.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.testing.Tools;

/** A real Prometheus, with the shipped configuration, scrapes the demo on loopback. */
class GrafanaQueriesTest {
  private static final Path DASHBOARDS =
      Path.of(System.getProperty("undertone.root"), "dashboards");
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void everyQueryReturnsDataAndPromtoolFindsNoFault(@TempDir Path folder) throws Exception {
    assertThat(start(new ProcessBuilder("promtool", "--version")).waitFor()).isZero();
    List<String> unanswered = queries();
    assertThat(unanswered).hasSizeGreaterThan(30);
    // The grid has no left and right, and no seizure.
    Path seizure =
        Files.writeString(
            folder.resolve("seizure.conf"),
            "base = bedside, cycle = [ { condition = seizure, seconds = 600 } ]");
    try (Launched demo = Launched.of("demo", "--port", 0);
        Launched scalp =
            Launched.of("demo", "--port", 0, "--scenario", seizure, "--channels", "T7,T8")) {
      String address = "127.0.0.1:" + freePort();
      String targets =
          URI.create(demo.url()).getAuthority() + "\", \"" + URI.create(scalp.url()).getAuthority();
      Process prometheus = startPrometheus(folder, targets, address);
      try {
        await()
            .atMost(Duration.ofMinutes(3))
            .pollInterval(Duration.ofSeconds(1))
            .untilAsserted(
                () -> {
                  unanswered.removeIf(query -> hasData(address, query));
                  assertThat(unanswered).isEmpty();
                });
        assertThat(hasData(address, "undertone_no_such_metric")).isFalse();
      } finally {
        prometheus.destroyForcibly().waitFor();
      }
      Process check = start(new ProcessBuilder("promtool", "check", "metrics"));
      try (OutputStream in = check.getOutputStream()) {
        in.write(demo.get("metrics").getBytes(UTF_8));
      }
      assertThat(new String(check.getInputStream().readAllBytes(), UTF_8)).isEmpty();
      assertThat(check.waitFor()).isZero();
    }
  }

  /** The panels' and the variables' queries, as Grafana would send them with "All" chosen. */
  private static List<String> queries() throws IOException {
    List<String> queries = new ArrayList<>();
    try (Stream<Path> files = Files.list(DASHBOARDS.resolve("grafana/dashboards"))) {
      for (Path file : files.toList()) {
        JsonNode dashboard = JSON.readTree(file.toFile());
        queries.addAll(dashboard.findValuesAsText("expr"));
        for (JsonNode variable : dashboard.at("/templating/list")) {
          if (variable.get("type").asText().equals("query")) {
            queries.add(
                variable
                    .get("query")
                    .asText()
                    .replaceAll("label_values\\((.*), (\\w+)\\)", "count by ($2) ($1)"));
          }
        }
      }
    }
    queries.replaceAll(
        query -> query.replaceAll("\\$(stream|channel)", ".*").replace("$__rate_interval", "8s"));
    return queries;
  }

  private static Process startPrometheus(Path folder, String target, String address)
      throws IOException {
    String shipped = Files.readString(DASHBOARDS.resolve("prometheus/prometheus.yml"));
    String usual = "127.0.0.1:" + undertone.app.settings.Settings.defaults().text("server.port");
    assertThat(shipped).contains(usual);
    Path config =
        Files.writeString(folder.resolve("prometheus.yml"), shipped.replace(usual, target));
    Files.copy(DASHBOARDS.resolve("prometheus/rules.yml"), folder.resolve("rules.yml"));
    return start(
        new ProcessBuilder(
                "prometheus",
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("data"),
                "--web.listen-address=" + address)
            .redirectOutput(folder.resolve("log").toFile()));
  }

  private static boolean hasData(String address, String query) {
    URI uri =
        URI.create("http://" + address + "/api/v1/query?query=" + URLEncoder.encode(query, UTF_8));
    try (InputStream in = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return JSON.readTree(in).findValues("value").stream()
          .anyMatch(v -> !v.get(1).asText().equals("NaN"));
    } catch (IOException notReadyOrRefused) {
      return false;
    }
  }

  private static Process start(ProcessBuilder builder) throws IOException {
    try {
      return builder.redirectErrorStream(true).start();
    } catch (IOException missing) {
      return Tools.missing("needs prometheus and promtool: apt-get install prometheus");
    }
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
