package undertone.app.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Lets the nodes that share a token recognise each other in TLS, with no files. Each makes a key
 * pair, and a certificate that is named by the token's HMAC of the public key. Only a holder of the
 * token can make that name, and the handshake proves who holds the key.
 */
final class TokenIdentity {
  private static final String HMAC = "HmacSHA256";
  private static final String CURVE = "Ed25519";

  // The tags and object identifiers of RFC 5280 and RFC 8410.
  private static final int INTEGER = 0x02;
  private static final int BIT_STRING = 0x03;
  private static final int IDENTIFIER = 0x06;
  private static final int TEXT = 0x0c;
  private static final int TIME = 0x17;
  private static final int SEQUENCE = 0x30;
  private static final int SET = 0x31;
  private static final byte[] ED25519 = {0x2b, 0x65, 0x70};
  private static final byte[] COMMON_NAME = {0x55, 0x04, 0x03};

  private final SecretKeySpec token;

  TokenIdentity(String token) {
    this.token = new SecretKeySpec(token.getBytes(UTF_8), HMAC);
  }

  /** A new key and its certificate, under an empty password. They never leave memory. */
  KeyStore newKeyStore() throws GeneralSecurityException, IOException {
    KeyPair keys = KeyPairGenerator.getInstance(CURVE).generateKeyPair();
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry("node", keys.getPrivate(), new char[0], new Certificate[] {certify(keys)});
    return store;
  }

  /**
   * The JDK reads certificates, but has no public way to write one. Its dates are not looked at.
   */
  private Certificate certify(KeyPair keys) throws GeneralSecurityException {
    byte[] algorithm = der(SEQUENCE, der(IDENTIFIER, ED25519));
    byte[] text = der(TEXT, nameOf(keys.getPublic()).getBytes(UTF_8));
    byte[] name = der(SEQUENCE, der(SET, der(SEQUENCE, der(IDENTIFIER, COMMON_NAME), text)));
    byte[] dates =
        der(
            SEQUENCE,
            der(TIME, "500101000000Z".getBytes(UTF_8)),
            der(TIME, "491231235959Z".getBytes(UTF_8)));
    byte[] body =
        der(
            SEQUENCE,
            der(INTEGER, new byte[] {1}),
            algorithm,
            name,
            dates,
            name,
            keys.getPublic().getEncoded());
    Signature signer = Signature.getInstance(CURVE);
    signer.initSign(keys.getPrivate());
    signer.update(body);
    byte[] whole = der(SEQUENCE, body, algorithm, der(BIT_STRING, new byte[1], signer.sign()));
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(whole));
  }

  private static byte[] der(int tag, byte[]... parts) {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      content.writeBytes(part);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (content.size() > 0xff) {
      out.write(0x82);
      out.write(content.size() >> 8);
    } else if (content.size() > 0x7f) {
      out.write(0x81);
    }
    out.write(content.size());
    out.writeBytes(content.toByteArray());
    return out.toByteArray();
  }

  /** The prefix keeps these apart from the browsers' passes, which the token signs too. */
  private String nameOf(PublicKey key) throws GeneralSecurityException {
    Mac mac = Mac.getInstance(HMAC);
    mac.init(token);
    mac.update("cluster node ".getBytes(UTF_8));
    return HexFormat.of().formatHex(mac.doFinal(key.getEncoded()));
  }

  /** Refuses a certificate that was not made with this token. */
  void check(X509Certificate[] chain) throws CertificateException {
    byte[] expected;
    try {
      expected = ("CN=" + nameOf(chain[0].getPublicKey())).getBytes(UTF_8);
    } catch (GeneralSecurityException impossible) {
      throw new CertificateException(impossible);
    }
    if (!MessageDigest.isEqual(
        expected, chain[0].getSubjectX500Principal().getName().getBytes(UTF_8))) {
      throw new CertificateException("it does not have this node's token");
    }
  }
}
