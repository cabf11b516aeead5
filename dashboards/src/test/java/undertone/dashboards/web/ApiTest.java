package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.dashboards.guard.ServerSettings;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ResultListener;

class ApiTest {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Rig rig = new Rig("bed/1", List.of("O1", "O2"));

  @AfterEach
  void stop() {
    rig.close();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(rig.dashboard.url() + path));
  }

  private HttpResponse<String> get(String path) throws Exception {
    return CLIENT.send(request(path).build(), HttpResponse.BodyHandlers.ofString());
  }

  private HttpResponse<String> post(String path, String body) throws Exception {
    HttpRequest request = request(path).POST(HttpRequest.BodyPublishers.ofString(body)).build();
    return CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
  }

  private JsonNode json(String path) throws Exception {
    return Json.readObject(get(path).body());
  }

  @Test
  void givesCurrentValuesAndNullForAnUnknownOne() throws Exception {
    rig.feed.withhold(1, Quality.CLIPPED);
    Browser.soon().until(() -> get("api/streams").body().contains("clipped"));
    JsonNode stream = json("api/streams").at("/streams/0");
    assertThat(stream.path("state").asText()).isEqualTo("up");
    assertThat(stream.at("/channels/0").toString())
        .startsWith(
            """
            {"channel":"O1","quality":"ok","rule":"","exponent":2.0,\
            "exponent_se":0.05,"amplitude_log10":1.5,\
            "amplitude_se":0.02,"knee_hz":null,"floor_log10":-2.0,"peaks":[{"centre_hz":10.0,\
            "width_hz":2.0,"height_db":9.0,"power_uv2":400.0,"harmonic_of_hz":null}],\
            "broadband_quality":"ok",\
            "broadband_db":0.0,"bedside":{"quality":\
            """);
    assertThat(stream.at("/channels/1/exponent").isNull()).isTrue();
    assertThat(json("api/spectrum?channel=O2").path("spectrum").isNull()).isTrue();
    assertThat(json("api/spectrum?channel=O1").at("/spectrum/broadband/9").asDouble())
        .isEqualTo(31.62278);
    assertThat(
            json("api/trend?stream=bed%2F1&channel=O1&span_s=600")
                .at("/trend/windows/exponent/0")
                .asDouble())
        .isEqualTo(2);
    assertThat(get("api/task").body()).isEqualTo("{\"task\":[]}");
    assertThat(get("metrics").body()).contains("undertone_exponent{");
  }

  @Test
  void givesSamplesAndTheBedsideMeasures() throws Exception {
    Browser.soon()
        .until(
            () ->
                json("api/streams").at("/streams/0/channels/1/bedside/aeeg_high_uv").asDouble()
                    == 20);
    assertThat(json("api/trend?channel=O2").at("/trend/bedside/aeeg_low_uv/0").asDouble())
        .isEqualTo(8);
    JsonNode samples = json("api/samples?from_s=0.5&to_s=0.75").path("samples");
    assertThat(samples.path("rate_hz").asDouble()).isEqualTo(Feed.RATE_HZ);
    assertThat(samples.path("from_s").asDouble()).isEqualTo(0.5);
    assertThat(samples.findValuesAsText("channel")).containsExactly("O1", "O2");
    assertThat(samples.at("/channels/1/microvolts")).hasSize(100);
    assertThat(samples.at("/channels/1/microvolts/7").floatValue())
        .isEqualTo((float) rig.feed.uv[1][7], within(1e-4f));
    assertThat(
            json("api/samples?from_s=9000&to_s=9001")
                .at("/samples/channels/0/microvolts")
                .toString())
        .isEqualTo("[]");
  }

  @Test
  void isHealthyAlwaysButReadyOnlyWhileAStreamIsUp() throws Exception {
    assertThat(get("readyz").statusCode()).isEqualTo(200);
    rig.tell(ResultListener::close);
    assertThat(get("readyz").statusCode()).isEqualTo(503);
    assertThat(get("healthz").statusCode()).isEqualTo(200);
    assertThat(json("api/streams").at("/streams/0/state").asText()).isEqualTo("down");
    assertThat(post("api/control", "{\"action\":\"calibrate\"}").statusCode()).isEqualTo(409);
  }

  @Test
  void aStreamAddedAgainTakesItsOwnPlace() throws Exception {
    rig.dashboard.add(rig.feed.description, rig.feed);
    rig.tell(ResultListener::close);
    assertThat(json("api/streams").findValuesAsText("state")).containsExactly("waiting");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          api/trend?channel=O3                |                                     | 404 | no channel 'O3'
          api/trend?stream=x&channel=O1       |                                     | 404 | no stream named 'x'
          api/trend?channel=O1&span_s=NaN     |                                     | 400 | span_s must be
          api/samples?to_s=1                  |                                     | 400 | from_s must be
          api/samples?from_s=0&to_s=1e99      |                                     | 400 | to_s must be
          api/samples?from_s=2&to_s=1         |                                     | 400 | must lie after from_s
          api/samples?from_s=0&to_s=61        |                                     | 400 | at most 60.0 s
          page/..%2FDashboard.class           |                                     | 404 | no such file
          page/types.d.ts                     |                                     | 404 | no such file
          api/control                         | {                                   | 400 | not valid JSON
          api/control                         | []                                  | 400 | one JSON object
          api/control                         | {"action":"fly"}                    | 400 | action must be one of
          api/control                         | {"action":"note","text":" "}        | 400 | text must have
          api/control                         | {"action":"seek","time_s":601}      | 400 | time_s must be
          api/control                         | {"action":"speed","factor":0}       | 400 | factor must be
          api/alarms/acknowledge              | {"id":"all"}                        | 400 | id must be
          api/alarms/acknowledge              | {"id":99}                           | 404 | no longer active
          """)
  void refusesABadRequestByName(String path, String body, int status, String reason)
      throws Exception {
    HttpResponse<String> response = body == null ? get(path) : post(path, body);
    assertThat(response.statusCode()).isEqualTo(status);
    assertThat(Json.readObject(response.body()).path("error").asText()).contains(reason);
    assertThat(rig.feed.commands).isEmpty();
  }

  @Test
  void aLiveStreamCannotPause() throws Exception {
    rig.feed.replay = false;
    assertThat(post("api/control", "{\"action\":\"pause\"}").statusCode()).isEqualTo(409);
  }

  @Test
  void aBusyPortIsRefusedInOneLine() {
    assertThatThrownBy(
            () ->
                Dashboard.start(
                    ServerSettings.loopback(rig.port()), rig.metrics, rig.alarms, Overlays.NONE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("in use");
  }
}
