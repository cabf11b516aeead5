package undertone.app.cluster;

import akka.remote.artery.tcp.SSLEngineProvider;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Consumer;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import scala.Option;

/** Mutual TLS between nodes, which know each other by their certificates or by a shared token. */
final class ClusterTls {
  private static final String PROTOCOL = "TLSv1.3";
  private static final String[] CIPHERS = {"TLS_AES_256_GCM_SHA384", "TLS_AES_128_GCM_SHA256"};

  /** What to do when another node refuses this one. */
  final String remedy;

  private final KeyManager[] keys;
  private final PeerTrust.Judge judge;

  private ClusterTls(KeyStore own, char[] password, PeerTrust.Judge judge, String remedy)
      throws GeneralSecurityException {
    KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
    factory.init(own, password);
    keys = factory.getKeyManagers();
    this.judge = judge;
    this.remedy = remedy;
  }

  static ClusterTls ofToken(String token) {
    TokenIdentity identity = new TokenIdentity(token);
    try {
      return new ClusterTls(
          identity.newKeyStore(),
          new char[0],
          (chain, type, engine) -> identity.check(chain),
          "give every node the same token");
    } catch (GeneralSecurityException | IOException impossible) {
      throw new IllegalStateException("every Java has Ed25519 and PKCS #12", impossible);
    }
  }

  static ClusterTls ofCertificates(KeyStore own, char[] password, KeyStore trusted)
      throws GeneralSecurityException {
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(trusted);
    var trust = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    if (trust.getAcceptedIssuers().length == 0) {
      throw new CertificateException("the trust store holds no certificate");
    }
    return new ClusterTls(
        own,
        password,
        (chain, type, engine) -> check(trust, chain, type, engine),
        "put this node's certificate in its trust store, and see that it has not expired");
  }

  private static void check(
      X509ExtendedTrustManager trust, X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    try {
      if (engine.getUseClientMode()) {
        trust.checkServerTrusted(chain, type, engine);
      } else {
        trust.checkClientTrusted(chain, type, engine);
      }
    } catch (CertificateException refusal) {
      Throwable root = refusal;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new CertificateException(
          "its certificate, %s, is not in cluster.tls-trust-store, is out of date or names another address (%s)"
              .formatted(chain[0].getSubjectX500Principal().getName(), root.getMessage()),
          refusal);
    }
  }

  /** The connections of one node, which tells of every peer that it refuses. */
  Engines engines(Consumer<String> refused) {
    try {
      SSLContext context = SSLContext.getInstance(PROTOCOL);
      context.init(keys, new TrustManager[] {new PeerTrust(judge, refused)}, null);
      return new Engines(context);
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException("every Java has " + PROTOCOL, impossible);
    }
  }

  record Engines(SSLContext context) implements SSLEngineProvider {
    @Override
    public SSLEngine createServerSSLEngine(String host, int port) {
      return engine(host, port, false);
    }

    @Override
    public SSLEngine createClientSSLEngine(String host, int port) {
      return engine(host, port, true);
    }

    private SSLEngine engine(String host, int port, boolean client) {
      SSLEngine engine = context.createSSLEngine(host, port);
      engine.setUseClientMode(client);
      SSLParameters parameters = new SSLParameters(CIPHERS, new String[] {PROTOCOL});
      parameters.setNeedClientAuth(!client);
      parameters.setEndpointIdentificationAlgorithm(client ? "HTTPS" : null);
      engine.setSSLParameters(parameters);
      return engine;
    }

    @Override
    public Option<Throwable> verifyClientSession(String host, SSLSession session) {
      return Option.empty();
    }

    @Override
    public Option<Throwable> verifyServerSession(String host, SSLSession session) {
      return Option.empty();
    }
  }
}
