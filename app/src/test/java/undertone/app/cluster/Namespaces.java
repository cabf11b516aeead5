package undertone.app.cluster;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import undertone.app.Launched;
import undertone.testing.Tools;

/** Test hosts in network namespaces of their own, on a bridge that leads nowhere else. */
final class Namespaces implements AutoCloseable {
  private final String prefix = "undertone-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private final String hub = prefix + "hub";
  private final List<String> made = new ArrayList<>();

  Namespaces(int hosts) {
    try {
      add(hub);
    } catch (IllegalStateException | UncheckedIOException refused) {
      Tools.missing("network namespaces need Linux, root and iproute2: " + refused.getMessage());
    }
    ip(hub, "link add bridge0 up type bridge");
    for (int host = 0; host < hosts; host++) {
      add(prefix + host);
      ip(hub, "link add port%d type veth peer name eth0 netns %s".formatted(host, prefix + host));
      ip(prefix + host, "address add " + address(host) + "/24 dev eth0");
      ip(prefix + host, "link set eth0 up");
      ip(prefix + host, "link set lo up");
      ip(hub, "link set port" + host + " up");
      connect(host);
    }
  }

  static String address(int host) {
    return "192.0.2." + (host + 1);
  }

  /** The words that run a command on a host. */
  List<String> on(int host) {
    return List.of("ip", "netns", "exec", prefix + host);
  }

  /** Its packets vanish, with no error to either side. */
  void cut(int host) {
    ip(hub, "link set port" + host + " nomaster");
  }

  void connect(int host) {
    ip(hub, "link set port" + host + " master bridge0");
  }

  private void add(String namespace) {
    Launched.outputOf(List.of("ip", "netns", "add", namespace));
    made.add(namespace);
  }

  private static void ip(String namespace, String words) {
    Launched.outputOf(List.of(("ip -n " + namespace + " " + words).split(" ", -1)));
  }

  @Override
  public void close() {
    made.forEach(namespace -> Launched.outputOf(List.of("ip", "netns", "delete", namespace)));
  }
}
