package undertone.dashboards.alarms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A real receiver on loopback. */
class WebhookTest {
  private final List<JsonNode> taken = new CopyOnWriteArrayList<>();
  private volatile ToIntFunction<JsonNode> answer = post -> 204;
  private volatile String authorization;
  private HttpServer receiver;
  private Alarms alarms;

  @BeforeEach
  void start() throws IOException {
    receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        exchange -> {
          authorization = exchange.getRequestHeaders().getFirst("Authorization");
          JsonNode post = new ObjectMapper().readTree(exchange.getRequestBody());
          int status = answer.applyAsInt(post);
          if (status == 204) {
            taken.add(post);
          }
          exchange.sendResponseHeaders(status, -1);
          exchange.close();
        });
    receiver.start();
    URI address =
        URI.create("http://ward:pw@127.0.0.1:" + receiver.getAddress().getPort() + "/key");
    alarms = new Alarms(new AlarmSettings(1, 1, 1, 0, address, List.of()), () -> 0, line -> {});
  }

  @AfterEach
  void stop() {
    alarms.close();
    receiver.stop(0);
  }

  private void until(Callable<Boolean> condition) {
    await()
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              alarms.tick();
              return condition.call();
            });
  }

  private List<String> heard() {
    return taken.stream()
        .map(post -> post.get("rule").asText() + " " + post.get("change").asText())
        .toList();
  }

  @Test
  void aFailingReceiverIsAnAlarmAndGetsEverythingInOrderOnceItIsBack() {
    answer = post -> 503;
    alarms.fault("bed \"1\" <!all>", "node-lost", "Gone.");
    alarms.fault("bed \"1\" <!all>", "node-lost", "");
    until(() -> !alarms.active().isEmpty());
    assertThat(alarms.active().get(0).message())
        .contains("127.0.0.1", "status 503")
        .doesNotContain("pw", "key");
    answer = post -> 204;
    until(() -> taken.size() == 4);
    assertThat(heard())
        .containsExactly(
            "node-lost raised",
            "node-lost cleared",
            "webhook-fault raised",
            "webhook-fault cleared");
    assertThat(taken.get(0).get("stream").asText()).isEqualTo("bed \"1\" <!all>");
    assertThat(taken.get(0).get("text").asText()).contains("Gone.").doesNotContain("<");
    assertThat(authorization)
        .isEqualTo("Basic " + Base64.getEncoder().encodeToString("ward:pw".getBytes(UTF_8)));
  }

  @Test
  void aStalledReceiverHoldsNothingUpAndLosesOnlyTheOldest() {
    CompletableFuture<Integer> stalled = new CompletableFuture<>();
    answer = post -> stalled.join();
    int streams = Webhook.MOST_WAITING + 50;
    for (int i = 1; i <= streams; i++) {
      alarms.fault("bed " + i, "node-lost", "Gone.");
      alarms.tick();
    }
    stalled.complete(204);
    until(
        () ->
            taken.stream().anyMatch(post -> post.get("stream").asText().equals("bed " + streams)));
    assertThat(taken.get(taken.size() - 1).get("dropped").asInt()).isBetween(49, 51);
  }

  @Test
  void aMessageThatIsRefusedForGoodDoesNotBlockTheNext() {
    answer = post -> post.get("stream").asText().equals("odd") ? 400 : 204;
    alarms.fault("odd", "node-lost", "Gone.");
    alarms.fault("plain", "node-lost", "Gone.");
    until(() -> !taken.isEmpty());
    assertThat(taken.get(0).get("dropped").asInt()).isOne();
  }
}
