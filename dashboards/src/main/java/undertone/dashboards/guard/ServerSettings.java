package undertone.dashboards.guard;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and whom it lets in.
 *
 * @param port 0 takes any free one
 * @param hostNames further names by which clients may call this machine
 * @param token needed on any address but loopback
 */
public record ServerSettings(
    String host,
    int port,
    List<String> hostNames,
    @Nullable Secret token,
    @Nullable Tls tls,
    Limits limits) {

  /** Text that never shows in a log or a message. */
  public record Secret(String text) {
    @Override
    public String toString() {
      return "(secret)";
    }
  }

  /** The server's key and certificate, in a PKCS #12 file. */
  public record Tls(Path keyStore, Secret password) {}

  /**
   * What clients may use up.
   *
   * @param clients the pages that may be open at once
   * @param requestBytes the largest body of a request, or message on a socket
   */
  public record Limits(int clients, int requestBytes) {}

  /** A server for this machine alone, as tests and benchmarks need. */
  public static ServerSettings loopback(int port) {
    return new ServerSettings("127.0.0.1", port, List.of(), null, null, new Limits(16, 16_384));
  }
}
