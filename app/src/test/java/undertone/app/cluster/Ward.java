package undertone.app.cluster;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import undertone.app.Launched;

/** The nodes of a test's cluster. Closing it ends them all. */
final class Ward implements AutoCloseable {
  /** Every channel is always in this alarm, so that its state can be followed. */
  static final String ALARM =
      "alarms.rules.always { value = exponent, above = -10, hysteresis = 0.1, for = 1 }\n";

  private final List<Launched> nodes = new ArrayList<>();

  Launched start(List<String> prefix, Object... args) {
    nodes.add(new Launched(prefix, args));
    Launched node = nodes.get(nodes.size() - 1);
    node.url();
    return node;
  }

  /** Waits for something, and prints how long that took. */
  Duration until(String what, Callable<Boolean> condition) {
    long startNanos = System.nanoTime();
    try {
      await(what).atMost(Launched.PATIENCE).pollInterval(Duration.ofMillis(250)).until(condition);
    } catch (RuntimeException never) {
      nodes.forEach(node -> System.out.println("--\n" + node.output()));
      throw never;
    }
    Duration taken = Duration.ofNanos(System.nanoTime() - startNanos);
    System.out.println(what + ": " + taken.toMillis() + " ms");
    return taken;
  }

  static double gauge(Launched node, String name) {
    return node.get("metrics")
        .lines()
        .filter(line -> line.startsWith("undertone_" + name + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
        .sum();
  }

  /** How many channels have an exponent on a node's page. */
  static long shown(Launched node) throws IOException {
    return json(node, "api/streams").findValues("exponent").stream()
        .filter(JsonNode::isNumber)
        .count();
  }

  /** The alarm that is always raised, as a node shows it; a missing node where it is not. */
  static JsonNode alarm(Launched node) throws IOException {
    for (JsonNode alarm : json(node, "api/alarms").path("alarms")) {
      if (alarm.path("rule").asText().equals("always")) {
        return alarm;
      }
    }
    return MissingNode.getInstance();
  }

  /** Whether a node's metrics have a rule's alarm as active. */
  static boolean stands(Launched node, String rule) {
    return node.metric("alarm_active").entrySet().stream()
        .anyMatch(series -> series.getKey().contains('"' + rule + '"') && series.getValue() == 1);
  }

  static JsonNode json(Launched node, String path) throws IOException {
    return new ObjectMapper().readTree(node.get(path));
  }

  @Override
  public void close() {
    nodes.forEach(Launched::close);
  }
}
