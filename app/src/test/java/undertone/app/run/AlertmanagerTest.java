package undertone.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Launched;
import undertone.app.Loopback;
import undertone.streams.lsl.Lsl;
import undertone.testing.Tools;

/** A real monitor, Prometheus and Alertmanager, with the shipped files, on loopback. */
class AlertmanagerTest {
  private static final Path SHIPPED =
      Path.of(System.getProperty("undertone.root"), "dashboards", "prometheus");

  private final List<Process> servers = new ArrayList<>();

  /** All that was posted, by path. */
  private final Map<String, String> posts = new ConcurrentHashMap<>();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    servers.forEach(server -> server.destroyForcibly().onExit().join());
  }

  @Test
  @SuppressWarnings("try") // The one bed only sends.
  void aStreamThatNeverCameIsLostAndPeopleHearOfItBothWays() throws IOException {
    Path alertmanager = Tools.program("prometheus-alertmanager", "alertmanager");
    Path prometheus = Tools.program("prometheus");
    String ward = "ward-" + UUID.randomUUID().toString().substring(0, 8);
    HttpServer receiver = startReceiver();
    String receiving = "127.0.0.1:" + receiver.getAddress().getPort();
    Path settings =
        Files.writeString(
            folder.resolve("ward.conf"),
            "lsl.prefix = %s, alarms.webhook = \"http://%s/direct\"".formatted(ward, receiving));
    try (Lsl lsl = Loopback.lsl(ward);
        Launched monitor =
            Launched.of(
                "monitor",
                "--port=0",
                "--preset",
                settings,
                "--stream",
                ward + "-1",
                "--stream",
                ward + "-absent");
        Sender sender = new Sender(lsl, ward + "-1", 1, "Cz")) {
      String managing = "127.0.0.1:" + Loopback.freePort();
      start(
          alertmanager,
          "--config.file="
              + copy(
                  "alertmanager.yml",
                  "127.0.0.1:8421",
                  receiving,
                  "group_wait: 5s",
                  "group_wait: 0s"),
          "--storage.path=" + folder.resolve("alerts"),
          "--web.listen-address=" + managing,
          "--cluster.listen-address=");
      copy("rules.yml");
      start(
          prometheus,
          "--config.file="
              + copy(
                  "prometheus.yml",
                  "127.0.0.1:8420",
                  URI.create(monitor.url()).getAuthority(),
                  "127.0.0.1:9093",
                  managing,
                  "evaluation_interval: 5s",
                  "evaluation_interval: 1s"),
          "--storage.tsdb.path=" + folder.resolve("data"),
          "--web.listen-address=127.0.0.1:" + Loopback.freePort());
      await()
          .atMost(Launched.PATIENCE)
          .untilAsserted(
              () -> {
                assertThat(posts.get("/direct"))
                    .contains("\"rule\":\"signal-lost\"", "\"stream\":\"" + ward + "-absent\"");
                assertThat(posts.get("/alerts"))
                    .contains("signal-lost in " + ward + "-absent has not been acknowledged");
                assertThat(monitor.metric("stream_up"))
                    .isEqualTo(
                        Map.of(
                            "stream=\"" + ward + "-1\"",
                            1.0,
                            "stream=\"" + ward + "-absent\"",
                            0.0));
              });
      assertThat(monitor.get("readyz")).isEqualTo("a stream is not up\n");
      assertThat(monitor.get("api/streams"))
          .contains("\"name\":\"" + ward + "-absent\",\"state\":\"down\"");
    } finally {
      receiver.stop(0);
    }
  }

  private HttpServer startReceiver() throws IOException {
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          posts.merge(
              exchange.getRequestURI().getPath(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8),
              String::concat);
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    receiver.start();
    return receiver;
  }

  /** A shipped file, with each text of a pair replaced by the other. */
  private Path copy(String name, String... pairs) throws IOException {
    String text = Files.readString(SHIPPED.resolve(name));
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(text).contains(pairs[i]);
      text = text.replace(pairs[i], pairs[i + 1]);
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private void start(Path program, String... flags) throws IOException {
    List<String> command = new ArrayList<>(List.of(flags));
    command.add(0, program.toString());
    servers.add(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(program.getFileName() + ".log").toFile())
            .start());
  }
}
