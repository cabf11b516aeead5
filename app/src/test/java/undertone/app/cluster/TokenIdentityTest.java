package undertone.app.cluster;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.Test;

class TokenIdentityTest {
  private final TokenIdentity ours = new TokenIdentity("the-token-of-this-ward");

  private static X509Certificate certificate(TokenIdentity identity) throws Exception {
    return (X509Certificate) identity.newKeyStore().getCertificate("node");
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  @Test
  void aCertificateHoldsForItsOwnTokenAndItsOwnKeyAlone() throws Exception {
    X509Certificate good = certificate(new TokenIdentity("the-token-of-this-ward"));
    good.verify(good.getPublicKey());
    ours.check(new X509Certificate[] {good});

    X509Certificate other = certificate(new TokenIdentity("the-token-of-that-ward"));
    assertThatThrownBy(() -> ours.check(new X509Certificate[] {other, good}))
        .isInstanceOf(CertificateException.class);

    byte[] bytes =
        text(good.getEncoded())
            .replace(
                text(good.getPublicKey().getEncoded()), text(other.getPublicKey().getEncoded()))
            .getBytes(StandardCharsets.ISO_8859_1);
    var rekeyed =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(bytes));
    assertThatThrownBy(() -> ours.check(new X509Certificate[] {rekeyed}))
        .hasMessageContaining("token");
  }
}
