package undertone.dashboards.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.Guard;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.picture.PlacedPicture;
import undertone.spectra.results.StreamDescription;

/** The web server: the page, its socket, the JSON API and the metrics. Any thread may use it. */
public final class Dashboard implements AutoCloseable {
  private final Streams streams = new Streams();
  private final PictureRoute pictures = new PictureRoute(streams);
  private final Push push;
  private final Javalin server;
  private final String url;

  private Dashboard(ServerSettings settings, Metrics metrics, Alarms alarms, Overlays overlays) {
    Queries parts = new Queries(streams, alarms, overlays);
    push = new Push(parts::update);
    try {
      server =
          Javalin.start(
              config -> {
                Guard.install(config, settings);
                new Api(streams, parts, alarms).addTo(config.routes);
                new SampleRoutes(streams).addTo(config.routes);
                pictures.addTo(config.routes);
                addPage(config, push);
                config.routes.get(
                    "/metrics",
                    context ->
                        metrics.scrape(context.contentType(Metrics.CONTENT_TYPE).outputStream()));
              });
    } catch (RuntimeException e) {
      push.close();
      throw e;
    }
    url = Guard.url(settings, server.port());
  }

  /**
   * Starts listening. The caller still owns the metrics and alarms, and adds its streams to them.
   *
   * @throws undertone.spectra.BadInputException for a busy port or unsafe settings
   */
  public static Dashboard start(
      ServerSettings settings, Metrics metrics, Alarms alarms, Overlays overlays) {
    return new Dashboard(settings, metrics, alarms, overlays);
  }

  private static void addPage(JavalinConfig config, Push push) {
    // The processor is scarcer than the network between a monitor and its screen.
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.routes.get("/", context -> Assets.serve(context, "index.html"));
    config.routes.get("/page/{name}", context -> Assets.serve(context, context.pathParam("name")));
    config.routes.ws("/live", push::configure);
  }

  /** Where to point a browser; it ends with a slash. */
  public String url() {
    return url;
  }

  /** Shows a stream, in place of any of the same name. Once closed, it is shown as lost. */
  public StreamPage add(StreamDescription stream, StreamControls controls) {
    return streams.add(stream, controls);
  }

  /** The picture that the task map of the stream with this name lies on; null for none. */
  public void picture(String stream, @Nullable PlacedPicture picture) {
    pictures.set(stream, picture);
  }

  /** A sentence above the streams, such as what is being waited for; empty for none. */
  public void notice(String text) {
    streams.notice(text);
  }

  @Override
  public void close() {
    push.close();
    server.stop();
  }
}
