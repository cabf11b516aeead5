package undertone.app.cluster;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import undertone.app.Launched;

/** Key stores, made as docs/cluster.md makes them. */
final class Certificates {
  static final String PASSWORD = "only-for-this-test";

  private Certificates() {}

  /** Makes N.p12 for each address, and a trust.p12 that holds all but the last, the stranger. */
  static void make(Path folder, List<String> addresses) {
    for (int host = 0; host < addresses.size(); host++) {
      Path keys = folder.resolve(host + ".p12");
      Path certificate = folder.resolve(host + ".pem");
      keytool(
          keys,
          "-genkeypair -alias node -keyalg EC -dname CN=node" + host + " -ext",
          "SAN=ip:" + addresses.get(host));
      if (host < addresses.size() - 1) {
        keytool(keys, "-exportcert -alias node -rfc -file", certificate);
        keytool(
            folder.resolve("trust.p12"),
            "-importcert -noprompt -alias node" + host + " -file",
            certificate);
      }
    }
  }

  private static void keytool(Path store, String words, Object last) {
    Path tool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    Launched.outputOf(
        Stream.of(
                Stream.of(tool, "-keystore", store, "-storepass", PASSWORD),
                Stream.of(words.split(" ")),
                Stream.of(last))
            .flatMap(part -> part.map(Object::toString))
            .toList());
  }
}
