package undertone.dashboards.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.concurrent.CompletionException;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.FormFields;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import undertone.dashboards.plot.Html;

/** Knows a client by its bearer header or its cookie, and gives a browser that cookie. */
final class Login {
  static final String PATH = "/login";

  private static final String BEARER = "Bearer ";
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self';"
          + " frame-ancestors 'none'";
  private static final String FORM =
      """
      <form method="post" action="/login"><p><label>Token
      <input name="token" type="password" size="48" autocomplete="current-password" required
      autofocus></label> <button>Log in</button></p></form>
      """;

  private final Token token;

  Login(Token token) {
    this.token = token;
  }

  boolean admits(Request request) {
    String header = request.getHeaders().get(HttpHeader.AUTHORIZATION);
    if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return token.is(header.substring(BEARER.length()).strip());
    }
    String name = cookieName(request);
    return Request.getCookies(request).stream()
        .anyMatch(c -> c.getName().equals(name) && token.honours(c.getValue(), Instant.now()));
  }

  /** Answers a request for {@link #PATH}. */
  void answer(Request request, Response response, Callback done) {
    if (!request.getMethod().equals("POST")) {
      showForm(response, done, HttpStatus.OK_200, "");
    } else if (token.is(offered(request))) {
      Response.addCookie(
          response,
          HttpCookie.build(cookieName(request), token.issuePass(Instant.now()))
              .path("/")
              .httpOnly(true)
              .secure(request.isSecure())
              .sameSite(HttpCookie.SameSite.STRICT)
              .build());
      Gate.redirect(response, done, "/");
    } else {
      showForm(response, done, HttpStatus.FORBIDDEN_403, Html.caution("That is not the token."));
    }
  }

  private static String offered(Request request) {
    try {
      String text = FormFields.getFields(request).getValue("token");
      return text == null ? "" : text.strip();
    } catch (CompletionException | IllegalArgumentException | IllegalStateException notAForm) {
      return "";
    }
  }

  /** Browsers share cookies between ports, and one machine may run several monitors. */
  private static String cookieName(Request request) {
    return "undertone-" + Request.getLocalPort(request);
  }

  private static void showForm(Response response, Callback done, int status, String cautionHtml) {
    String body =
        Html.element("h1", "Undertone")
            + Html.note("Enter the token that this monitor was started with.")
            + cautionHtml
            + FORM;
    response.setStatus(status);
    response.getHeaders().put(Gate.POLICY_HEADER, POLICY);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/html; charset=utf-8");
    response.write(true, UTF_8.encode(Html.page("Log in to Undertone", body)), done);
  }
}
