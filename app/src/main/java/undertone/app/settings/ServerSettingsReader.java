package undertone.app.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.guard.ServerSettings.Secret;

/** Reads {@code server}. Secrets are never settings, since settings are shown and stored. */
public final class ServerSettingsReader {
  /** Longer than any token, so that a wrong file is refused without being read through. */
  private static final int MOST_TOKEN_BYTES = 2048;

  private ServerSettingsReader() {}

  public static ServerSettings read(Settings root) {
    return read(root, System.getenv());
  }

  public static ServerSettings read(Settings root, Map<String, String> environment) {
    Settings server = root.section("server");
    server.allowOnly(
        List.of(
            "host",
            "port",
            "host-names",
            "token-file",
            "tls-key-store",
            "max-clients",
            "max-request-bytes"));
    if (server.text("host").isBlank()) {
      throw server.refusal("host", "an address such as 127.0.0.1");
    }
    Path keyStore = path(server, "tls-key-store");
    Secret password = new Secret(environment.getOrDefault("UNDERTONE_TLS_PASSWORD", ""));
    return new ServerSettings(
        server.text("host").strip(),
        server.whole("port", 0, 65_535),
        server.texts("host-names"),
        token(server, environment),
        keyStore == null ? null : new ServerSettings.Tls(keyStore, password),
        new ServerSettings.Limits(
            server.whole("max-clients", 1, 1000),
            server.whole("max-request-bytes", 1024, 1 << 20)));
  }

  private static @Nullable Secret token(Settings server, Map<String, String> environment) {
    Path file = path(server, "token-file");
    if (file == null) {
      // One that is set but empty is refused later, rather than leaving the server open.
      String token = environment.get("UNDERTONE_TOKEN");
      return token == null ? null : new Secret(token.strip());
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new Secret(decode(in.readNBytes(MOST_TOKEN_BYTES)).strip());
    } catch (IOException unreadable) {
      throw server.refusal("token-file", "a file that can be read");
    }
  }

  /** A token is ASCII, so dropping byte-order marks and zeros undoes UTF-8 and UTF-16 alike. */
  private static String decode(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1)
        .replaceFirst("^(\\xef\\xbb\\xbf|\\xff\\xfe|\\xfe\\xff)", "")
        .replace("\0", "");
  }

  private static @Nullable Path path(Settings server, String key) {
    try {
      return server.text(key).isEmpty() ? null : Path.of(server.text(key));
    } catch (InvalidPathException notOne) {
      throw server.refusal(key, "a file's path");
    }
  }
}
