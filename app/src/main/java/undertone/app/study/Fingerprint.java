package undertone.app.study;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A hash of all that decides some results. While it stays the same, they need not be made again.
 */
final class Fingerprint {
  private final MessageDigest hash;

  Fingerprint() {
    try {
      hash = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  Fingerprint add(byte[] bytes) {
    hash.update(bytes);
    hash.update((byte) 0);
    return this;
  }

  Fingerprint add(@Nullable Object value) {
    return add(String.valueOf(value).getBytes(StandardCharsets.UTF_8));
  }

  /** A file's size and time stand for its content, which may be gigabytes. */
  Fingerprint addFile(Path file) {
    try {
      return add(file.getFileName())
          .add(Files.size(file))
          .add(Files.getLastModifiedTime(file).toMillis());
    } catch (IOException absent) {
      return this;
    }
  }

  /** Another build may give other numbers, even under the same version. */
  Fingerprint addProgram() {
    add(Fingerprint.class.getPackage().getImplementationVersion());
    CodeSource jar = Fingerprint.class.getProtectionDomain().getCodeSource();
    try {
      return jar == null ? this : addFile(Path.of(jar.getLocation().toURI()));
    } catch (URISyntaxException | IllegalArgumentException noFile) {
      return this;
    }
  }

  String text() {
    return HexFormat.of().formatHex(hash.digest());
  }
}
