package undertone.app.cluster;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;

/** Finds out why a node has not joined, which Akka does not tell. It sends the seeds no secret. */
final class SeedCheck {
  private static final int PATIENCE_MILLIS = 3000;

  private enum Answer {
    NONE,
    PLAIN,
    TLS
  }

  private SeedCheck() {}

  /** A sentence with the cause and the way out. */
  static String whyAlone(ClusterSettings settings) {
    ClusterTls tls = settings.tls();
    for (String seed : settings.seeds()) {
      Answer answer = seed.equals(settings.address()) ? Answer.NONE : ask(seed);
      if (answer == Answer.TLS) {
        return tls == null
            ? seed
                + " demands a token or a certificate, and this node has neither: set UNDERTONE_TOKEN or cluster.tls-key-store as it does"
            : seed
                + " answers, but has not let this node in. Its log says if it refused it: then "
                + tls.remedy;
      } else if (answer == Answer.PLAIN) {
        return tls == null
            ? seed + " answers, but is in no cluster itself: start the first seed node"
            : seed
                + " has no token or certificate, and this node has: set UNDERTONE_TOKEN or cluster.tls-key-store there too";
      }
    }
    return settings.seeds().get(0).equals(settings.address())
        ? "it waits for the nodes that it has lost; if they are gone for good, restart it"
        : "no other seed node answers: start " + settings.seeds().get(0);
  }

  static boolean answers(String node) {
    return ask(node) != Answer.NONE;
  }

  private static Answer ask(String seed) {
    String host = seed.substring(0, seed.indexOf(':'));
    int port = Integer.parseInt(seed.substring(seed.indexOf(':') + 1));
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
      socket.setSoTimeout(PATIENCE_MILLIS);
      return greet(socket, host, port);
    } catch (IOException | GeneralSecurityException nobody) {
      return Answer.NONE;
    }
  }

  /** Nobody is trusted here, so a handshake gets no further than the seed's certificate. */
  private static Answer greet(Socket socket, String host, int port)
      throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new TrustManager[] {PeerTrust.NOBODY}, null);
    try (SSLSocket secure =
        (SSLSocket) context.getSocketFactory().createSocket(socket, host, port, true)) {
      secure.startHandshake();
      return Answer.TLS;
    } catch (SocketTimeoutException silent) {
      return Answer.NONE;
    } catch (IOException ended) {
      return ended.getCause() instanceof CertificateException ? Answer.TLS : Answer.PLAIN;
    }
  }
}
