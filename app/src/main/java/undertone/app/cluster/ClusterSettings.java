package undertone.app.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Engine;
import undertone.app.settings.ServerSettingsReader;
import undertone.app.settings.Settings;
import undertone.dashboards.guard.ServerSettings.Secret;
import undertone.spectra.BadInputException;

/**
 * A node's place in a cluster.
 *
 * @param seeds each as "host:port"
 * @param tls null where the nodes have neither certificates nor a token
 * @param akka the settings of its actor system
 */
public record ClusterSettings(
    String address,
    List<String> seeds,
    boolean showOthers,
    Duration answerTimeout,
    @Nullable ClusterTls tls,
    Config akka) {
  static final String PASSWORD = "UNDERTONE_CLUSTER_PASSWORD";

  /** Null for a single process. An address beyond loopback is refused without mutual TLS. */
  public static @Nullable ClusterSettings read(Settings root, Map<String, String> environment) {
    Settings cluster = root.section("cluster");
    if (!cluster.flag("enabled")) {
      return null;
    }
    String host = cluster.text("host");
    int port = cluster.whole("port", 1, 65535);
    List<String> seeds = cluster.texts("seed-nodes");
    if (seeds.isEmpty() || !seeds.stream().allMatch(seed -> seed.matches("[\\w.-]+:\\d{1,5}"))) {
      throw cluster.refusal("seed-nodes", "a list of one or more \"HOST:PORT\"");
    }
    if (!host.matches("[\\w.-]+") || host.equals("0.0.0.0")) {
      throw cluster.refusal(
          "host", "the name or IPv4 address by which the other nodes reach this one");
    }
    Map<String, Object> akka = new HashMap<>();
    akka.put("akka.remote.artery.canonical.hostname", host);
    akka.put("akka.remote.artery.canonical.port", port);
    akka.put("akka.cluster.roles", cluster.flag("analyse") ? List.of("analysis") : List.of());
    ClusterTls tls;
    if (!cluster.text("tls-key-store").isEmpty() || !cluster.text("tls-trust-store").isEmpty()) {
      tls = certificates(cluster, environment.getOrDefault(PASSWORD, "").toCharArray());
    } else if (!isLoopback(host)
        || !seeds.stream().allMatch(seed -> isLoopback(seed.split(":", -1)[0]))) {
      throw new BadInputException(
          "a cluster beyond this machine needs mutual TLS: set cluster.tls-key-store and cluster.tls-trust-store (see docs/cluster.md)");
    } else {
      // Otherwise any process could join, and serve what the token guards.
      Secret token = ServerSettingsReader.read(root, environment).token();
      tls = token == null || token.text().isEmpty() ? null : ClusterTls.ofToken(token.text());
    }
    akka.put("akka.remote.artery.transport", tls == null ? "tcp" : "tls-tcp");
    return new ClusterSettings(
        host + ":" + port,
        seeds,
        cluster.flag("show-others"),
        Duration.ofMillis((long) (1000 * cluster.number("answer-timeout", 0.5, 600))),
        tls,
        Engine.akkaSettings(
            ConfigFactory.parseMap(akka)
                .withFallback(ConfigFactory.parseResources(ClusterSettings.class, "akka.conf"))));
  }

  private static ClusterTls certificates(Settings cluster, char[] password) {
    KeyStore own = store(cluster, "tls-key-store", password);
    KeyStore trusted = store(cluster, "tls-trust-store", password);
    try {
      return ClusterTls.ofCertificates(own, password, trusted);
    } catch (GeneralSecurityException unusable) {
      throw new BadInputException(
          "cannot use the cluster's certificates: "
              + unusable.getMessage()
              + " (see docs/cluster.md)",
          unusable);
    }
  }

  private static KeyStore store(Settings cluster, String key, char[] password) {
    Path file = Path.of(cluster.text(key));
    if (!Files.isRegularFile(file)) {
      throw cluster.refusal(key, "the path of a PKCS #12 file");
    }
    try {
      return KeyStore.getInstance(file.toFile(), password);
    } catch (IOException | GeneralSecurityException unreadable) {
      throw new BadInputException(
          "cannot open " + file + " as a PKCS #12 file: check it, and its password in " + PASSWORD,
          unreadable);
    }
  }

  /** By the text alone: what a name resolves to can change after the check. */
  private static boolean isLoopback(String host) {
    return host.equals("localhost") || host.matches("127(\\.\\d{1,3}){3}");
  }
}
