package undertone.dashboards.guard;

import io.javalin.config.JavalinConfig;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.SizeLimitHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import undertone.spectra.BadInputException;

/** Decides where a server listens, whom it answers, and how much they may use up. */
public final class Guard {
  /** A browser opens six connections and a socket. */
  private static final int CONNECTIONS_PER_CLIENT = 8;

  private static final int CONNECTIONS_FOR_SCRIPTS = 32;

  /** At the limit, idle connections make way after this long. */
  private static final Duration IDLE_WHEN_FULL = Duration.ofSeconds(5);

  private Guard() {}

  /**
   * Guards all that the server will offer. Start it with {@code start()}, without a port.
   *
   * @throws BadInputException here for unsafe settings, and from {@code start()} for a busy port
   */
  public static void install(JavalinConfig config, ServerSettings settings) {
    InetAddress address = check(settings);
    ServerSettings.Secret token = settings.token();
    Gate gate = new Gate(settings, token == null ? null : new Login(new Token(token.text())));
    SslContextFactory.Server tls = settings.tls() == null ? null : tls(settings.tls());
    int requestBytes = settings.limits().requestBytes();
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.maxRequestSize = requestBytes;
    config.jetty.modifyWebSocketServletFactory(
        sockets -> {
          sockets.setMaxTextMessageSize(requestBytes);
          sockets.setMaxBinaryMessageSize(requestBytes);
        });
    config.jetty.modifyServer(
        server -> {
          server.insertHandler(gate);
          server.insertHandler(new SizeLimitHandler(requestBytes, -1));
        });
    config.jetty.addConnector((server, http) -> listen(server, http, tls, address, settings));
  }

  /** The address to give the user, once the port is known. */
  public static String url(ServerSettings settings, int port) {
    String host = settings.host();
    if (resolve(host).isAnyLocalAddress()) {
      host = settings.hostNames().isEmpty() ? "localhost" : settings.hostNames().get(0);
    }
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    String scheme = settings.tls() == null ? "http://" : "https://";
    return scheme + (bareIpv6 ? "[" + host + "]" : host) + ":" + port + "/";
  }

  private static InetAddress check(ServerSettings settings) {
    InetAddress address = resolve(settings.host());
    if (!address.isLoopbackAddress() && settings.token() == null) {
      throw new BadInputException(
          "server.host is "
              + settings.host()
              + ", which other machines can reach, so it needs a token: set UNDERTONE_TOKEN or"
              + " server.token-file, or listen on 127.0.0.1");
    }
    if (!address.isLoopbackAddress() && settings.tls() == null) {
      LoggerFactory.getLogger(Guard.class)
          .warn("Without server.tls-key-store, the token and the data cross the network readable.");
    }
    return address;
  }

  private static InetAddress resolve(String host) {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new BadInputException(
          "server.host is \""
              + host
              + "\", which is not known: give one of this machine's addresses",
          e);
    }
  }

  private static ServerConnector listen(
      Server server,
      HttpConfiguration http,
      SslContextFactory.@Nullable Server tls,
      InetAddress address,
      ServerSettings settings) {
    if (tls != null) {
      // The gate checks the host's name, and lets in addresses that no certificate lists.
      SecureRequestCustomizer secure = new SecureRequestCustomizer();
      secure.setSniHostCheck(false);
      http.addCustomizer(secure);
    }
    ServerConnector connector = new ServerConnector(server, tls, new HttpConnectionFactory(http));
    connector.setHost(address.getHostAddress());
    connector.setPort(settings.port());
    NetworkConnectionLimit limit =
        new NetworkConnectionLimit(
            CONNECTIONS_PER_CLIENT * settings.limits().clients() + CONNECTIONS_FOR_SCRIPTS,
            connector);
    limit.setEndPointIdleTimeout(IDLE_WHEN_FULL.toMillis());
    server.addBean(limit);
    try {
      connector.open();
    } catch (IOException e) {
      throw new BadInputException(whyNotListening(settings, e), e);
    }
    return connector;
  }

  private static String whyNotListening(ServerSettings settings, IOException fault) {
    String cause =
        String.valueOf((fault.getCause() == null ? fault : fault.getCause()).getMessage());
    return cause.contains("in use")
        ? "port "
            + settings.port()
            + " is in use: stop what holds it, or choose another with --port"
        : "cannot listen on %s port %s (%s): choose another with server.host or --port"
            .formatted(settings.host(), settings.port(), cause);
  }

  private static SslContextFactory.Server tls(ServerSettings.Tls settings) {
    String named = "server.tls-key-store (" + settings.keyStore() + ")";
    if (!Files.isRegularFile(settings.keyStore())) {
      throw new BadInputException(named + " is not a file: give the path of a PKCS #12 file");
    }
    try (InputStream in = Files.newInputStream(settings.keyStore())) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, settings.password().text().toCharArray());
      for (String alias : Collections.list(store.aliases())) {
        if (store.isKeyEntry(alias)) {
          SslContextFactory.Server factory = new SslContextFactory.Server();
          factory.setKeyStore(store);
          factory.setKeyStorePassword(settings.password().text());
          return factory;
        }
      }
      throw new BadInputException(named + " holds no private key: export it with its certificate");
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInputException(
          named
              + " cannot be opened: it must be a PKCS #12 file, with its password in UNDERTONE_TLS_PASSWORD",
          e);
    }
  }
}
