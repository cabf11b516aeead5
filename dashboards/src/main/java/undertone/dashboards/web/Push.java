package undertone.dashboards.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.websocket.WsConfig;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import undertone.spectra.BadInputException;

/**
 * Pushes updates to browsers, on a thread of its own. A browser gets the next one only when it has
 * answered the last, saying what it wants: so a stalled one holds one message, and old values never
 * queue up on the way to be shown as new.
 */
final class Push implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Push.class);
  private static final long TICK_MS = 250;
  private static final Duration IDLE_LIMIT = Duration.ofSeconds(30);

  private static final class Client {
    private @Nullable JsonNode wanted;
    private boolean sending;

    synchronized void want(JsonNode request) {
      wanted = request;
    }

    synchronized void sent() {
      sending = false;
    }

    synchronized @Nullable JsonNode take() {
      if (sending || wanted == null) {
        return null;
      }
      JsonNode request = wanted;
      wanted = null;
      sending = true;
      return request;
    }
  }

  private final Function<JsonNode, Object> updates;
  private final Map<Session, Client> clients = new ConcurrentHashMap<>();
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "undertone-page");
            thread.setDaemon(true);
            return thread;
          });

  @SuppressWarnings("FutureReturnValueIgnored") // A tick handles its own failures.
  Push(Function<JsonNode, Object> updates) {
    this.updates = updates;
    ticker.scheduleAtFixedRate(
        () -> clients.forEach(this::serve), TICK_MS, TICK_MS, TimeUnit.MILLISECONDS);
  }

  void configure(WsConfig socket) {
    socket.onConnect(
        context -> {
          context.session.setIdleTimeout(IDLE_LIMIT);
          clients.put(context.session, new Client());
        });
    socket.onMessage(context -> hear(context.session, context.message()));
    socket.onClose(context -> clients.remove(context.session));
    socket.onError(context -> clients.remove(context.session));
  }

  private void hear(Session session, String message) {
    Client client = clients.get(session);
    try {
      if (client != null) {
        client.want(Json.readObject(message));
      }
    } catch (BadInputException e) {
      session.close(StatusCode.BAD_DATA, e.getMessage(), Callback.NOOP);
    }
  }

  private void serve(Session session, Client client) {
    JsonNode request = client.take();
    if (request == null) {
      return;
    }
    try {
      session.sendText(
          Json.write(updates.apply(request)),
          Callback.from(client::sent, failure -> session.disconnect()));
    } catch (RuntimeException e) {
      LOG.warn("The page could not be updated", e);
      session.disconnect();
    }
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    clients.keySet().forEach(session -> session.close(StatusCode.SHUTDOWN, "", Callback.NOOP));
  }
}
