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

/** Three JVMs in network namespaces, over mutual TLS, and a fourth that nobody trusts. */
@Tag("slow")
class PartitionTest {
  private static final int CHANNELS = 64;
  private static final int STRANGER = 3;

  @TempDir Path folder;

  @Test
  void aNodeThatIsCutOffShowsNothingAsLiveAndComesBack() throws IOException {
    try (Namespaces hosts = new Namespaces(4);
        Ward ward = new Ward()) {
      Certificates.make(
          folder, List.of(0, 1, 2, STRANGER).stream().map(Namespaces::address).toList());
      Launched bedside = start(ward, hosts, 0, "demo");
      Launched first = start(ward, hosts, 1, "monitor");
      Launched second = start(ward, hosts, 2, "monitor");
      Launched stranger = start(ward, hosts, STRANGER, "monitor");
      ward.until(
          "all show the stream",
          () ->
              Ward.shown(first) == CHANNELS
                  && Ward.shown(second) == CHANNELS
                  && Ward.gauge(second, "cluster_channels") > 0);
      assertThat(Ward.gauge(stranger, "cluster_members")).isZero();
      assertThat(Ward.gauge(bedside, "cluster_members")).isEqualTo(3);
      stranger.kill();

      hosts.cut(2);
      ward.until("a cut-off analysis node shows no values", () -> Ward.shown(second) == 0);
      ward.until(
          "the majority has every channel",
          () ->
              Ward.gauge(first, "cluster_channels") == CHANNELS && Ward.shown(bedside) == CHANNELS);
      second.awaitOutput("was cut off");
      assertThat(Ward.gauge(second, "cluster_channels")).isZero();
      hosts.connect(2);
      ward.until(
          "it is back",
          () -> Ward.shown(second) == CHANNELS && Ward.gauge(bedside, "cluster_members") == 3);

      hosts.cut(0);
      ward.until(
          "with the bedside cut off, it alone shows values",
          () ->
              Ward.shown(first) + Ward.shown(second) == 0
                  && Ward.gauge(bedside, "cluster_fallback_channels") == CHANNELS
                  && Ward.shown(bedside) == CHANNELS);
      bedside.awaitOutput("was cut off");
      double samples = bedside.metric("samples_total").values().iterator().next();
      ward.until(
          "it goes on taking samples",
          () -> bedside.metric("samples_total").values().iterator().next() > samples + 5000);
      assertThat(Ward.gauge(bedside, "cluster_members"))
          .as("the first seed founds no second cluster")
          .isZero();
      assertThat(Ward.stands(first, "node-lost")).isTrue();
      hosts.connect(0);
      ward.until(
          "the bedside is back",
          () ->
              Ward.shown(bedside) == CHANNELS
                  && Ward.shown(first) == CHANNELS
                  && !Ward.stands(first, "node-lost"));
    }
  }

  private Launched start(Ward ward, Namespaces hosts, int host, String command) throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve(host + ".conf"),
            """
            cluster {
              enabled = on
              host = "%s"
              seed-nodes = ["%s:25520", "%s:25520"]
              analyse = %s
              tls-key-store = "%s"
              tls-trust-store = "%s"
            }
            """
                .formatted(
                    Namespaces.address(host),
                    Namespaces.address(0),
                    Namespaces.address(1),
                    host > 0,
                    folder.resolve(host + ".p12"),
                    folder.resolve("trust.p12")));
    List<String> prefix = new ArrayList<>(hosts.on(host));
    prefix.addAll(List.of("env", ClusterSettings.PASSWORD + "=" + Certificates.PASSWORD));
    return ward.start(prefix, command, "--preset", settings, "--port", 0);
  }
}
