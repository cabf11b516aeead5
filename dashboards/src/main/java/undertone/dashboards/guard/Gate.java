package undertone.dashboards.guard;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Stands before every route, file and socket, so that none can be left unguarded. */
final class Gate extends Handler.Wrapper {
  static final String POLICY_HEADER = "Content-Security-Policy";

  private static final String POLICY =
      "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none';"
          + " form-action 'self'; frame-ancestors 'none'";

  /** Only a name can be pointed at this machine by a stranger's DNS, so any number will do. */
  private static final Pattern NUMERIC = Pattern.compile("\\d+(\\.\\d+){3}|\\[[0-9a-f:.]+]");

  private final Set<String> hostNames = new HashSet<>();
  private final @Nullable Login login;
  private final int mostClients;
  private final Set<EndPoint> clients = new HashSet<>();

  Gate(ServerSettings settings, @Nullable Login login) {
    this.login = login;
    mostClients = settings.limits().clients();
    hostNames.add("localhost");
    hostNames.add(settings.host().toLowerCase(Locale.ROOT));
    settings.hostNames().forEach(name -> hostNames.add(name.toLowerCase(Locale.ROOT)));
  }

  @Override
  public boolean handle(Request request, Response response, Callback done) throws Exception {
    protect(response.getHeaders());
    if (!knowsHost(request)) {
      return refuse(
          response,
          done,
          HttpStatus.FORBIDDEN_403,
          "This server does not go by that name. Use its address, or add the name to server.host-names.");
    }
    if (fromAnotherSite(request)) {
      return refuse(
          response, done, HttpStatus.FORBIDDEN_403, "Other sites' pages may not use this server.");
    }
    if (request.getHeaders().contains(HttpHeader.TRANSFER_ENCODING)) {
      // A body of stated length is refused before it is read, if it is too large.
      return refuse(response, done, HttpStatus.LENGTH_REQUIRED_411, "Send a Content-Length.");
    }
    if (login != null && Login.PATH.equals(request.getHttpURI().getPath())) {
      login.answer(request, response, done);
      return true;
    }
    if (login != null && !login.admits(request)) {
      return askForToken(request, response, done);
    }
    if (staysOpen(request.getHeaders()) && !seat(request)) {
      return refuse(
          response,
          done,
          HttpStatus.SERVICE_UNAVAILABLE_503,
          "Too many pages are open. Close one, or raise server.max-clients.");
    }
    return super.handle(request, response, done);
  }

  private static void protect(HttpFields.Mutable headers) {
    headers.put(POLICY_HEADER, POLICY);
    headers.put("X-Content-Type-Options", "nosniff");
    headers.put("Cross-Origin-Resource-Policy", "same-origin");
    // With no-referrer, a browser would send the login form with "Origin: null".
    headers.put("Referrer-Policy", "same-origin");
    headers.put(HttpHeader.CACHE_CONTROL, "no-store");
  }

  private boolean knowsHost(Request request) {
    String host = Request.getServerName(request).toLowerCase(Locale.ROOT);
    return hostNames.contains(host) || NUMERIC.matcher(host).matches();
  }

  /** Either scheme will do, since a proxy may add the TLS. */
  private static boolean fromAnotherSite(Request request) {
    HttpFields headers = request.getHeaders();
    String origin = headers.get(HttpHeader.ORIGIN);
    if (origin != null) {
      String host = headers.get(HttpHeader.HOST);
      return !origin.equalsIgnoreCase("https://" + host)
          && (request.isSecure() || !origin.equalsIgnoreCase("http://" + host));
    }
    String site = headers.get("Sec-Fetch-Site");
    boolean followsLink =
        request.getMethod().equals("GET") && "navigate".equals(headers.get("Sec-Fetch-Mode"));
    return site != null && !site.equals("same-origin") && !site.equals("none") && !followsLink;
  }

  private static boolean askForToken(Request request, Response response, Callback done) {
    if (request.getMethod().equals("GET")
        && request.getHeaders().contains(HttpHeader.ACCEPT, "text/html")) {
      redirect(response, done, Login.PATH);
      return true;
    }
    response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer realm=\"undertone\"");
    return refuse(
        response,
        done,
        HttpStatus.UNAUTHORIZED_401,
        "Send the token as \"Authorization: Bearer TOKEN\", or log in at /login.");
  }

  private static boolean staysOpen(HttpFields headers) {
    return headers.contains(HttpHeader.UPGRADE, "websocket")
        || headers.contains(HttpHeader.ACCEPT, "text/event-stream");
  }

  /** Gives the request's connection one of the clients' places, until it closes. */
  private boolean seat(Request request) {
    EndPoint connection = request.getConnectionMetaData().getConnection().getEndPoint();
    synchronized (clients) {
      clients.removeIf(other -> !other.isOpen() || other.equals(connection));
      return clients.size() < mostClients && clients.add(connection);
    }
  }

  static void redirect(Response response, Callback done, String path) {
    response.setStatus(HttpStatus.SEE_OTHER_303);
    response.getHeaders().put(HttpHeader.LOCATION, path);
    done.succeeded();
  }

  private static boolean refuse(Response response, Callback done, int status, String why) {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
    Content.Sink.write(response, true, why + "\n", done);
    return true;
  }
}
