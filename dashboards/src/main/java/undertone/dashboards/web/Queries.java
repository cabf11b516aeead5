package undertone.dashboards.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.HttpResponseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.history.StreamHistory;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Bins;

/** Answers questions about the streams, in the same way for the page's socket and for the API. */
final class Queries {
  private static final int MOST_PARTS = 200;
  private static final int MOST_COLUMNS = 1000;
  private static final double LONGEST_S = 1e9;
  private static final double DEFAULT_SPAN_S = 60;

  /** One message to the page: every current number, and the parts that it asked for, by key. */
  record Update(
      String notice,
      List<AlarmRow> alarms,
      List<StreamSummary> streams,
      Map<String, @Nullable Object> parts,
      Map<String, String> errors) {}

  private final Streams streams;
  private final Alarms alarms;
  private final Overlays overlays;

  Queries(Streams streams, Alarms alarms, Overlays overlays) {
    this.streams = streams;
    this.alarms = alarms;
    this.overlays = overlays;
  }

  Update update(JsonNode request) {
    Map<String, @Nullable Object> parts = new HashMap<>();
    Map<String, String> errors = new HashMap<>();
    JsonNode wanted = request.path("parts");
    for (int i = 0; i < Math.min(wanted.size(), MOST_PARTS); i++) {
      JsonNode query = wanted.path(i);
      String key = query.path("key").asText();
      try {
        parts.put(key, part(query.path("part").asText(), query));
      } catch (BadInputException | HttpResponseException e) {
        errors.put(key, String.valueOf(e.getMessage()));
      }
    }
    return new Update(streams.notice(), listedAlarms(), streams.summaries(), parts, errors);
  }

  private List<AlarmRow> listedAlarms() {
    return alarms.listed().stream().map(AlarmRow::of).toList();
  }

  /** Null where there is nothing current to give. */
  @Nullable Object part(String name, JsonNode query) {
    StreamView view = streams.named(query.path("stream").asText());
    return switch (name) {
      case "description" -> Description.of(view.description, overlays);
      case "sketch" -> view.sketch(query.path("measure").asText(), spanS(query));
      case "panorama" -> panorama(view, query);
      case "events" -> view.events(query.path("from_s").asDouble(), query.path("to_s").asDouble());
      case "task" -> TaskResults.contrasts(view);
      case "overlay" -> overlay(view.description.spectrumBins(), query);
      case "alarm_log" ->
          alarms.recent(view.description.name()).stream().map(AlarmRow.Change::of).toList();
      default ->
          channelPart(name, view, Streams.channelOf(view, query.path("channel").asText()), query);
    };
  }

  private static @Nullable Object channelPart(
      String name, StreamView view, int channel, JsonNode query) {
    view.controls.lookedAt();
    return switch (name) {
      case "trace" -> view.trace(channel);
      case "spectrum" -> view.spectrum(channel);
      case "spectrogram" -> view.spectrogram(channel, spanS(query));
      case "trend" -> view.trend(channel, spanS(query));
      case "averages" -> TaskResults.averages(view, channel);
      case "motifs" ->
          Map.of(
              "frequency_hz", frequenciesHz(view.description.readoutBins()),
              "motifs", view.motifsOf(channel));
      case "long_range" ->
          view.longRangeMeasures().stream().filter(m -> m.channel() == channel).toList();
      default -> throw new BadInputException("there is no part named " + name);
    };
  }

  /** The last {@code span_s} seconds up to {@code to_s} or, without that, up to now. */
  private static Map<String, Object> panorama(StreamView view, JsonNode query) {
    double toS = query.path("to_s").asDouble(view.timeS());
    double spanS = query.path("span_s").asDouble();
    if (!(spanS >= 1 && spanS <= LONGEST_S && toS >= 0 && toS <= LONGEST_S)) {
      throw new BadInputException(
          "the trends' time must lie between 0 and " + (long) LONGEST_S + " s");
    }
    int columns = Math.max(1, Math.min(MOST_COLUMNS, query.path("columns").asInt()));
    return view.panorama(toS - spanS, toS, columns);
  }

  /** At the frequencies of {@link Spectrum}. */
  private double[] overlay(Bins bins, JsonNode query) {
    Map<String, String> parameters = new LinkedHashMap<>();
    query
        .path("parameters")
        .properties()
        .forEach(p -> parameters.put(p.getKey(), p.getValue().asText()));
    double[] hz = Arrays.stream(frequenciesHz(bins)).filter(f -> f > 0).toArray();
    return overlays.power(query.path("model").asText(), parameters, hz);
  }

  private static double[] frequenciesHz(Bins bins) {
    return IntStream.range(0, bins.count()).mapToDouble(bins::frequencyHz).toArray();
  }

  private static double spanS(JsonNode query) {
    double spanS = query.has("span_s") ? query.path("span_s").asDouble(Double.NaN) : DEFAULT_SPAN_S;
    if (!(spanS > 0 && spanS <= StreamHistory.CHANNEL_REACH_S)) {
      throw new BadInputException(
          "span_s must be a number above 0 and up to " + (long) StreamHistory.CHANNEL_REACH_S);
    }
    return spanS;
  }
}
