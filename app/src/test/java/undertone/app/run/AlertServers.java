package undertone.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.concurrent.ConcurrentHashMap;
import undertone.app.Loopback;
import undertone.testing.Tools;

/** A real Prometheus and Alertmanager with the shipped files, and a receiver, all on loopback. */
final class AlertServers implements AutoCloseable {
  private static final Path SHIPPED =
      Path.of(System.getProperty("undertone.root"), "dashboards", "prometheus");

  /** All that was posted to the receiver, by path. */
  final Map<String, String> posts = new ConcurrentHashMap<>();

  private final Path alertmanager = Tools.program("prometheus-alertmanager", "alertmanager");
  private final Path prometheus = Tools.program("prometheus");
  private final List<Process> servers = new ArrayList<>();
  private final Path folder;
  private final HttpServer receiver;

  AlertServers(Path folder) throws IOException {
    this.folder = folder;
    receiver = startReceiver();
  }

  String receiving() {
    return "127.0.0.1:" + receiver.getAddress().getPort();
  }

  void watch(URI monitor) throws IOException {
    String managing = "127.0.0.1:" + Loopback.freePort();
    start(
        alertmanager,
        "--config.file="
            + copy(
                "alertmanager.yml",
                "127.0.0.1:8421",
                receiving(),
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
                monitor.getAuthority(),
                "127.0.0.1:9093",
                managing,
                "evaluation_interval: 5s",
                "evaluation_interval: 1s"),
        "--storage.tsdb.path=" + folder.resolve("data"),
        "--web.listen-address=127.0.0.1:" + Loopback.freePort());
  }

  @Override
  public void close() {
    servers.forEach(server -> server.destroyForcibly().onExit().join());
    receiver.stop(0);
  }

  private HttpServer startReceiver() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          posts.merge(
              exchange.getRequestURI().getPath(),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8),
              String::concat);
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    return server;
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
