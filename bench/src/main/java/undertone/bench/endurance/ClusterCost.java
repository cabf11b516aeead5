package undertone.bench.endurance;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import undertone.bench.Program;

/**
 * Processor time and bytes for each channel of a live stream, in one process and across two nodes.
 * Arguments: the channels, the rate in Hz and the preset. The bytes are read with Linux's {@code
 * ss}.
 */
public final class ClusterCost {
  private static final double WARM_S = 60;
  private static final double MEASURE_S = 40;
  private static final Pattern SENT = Pattern.compile("bytes_acked:(\\d+)");

  private final int channels;
  private final String preset;
  private final String stream = "bed-" + UUID.randomUUID();
  private final Path folder = Files.createTempDirectory("undertone-cost");

  private ClusterCost(int channels, String preset) throws IOException {
    this.channels = channels;
    this.preset = preset;
  }

  public static void main(String[] args) throws IOException {
    List<String> given = args.length == 3 ? List.of(args) : List.of("256", "1000", "ecog");
    ClusterCost cost = new ClusterCost(Integer.parseInt(given.get(0)), given.get(2));
    // A stream is named after its scenario's file.
    Path scenario =
        cost.file(cost.stream, Files.readString(Path.of("config/scenarios/finger-task.conf")));
    try (Program amplifier =
        new Program(
            "simulate", scenario, "--lsl", "--channels", given.get(0), "--rate", given.get(1))) {
      amplifier.until(() -> !amplifier.output().isEmpty());
      System.out.println("process,ms_of_a_core_a_channel_second,bytes_in_a_channel_second");
      cost.alone();
      cost.clustered();
    }
  }

  private void alone() throws IOException {
    try (Program monitor = monitor("preset = " + preset, "--stream", stream)) {
      measure(List.of(new Node("alone", monitor, 0)));
    }
  }

  private void clustered() throws IOException {
    int analystPort = freePort();
    int bedsidePort = freePort();
    String common =
        "preset = %s\ncluster { enabled = on, show-others = off, seed-nodes = [\"127.0.0.1:%d\"] }\n"
            .formatted(preset, analystPort);
    try (Program analyst = monitor(common, "--cluster-port", analystPort);
        Program bedside =
            monitor(
                common + "cluster.analyse = off",
                "--cluster-port",
                bedsidePort,
                "--stream",
                stream)) {
      measure(
          List.of(
              new Node("bedside node", bedside, bedsidePort),
              new Node("analysis node", analyst, analystPort)));
    }
  }

  private record Node(String name, Program program, int port) {}

  private void measure(List<Node> nodes) throws IOException {
    Program first = nodes.get(0).program;
    first.until(() -> first.scrape().values("exponent").count() == channels);
    Program.rest(WARM_S);
    double[][] before = new double[nodes.size()][];
    double skipped = first.scrape().sum("windows_skipped_total");
    for (int i = 0; i < nodes.size(); i++) {
      before[i] = new double[] {nodes.get(i).program.cpuS(), bytesTo(nodes.get(i).port)};
    }
    Program.rest(MEASURE_S);
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      System.out.printf(
          Locale.ROOT,
          "%s,%.3f,%.0f%n",
          node.name,
          1e3 * (node.program.cpuS() - before[i][0]) / MEASURE_S / channels,
          (bytesTo(node.port) - before[i][1]) / MEASURE_S / channels);
    }
    if (first.scrape().sum("windows_skipped_total") > skipped) {
      throw new IllegalStateException("windows were skipped, so the figures are too low");
    }
  }

  private static double bytesTo(int port) throws IOException {
    Process ss = new ProcessBuilder("ss", "-tinH", "dst", "127.0.0.1:" + port).start();
    String sockets = new String(ss.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return port == 0
        ? 0
        : SENT.matcher(sockets).results().mapToLong(sent -> Long.parseLong(sent.group(1))).sum();
  }

  private Program monitor(String settings, Object... more) throws IOException {
    Path file = file(UUID.randomUUID().toString(), settings);
    return new Program(
        Stream.concat(Stream.of("monitor", "--port", 0, "--preset", file), Stream.of(more))
            .toArray());
  }

  private Path file(String name, String text) throws IOException {
    folder.toFile().deleteOnExit();
    Path file = Files.writeString(folder.resolve(name + ".conf"), text);
    file.toFile().deleteOnExit();
    return file;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
