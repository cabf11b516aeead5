package undertone.dashboards.web;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, from the jar. */
final class Assets {
  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|js|css|svg)");
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARIES =
      Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private Assets() {}

  static void serve(Context context, String name) throws IOException {
    Matcher matcher = NAME.matcher(name);
    String path = LIBRARIES.getOrDefault(name, "/undertone/page/" + name);
    try (InputStream in = matcher.matches() ? Assets.class.getResourceAsStream(path) : null) {
      if (in == null) {
        throw new NotFoundResponse("there is no such file");
      }
      context.contentType(TYPES.get(matcher.group(1)) + "; charset=utf-8");
      context.result(in.readAllBytes());
    }
  }
}
