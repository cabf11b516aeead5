package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Launched;
import undertone.app.Loopback;

/** Who may join, with real JVMs on loopback, and what each side says of a refusal. */
@Tag("slow")
class AdmissionTest {
  private static final String TOKEN = "a-token-for-this-test-only";
  private static final String CERTIFICATES = ClusterSettings.PASSWORD + "=" + Certificates.PASSWORD;

  @TempDir Path folder;
  private final int seed = Loopback.freePort();

  private Launched start(Ward ward, String variable, int port, String more, String... command)
      throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve(port + ".conf"),
            "cluster { enabled = on, port = %d, seed-nodes = [\"127.0.0.1:%d\"]\n%s }"
                .formatted(port, seed, more));
    List<Object> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("--preset", settings, "--port", 0));
    return ward.start(variable.isEmpty() ? List.of() : List.of("env", variable), words.toArray());
  }

  private static String streams(Launched node, String token) {
    return Launched.outputOf(
        List.of(
            "curl",
            "-sSm20",
            "--noproxy",
            "*",
            "-H",
            "Authorization: Bearer " + token,
            node.url() + "api/streams"));
  }

  @Test
  void onlyANodeWithTheTokenJoins() throws IOException {
    try (Ward ward = new Ward()) {
      Launched bed =
          start(
              ward,
              "UNDERTONE_TOKEN=" + TOKEN,
              seed,
              "",
              "demo",
              "--scenario",
              "eyes-closed",
              "--channels",
              "O1");
      bed.awaitOutput("is up");

      Launched without = start(ward, "", Loopback.freePort(), "", "monitor");
      without.awaitOutput("demands a token or a certificate, and this node has neither");
      assertThat(Ward.gauge(without, "cluster_members")).isZero();
      assertThat(without.get("api/streams")).contains("streams").doesNotContain("eyes-closed");
      without.kill();

      Launched wrong =
          start(ward, "UNDERTONE_TOKEN=not-" + TOKEN, Loopback.freePort(), "", "monitor");
      wrong.awaitOutput(
          "refused the node at 127.0.0.1:" + seed + ": it does not have this node's token");
      wrong.awaitOutput("give every node the same token");
      assertThat(streams(wrong, "not-" + TOKEN)).contains("streams").doesNotContain("eyes-closed");
      wrong.kill();

      Launched right = start(ward, "UNDERTONE_TOKEN=" + TOKEN, Loopback.freePort(), "", "monitor");
      ward.until(
          "a node with the token shows the stream",
          () -> streams(right, TOKEN).contains("eyes-closed"));
      assertThat(bed.output().lines().filter(line -> line.endsWith("is up"))).hasSize(2);
      assertThat(bed.output() + right.output()).doesNotContain(TOKEN);
    }
  }

  @Test
  void aNodeWithATokenStaysOutOfAClusterWithNone() throws IOException {
    try (Ward ward = new Ward()) {
      Launched open = start(ward, "", seed, "", "monitor");
      open.awaitOutput("is up");
      Launched guarded =
          start(ward, "UNDERTONE_TOKEN=" + TOKEN, Loopback.freePort(), "", "monitor");
      guarded.awaitOutput("has no token or certificate, and this node has");
      assertThat(Ward.gauge(open, "cluster_members")).isEqualTo(1);
    }
  }

  @Test
  void aRefusedCertificateIsNamedOnBothSides() throws IOException {
    Certificates.make(folder, List.of("127.0.0.1", "127.0.0.1"));
    try (Ward ward = new Ward()) {
      Launched trusted = start(ward, CERTIFICATES, seed, stores(0), "monitor");
      trusted.awaitOutput("is up");
      Launched stranger = start(ward, CERTIFICATES, Loopback.freePort(), stores(1), "monitor");
      trusted.awaitOutput("its certificate, CN=node1, is not in cluster.tls-trust-store");
      stranger.awaitOutput("put this node's certificate in its trust store");
      assertThat(trusted.output()).containsOnlyOnce("refused");
      assertThat(Ward.gauge(trusted, "cluster_members")).isEqualTo(1);
    }
  }

  private String stores(int node) {
    return "tls-key-store = \"%s\", tls-trust-store = \"%s\""
        .formatted(folder.resolve(node + ".p12"), folder.resolve("trust.p12"));
  }
}
