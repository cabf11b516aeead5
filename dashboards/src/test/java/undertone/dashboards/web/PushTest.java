package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import undertone.dashboards.guard.Guard;
import undertone.dashboards.guard.ServerSettings;

class PushTest {
  /** More than the sockets' buffers hold, so a client that does not read never gets it all. */
  private static final int LARGE_CHARS = 24_000_000;

  private final AtomicInteger madeForStalled = new AtomicInteger();
  private final AtomicInteger received = new AtomicInteger();
  private final Push push =
      new Push(
          request -> {
            if (!request.has("chars")) {
              return "small";
            }
            madeForStalled.incrementAndGet();
            return "x".repeat(request.path("chars").asInt());
          });
  private final Javalin server =
      Javalin.start(
          config -> {
            Guard.install(config, ServerSettings.loopback(0));
            config.routes.ws("/live", push::configure);
          });

  @AfterEach
  void stop() {
    push.close();
    server.stop();
  }

  private WebSocket connect(WebSocket.Listener listener) {
    URI address = URI.create("ws://127.0.0.1:" + server.port() + "/live");
    return HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, listener).join();
  }

  /** Has a well-behaved client served some more times, doing something before each. */
  private void serveAHealthyClient(Runnable meanwhile) {
    WebSocket healthy =
        connect(
            new WebSocket.Listener() {
              @Override
              public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                received.incrementAndGet();
                return WebSocket.Listener.super.onText(socket, text, last);
              }
            });
    for (int round = 1; round <= 4; round++) {
      int expected = round;
      meanwhile.run();
      healthy.sendText("{}", true).join();
      Browser.soon().until(() -> received.get() == expected);
    }
    healthy.abort();
  }

  @Test
  void aBrowserThatStopsAnsweringIsSentNothingMore() {
    WebSocket frozen = connect(new WebSocket.Listener() {});
    frozen.sendText("{\"chars\":10}", true).join();
    serveAHealthyClient(() -> {});
    assertThat(madeForStalled).hasValue(1);
    frozen.abort();
  }

  @Test
  void aClientThatAsksButNeverReadsHoldsOneMessageAndDelaysNoOther() {
    WebSocket deaf =
        connect(
            new WebSocket.Listener() {
              @Override
              public void onOpen(WebSocket socket) {
                // Requests no data, so nothing is read from the socket.
              }
            });
    serveAHealthyClient(() -> deaf.sendText("{\"chars\":" + LARGE_CHARS + "}", true).join());
    assertThat(madeForStalled).hasValue(1);
    deaf.abort();
  }
}
