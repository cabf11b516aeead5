package undertone.dashboards.alarms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Posts alarm events to a receiver, in order and at least once, on a thread of its own. */
final class Webhook implements AutoCloseable {
  static final int MOST_WAITING = 256;

  private static final int FORMAT = 1;
  private static final int TRIES_BEFORE_ALARM = 3;
  private static final Duration FIRST_RETRY = Duration.ofMillis(500);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(15);
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final long CLOSE_MILLIS = 2000;

  /** These refuse one message for good, which must not hold up those behind it. */
  private static final Set<Integer> REFUSED = Set.of(400, 413, 422);

  private record Failure(String cause, boolean lasting) {}

  private final URI address;
  private final Consumer<String> trouble;
  private final Thread thread = new Thread(this::deliverUntilClosed, "undertone-webhook");
  private final Deque<Alarm.Event> queue = new ArrayDeque<>();
  private long dropped;
  private volatile boolean closed;

  /** Tells its trouble as a sentence, and an empty one when it has passed. */
  Webhook(URI address, Consumer<String> trouble) {
    this.address = address;
    this.trouble = trouble;
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Never waits. Where the queue is full the oldest event goes, since the newest say what holds.
   */
  synchronized void offer(Alarm.Event event) {
    queue.removeIf(event::supersedes);
    queue.addLast(event);
    if (queue.size() > MOST_WAITING) {
      queue.removeFirst();
      dropped++;
    }
    notifyAll();
  }

  /** Null once it is closed and empty. */
  private synchronized Alarm.@Nullable Event next() throws InterruptedException {
    while (queue.isEmpty() && !closed) {
      wait();
    }
    return queue.poll();
  }

  private void deliverUntilClosed() {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    try {
      for (Alarm.Event event = next(); event != null; event = next()) {
        deliver(client, event);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(HttpClient client, Alarm.Event event) throws InterruptedException {
    long retryMillis = FIRST_RETRY.toMillis();
    for (int tries = 1; ; tries++) {
      Failure failure = post(client, event);
      if (failure == null) {
        trouble.accept("");
        return;
      }
      if (tries >= TRIES_BEFORE_ALARM) {
        // The host alone: the rest of such an address is often its password.
        trouble.accept(
            "Alarms are not reaching the webhook at %s: %s. Check alarms.webhook and the receiver."
                .formatted(address.getHost(), failure.cause));
        if (failure.lasting) {
          synchronized (this) {
            dropped++;
          }
          return;
        }
      }
      Thread.sleep(retryMillis);
      retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY.toMillis());
    }
  }

  /** Null where the receiver took it. */
  private @Nullable Failure post(HttpClient client, Alarm.Event event) throws InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body(event)));
    if (address.getUserInfo() != null) {
      String secret = Base64.getEncoder().encodeToString(address.getUserInfo().getBytes(UTF_8));
      request.header("Authorization", "Basic " + secret);
    }
    // A request's own timeout ends with the headers, and a receiver may stall after them.
    CompletableFuture<HttpResponse<Void>> answer =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
    try {
      int status = answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS).statusCode();
      return status / 100 == 2
          ? null
          : new Failure("it answers with status " + status, REFUSED.contains(status));
    } catch (TimeoutException late) {
      return new Failure(cause(late), false);
    } catch (ExecutionException failed) {
      return new Failure(cause(failed.getCause()), false);
    } finally {
      answer.cancel(true);
    }
  }

  private static String cause(@Nullable Throwable fault) {
    if (fault instanceof TimeoutException || fault instanceof HttpTimeoutException) {
      return "it does not answer within " + TIMEOUT.toSeconds() + " s";
    } else if (fault instanceof SSLException) {
      return "TLS fails, as it does with a certificate that Java does not trust";
    }
    return fault instanceof ConnectException ? "it cannot be reached" : "the connection breaks";
  }

  private synchronized String body(Alarm.Event event) {
    Alarm alarm = event.alarm();
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("version", FORMAT);
    json.put("change", event.change().word()).put("at", event.at().toString());
    json.put("id", alarm.id()).put("rule", alarm.rule()).put("kind", alarm.kind().word());
    json.put("stream", alarm.stream());
    alarm.channels().forEach(json.putArray("channels")::add);
    json.put("message", alarm.message()).put("raised_at", alarm.raisedAt().toString());
    json.put("acknowledged", alarm.acknowledged()).put("dropped", dropped);
    // Chat services show this field as it is, and read <...> in it as a link or a mention.
    return json.put("text", AlarmLines.line(event).replace('<', '‹').replace('>', '›')).toString();
  }

  /** Gives what is queued a moment to leave. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    thread.interrupt();
  }
}
