package undertone.dashboards.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.javalin.Javalin;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.dashboards.guard.ServerSettings.Limits;
import undertone.dashboards.guard.ServerSettings.Secret;
import undertone.dashboards.guard.ServerSettings.Tls;
import undertone.spectra.BadInputException;

/** Every request goes to a server that the test has started on loopback. */
class GuardTest {
  private static final String TOKEN = "0123456789abcdef-token";
  private static final String BEARER = "Authorization: Bearer " + TOKEN;
  private static final String FORM = "Content-Type: application/x-www-form-urlencoded";
  private static final String UPGRADE =
      "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n"
          + "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==";

  private Javalin server;
  private SocketFactory sockets = SocketFactory.getDefault();

  @AfterEach
  void stop() {
    if (server != null) {
      server.stop();
    }
  }

  @Test
  void loopbackNeedsNoTokenAndEveryAnswerCarriesThePolicy() throws IOException {
    start(null, null);
    assertThat(get("/"))
        .startsWith("HTTP/1.1 200")
        .contains("default-src 'self'", "nosniff", "no-store");
    assertThat(get("/none")).startsWith("HTTP/1.1 404").contains("frame-ancestors 'none'");
  }

  @Test
  void anyOtherAddressWithoutATokenIsRefusedBeforeAnythingListens() {
    assertThatThrownBy(() -> configure(settings("0.0.0.0", 0, null, null)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("UNDERTONE_TOKEN");
    for (String weak : List.of("", "short")) {
      assertThatThrownBy(() -> configure(settings("127.0.0.1", 0, weak, null)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("20 to 512");
    }
    assertThat(settings("127.0.0.1", 0, TOKEN, null).toString()).doesNotContain(TOKEN);
  }

  @Test
  void aPortInUseIsOneLine() {
    start(null, null);
    assertThatThrownBy(() -> configure(ServerSettings.loopback(server.port())).start())
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "port "
                + server.port()
                + " is in use: stop what holds it, or choose another with --port");
  }

  @Test
  void theTokenGuardsRoutesUnknownPathsAndSocketsAlike() throws IOException {
    start(TOKEN, null);
    for (String path : List.of("/", "/none", "/login/../", "/?token=" + TOKEN)) {
      assertThat(get(path)).startsWith("HTTP/1.1 401");
    }
    assertThat(get("/", BEARER + "x")).startsWith("HTTP/1.1 401");
    assertThat(get("/socket", UPGRADE)).startsWith("HTTP/1.1 401");
    assertThat(get("/", BEARER)).startsWith("HTTP/1.1 200");
    assertThat(get("/socket", UPGRADE, BEARER)).startsWith("HTTP/1.1 101");
  }

  @Test
  void aBrowserLogsInForACookieThatIsNotTheToken() throws IOException {
    start(TOKEN, null);
    assertThat(get("/", "Accept: text/html,*/*;q=0.8"))
        .startsWith("HTTP/1.1 303")
        .contains("Location: /login");
    assertThat(get("/login")).startsWith("HTTP/1.1 200");
    for (String wrong : List.of("token=wrong", "token=%zz", "", "token=%ff%fe")) {
      assertThat(post("/login", wrong, FORM))
          .as(wrong)
          .matches("(?s)HTTP/1.1 40[03].*")
          .doesNotContain("Set-Cookie");
    }
    String answer = post("/login", "token=" + TOKEN, FORM);
    assertThat(answer).contains("HttpOnly", "SameSite=Strict").doesNotContain(TOKEN);
    String cookie = "Cookie: " + answer.replaceAll("(?s).*Set-Cookie: ([^;]*).*", "$1");
    assertThat(get("/", cookie)).startsWith("HTTP/1.1 200");
    assertThat(get("/socket", UPGRADE, cookie)).startsWith("HTTP/1.1 101");
    assertThat(get("/", cookie.replace("=1.", "=1.9"))).startsWith("HTTP/1.1 401");
  }

  @Test
  void aPassOutlivesARestartButNotItsTimeOrItsToken() {
    Instant now = Instant.parse("2030-01-01T00:00:00Z");
    String pass = new Token(TOKEN).issuePass(now);
    assertThat(new Token(TOKEN).honours(pass, now.plus(Duration.ofDays(6)))).isTrue();
    assertThat(new Token(TOKEN).honours(pass, now.plus(Duration.ofDays(8)))).isFalse();
    assertThat(new Token(TOKEN + "2").honours(pass, now)).isFalse();
  }

  @Test
  void unknownHostsAndOtherSitesAreRefused() throws IOException {
    start(null, null);
    for (String host : List.of("localhost:1", "[::1]:1", "BED4.invalid")) {
      assertThat(get("/", "Host: " + host)).as(host).startsWith("HTTP/1.1 200");
    }
    for (String header :
        List.of(
            "Host: other.invalid",
            "Host: 127.0.0.1.invalid",
            "Origin: http://other.invalid",
            "Origin: null",
            "Origin: http://127.0.0.1:1",
            "Sec-Fetch-Site: cross-site")) {
      assertThat(post("/echo", "x", header)).as(header).startsWith("HTTP/1.1 403");
      assertThat(get("/socket", UPGRADE, header)).as(header).startsWith("HTTP/1.1 403");
    }
    assertThat(post("/echo", "x", "Origin: http://127.0.0.1:" + server.port()))
        .startsWith("HTTP/1.1 200");
    assertThat(get("/", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Mode: navigate"))
        .startsWith("HTTP/1.1 200");
  }

  @Test
  void largeRequestsAreRefusedAndSoAreThoseOfUnknownLength() throws IOException {
    start(null, null);
    assertThat(post("/echo", "x".repeat(1024))).startsWith("HTTP/1.1 200");
    assertThat(post("/echo", "x".repeat(1025))).startsWith("HTTP/1.1 413");
    try (Socket socket = connect()) {
      String chunks = "800\r\n" + "x".repeat(0x800) + "\r\n0\r\n\r\n";
      assertThat(ask(socket, "POST /echo", chunks, "Transfer-Encoding: chunked"))
          .startsWith("HTTP/1.1 411");
    }
  }

  @Test
  void clientsAreLimitedWithoutLockingOutScrapersAndAPlaceIsFreedOnLeaving() throws IOException {
    start(null, null);
    try (Socket first = connect();
        Socket second = connect()) {
      assertThat(ask(first, "GET /socket", "", UPGRADE)).startsWith("HTTP/1.1 101");
      assertThat(ask(second, "GET /socket", "", UPGRADE)).startsWith("HTTP/1.1 101");
      assertThat(get("/socket", UPGRADE)).startsWith("HTTP/1.1 503");
      assertThat(get("/")).startsWith("HTTP/1.1 200");
    }
    await().until(() -> get("/socket", UPGRADE).startsWith("HTTP/1.1 101"));
  }

  @Test
  void tlsServesItsCertificateAndMarksTheCookieSecure(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("server.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process made =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=localhost",
                "-storepass",
                "password",
                "-keystore",
                file.toString())
            .start();
    assertThat(made.waitFor()).isZero();
    assertThatThrownBy(() -> start(TOKEN, new Tls(file, new Secret("wrong"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("UNDERTONE_TLS_PASSWORD");
    Files.writeString(folder.resolve("text"), "not a key store");
    assertThatThrownBy(() -> start(TOKEN, new Tls(folder.resolve("text"), new Secret(""))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("PKCS #12");

    start(TOKEN, new Tls(file, new Secret("password")));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(file.toFile(), "password".toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    sockets = context.getSocketFactory();
    assertThat(get("/", BEARER)).startsWith("HTTP/1.1 200");
    assertThat(post("/login", "token=" + TOKEN, FORM)).contains("Secure");
  }

  private void start(String token, Tls tls) {
    server = configure(settings("127.0.0.1", 0, token, tls)).start();
  }

  private static ServerSettings settings(String host, int port, String token, Tls tls) {
    return new ServerSettings(
        host,
        port,
        List.of("bed4.invalid"),
        token == null ? null : new Secret(token),
        tls,
        new Limits(2, 1024));
  }

  private static Javalin configure(ServerSettings settings) {
    return Javalin.create(
        config -> {
          Guard.install(config, settings);
          config.routes.get("/", context -> context.result("data"));
          config.routes.post("/echo", context -> context.result(context.body()));
          config.routes.ws("/socket", socket -> {});
        });
  }

  private String get(String path, String... headers) throws IOException {
    try (Socket socket = connect()) {
      return ask(socket, "GET " + path, "", headers);
    }
  }

  private String post(String path, String body, String... headers) throws IOException {
    try (Socket socket = connect()) {
      String lines =
          (String.join("\r\n", headers) + "\r\nContent-Length: " + body.length()).strip();
      return ask(socket, "POST " + path, body, lines);
    }
  }

  private Socket connect() throws IOException {
    Socket socket = sockets.createSocket(InetAddress.getLoopbackAddress(), server.port());
    socket.setSoTimeout(30_000);
    return socket;
  }

  /** The answer's status line and headers. Java's own client would not send all these requests. */
  private String ask(Socket socket, String line, String body, String... headers)
      throws IOException {
    String given = String.join("\r\n", headers);
    String host = given.contains("Host:") ? "" : "Host: 127.0.0.1:" + server.port() + "\r\n";
    socket
        .getOutputStream()
        .write(
            (line + " HTTP/1.1\r\n" + (host + given).strip() + "\r\n\r\n" + body).getBytes(UTF_8));
    StringBuilder answer = new StringBuilder();
    InputStream in = socket.getInputStream();
    for (int next; answer.indexOf("\r\n\r\n") < 0 && (next = in.read()) >= 0; ) {
      answer.append((char) next);
    }
    return answer.toString();
  }
}
