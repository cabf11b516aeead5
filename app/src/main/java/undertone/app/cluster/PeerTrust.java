package undertone.app.cluster;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Consumer;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import undertone.app.faults.TerminalText;

/**
 * Judges other nodes' certificates, and says why it refuses one: Akka only drops the connection.
 */
final class PeerTrust extends X509ExtendedTrustManager {
  /** Throws unless a peer is trusted. */
  interface Judge {
    void check(X509Certificate[] chain, String keyType, SSLEngine engine)
        throws CertificateException;
  }

  static final PeerTrust NOBODY =
      new PeerTrust(
          (chain, type, engine) -> {
            throw new CertificateException("nobody is trusted");
          },
          unheard -> {});

  private static final int MOST_CHARACTERS = 300;

  private final Judge judge;
  private final Consumer<String> refused;

  PeerTrust(Judge judge, Consumer<String> refused) {
    this.judge = judge;
    this.refused = refused;
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain, type, engine);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain, type, engine);
  }

  private void check(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    try {
      judge.check(chain, type, engine);
    } catch (CertificateException refusal) {
      // A caller's port is a new one every time.
      String peer =
          engine.getUseClientMode()
              ? "the node at " + engine.getPeerHost() + ":" + engine.getPeerPort()
              : "a node at " + engine.getPeerHost();
      String why = TerminalText.oneLine(String.valueOf(refusal.getMessage()));
      refused.accept(
          "refused " + peer + ": " + why.substring(0, Math.min(why.length(), MOST_CHARACTERS)));
      throw refusal;
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    throw onlyEngines();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    throw onlyEngines();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw onlyEngines();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    throw onlyEngines();
  }

  private static CertificateException onlyEngines() {
    return new CertificateException("nodes are judged through an SSLEngine only");
  }

  /** None, so that a node always shows its certificate, and a refusal can name it. */
  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
