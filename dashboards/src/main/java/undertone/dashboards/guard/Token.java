package undertone.dashboards.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import undertone.spectra.BadInputException;

/**
 * The token, and the passes that browsers keep in its place. A pass is a signed expiry time, so it
 * outlives a restart of the server and dies with the token.
 */
final class Token {
  static final Duration PASS_LIFE = Duration.ofDays(7);

  /** Guesses are not slowed down, so the token must be beyond guessing. */
  private static final Pattern STRONG = Pattern.compile("[!-~]{20,512}");

  private static final Pattern PASS = Pattern.compile("1\\.(\\d{1,12})\\.[0-9a-f]{64}");
  private static final String ALGORITHM = "HmacSHA256";

  private final SecretKeySpec key;
  private final byte[] signedToken;

  Token(String text) {
    if (!STRONG.matcher(text).matches()) {
      throw new BadInputException(
          "the token must be 20 to 512 ASCII characters without spaces."
              + " Make one with: openssl rand -hex 24");
    }
    key = new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM);
    signedToken = sign("token " + text);
  }

  /** Compares signatures, which takes the same time whatever the guess has right. */
  boolean is(String offered) {
    return MessageDigest.isEqual(signedToken, sign("token " + offered));
  }

  String issuePass(Instant now) {
    return pass(now.plus(PASS_LIFE).getEpochSecond());
  }

  boolean honours(String pass, Instant now) {
    Matcher parts = PASS.matcher(pass);
    if (!parts.matches()) {
      return false;
    }
    long expiry = Long.parseLong(parts.group(1));
    return MessageDigest.isEqual(pass(expiry).getBytes(UTF_8), pass.getBytes(UTF_8))
        && now.getEpochSecond() < expiry;
  }

  private String pass(long expiry) {
    return "1." + expiry + "." + HexFormat.of().formatHex(sign("pass " + expiry));
  }

  private byte[] sign(String text) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      return mac.doFinal(text.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }
}
