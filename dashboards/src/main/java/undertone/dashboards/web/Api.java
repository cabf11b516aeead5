package undertone.dashboards.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.BadInputException;

/** The JSON API and the health checks: see docs/api.md. */
final class Api {
  private final Streams streams;
  private final Queries parts;
  private final Alarms alarms;

  Api(Streams streams, Queries parts, Alarms alarms) {
    this.streams = streams;
    this.parts = parts;
    this.alarms = alarms;
  }

  void addTo(RoutesConfig routes) {
    routes.get("/healthz", context -> context.result("ok\n"));
    routes.get("/readyz", this::readiness);
    routes.get("/api/streams", context -> answer(context, "streams", streams.summaries()));
    routes.get("/api/alarms", context -> answer(context, "alarms", rows(alarms.active().stream())));
    routes.get(
        "/api/alarms/unseen",
        context ->
            answer(
                context,
                "unseen",
                rows(alarms.listed().stream().filter(alarm -> alarm.clearedAt() != null))));
    routes.get("/api/alarms/log", this::alarmLog);
    for (String name : List.of("spectrum", "trend", "task")) {
      routes.get(
          "/api/" + name, context -> answer(context, name, parts.part(name, query(context))));
    }
    routes.post("/api/alarms/acknowledge", this::acknowledge);
    routes.post(
        "/api/control",
        context -> {
          Commands.run(streams, Json.readObject(context.body()));
          context.status(HttpStatus.NO_CONTENT);
        });
    routes.exception(
        BadInputException.class,
        (e, context) -> refuse(context, HttpStatus.BAD_REQUEST.getCode(), e));
    routes.exception(
        HttpResponseException.class, (e, context) -> refuse(context, e.getStatus(), e));
  }

  private void readiness(Context context) {
    List<StreamView> views = streams.all();
    if (views.stream().noneMatch(StreamView::isUp)) {
      context.status(HttpStatus.SERVICE_UNAVAILABLE).result("no stream is up\n");
    } else if (views.stream().anyMatch(Api::isMissed)) {
      context.status(HttpStatus.SERVICE_UNAVAILABLE).result("a stream is not up\n");
    } else {
      context.result("ready\n");
    }
  }

  /** Only this monitor's own streams count: another node answers for its own. */
  private static boolean isMissed(StreamView view) {
    return view.controls.patient().isPresent() && !view.departed() && !view.isUp();
  }

  private static List<AlarmRow> rows(Stream<Alarm> listed) {
    return listed.map(AlarmRow::of).toList();
  }

  private void alarmLog(Context context) {
    String stream = context.queryParam("stream");
    List<Alarm.Event> events =
        stream == null ? alarms.recent() : alarms.recent(streams.named(stream).description.name());
    answer(context, "log", events.stream().map(AlarmRow.Change::of).toList());
  }

  private void acknowledge(Context context) {
    JsonNode id = Json.readObject(context.body()).path("id");
    if (!id.isIntegralNumber() || !id.canConvertToLong()) {
      throw new BadInputException("id must be the number of an alarm; /api/alarms lists them");
    }
    if (!alarms.acknowledge(id.asLong())) {
      throw new NotFoundResponse("that alarm is no longer active");
    }
    context.status(HttpStatus.NO_CONTENT);
  }

  private static JsonNode query(Context context) {
    ObjectNode query = JsonNodeFactory.instance.objectNode();
    context.queryParamMap().keySet().forEach(name -> query.put(name, context.queryParam(name)));
    return query;
  }

  static void answer(Context context, String name, @Nullable Object value) {
    json(context, Collections.singletonMap(name, value));
  }

  private static void refuse(Context context, int status, Exception reason) {
    json(context.status(status), Map.of("error", String.valueOf(reason.getMessage())));
  }

  private static void json(Context context, Object value) {
    context.contentType("application/json; charset=utf-8").result(Json.write(value));
  }
}
