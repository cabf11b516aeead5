package undertone.dashboards.web;

import io.javalin.config.RoutesConfig;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.picture.PlacedPicture;

/** Gives the page the picture that a stream's task map lies on. It is too large for the socket. */
final class PictureRoute {
  private final Streams streams;
  private final Map<String, PlacedPicture> byStream = new ConcurrentHashMap<>();

  PictureRoute(Streams streams) {
    this.streams = streams;
  }

  void set(String stream, @Nullable PlacedPicture picture) {
    byStream.compute(stream, (name, earlier) -> picture);
  }

  void addTo(RoutesConfig routes) {
    routes.get(
        "/picture",
        context -> {
          StreamView view =
              streams.named(Objects.requireNonNullElse(context.queryParam("stream"), ""));
          Object answer = Collections.singletonMap("placed", byStream.get(view.description.name()));
          context.contentType("application/json; charset=utf-8").result(Json.write(answer));
        });
  }
}
