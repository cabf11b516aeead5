package undertone.dashboards.alarms;

import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import undertone.spectra.results.StreamDescription;

/** The alarms of every stream. Any thread may use it. */
public final class Alarms implements AutoCloseable {
  private static final long TICK_MILLIS = 250;

  private final AlarmSettings settings;
  private final LongSupplier nanos;
  private final AlarmLog log = new AlarmLog();
  private final SetFaults setFaults = new SetFaults(log);
  private final AlarmLines lines;
  private final @Nullable Webhook webhook;
  private final Map<String, StreamAlarms> streams = new ConcurrentSkipListMap<>();
  private final Set<RemoteAlarms> elsewhere = ConcurrentHashMap.newKeySet();
  private final AtomicLong ranges = new AtomicLong();
  private boolean logged = true;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "alarms");
            thread.setDaemon(true);
            return thread;
          });

  @SuppressWarnings("FutureReturnValueIgnored") // It repeats until close() and has no result.
  public Alarms(AlarmSettings settings) {
    this(settings, System::nanoTime, LoggerFactory.getLogger(Alarms.class)::warn);
    timer.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** On a given clock, for a caller who will {@link #tick}. */
  Alarms(AlarmSettings settings, LongSupplier nanos, Consumer<String> logLines) {
    this.settings = settings;
    this.nanos = nanos;
    lines = new AlarmLines(logLines);
    URI address = settings.webhook();
    Consumer<String> trouble = text -> setFaults.set("", AlarmSettings.WEBHOOK_FAULT, text);
    webhook = address == null ? null : new Webhook(address, trouble);
    if (webhook != null) {
      trouble.accept(""); // So that its metric is there from the start.
    }
  }

  /** Watches a stream, in place of any of the same name, until the listener is closed. */
  public StreamAlarms add(StreamDescription stream) {
    return add(stream, SavedAlarms.NONE);
  }

  /** Likewise, carrying on from an earlier watch of it. */
  public StreamAlarms add(StreamDescription stream, SavedAlarms saved) {
    StreamAlarms alarms =
        new StreamAlarms(
            stream,
            settings,
            saved,
            log,
            setFaults,
            nanos,
            gone -> streams.remove(stream.name(), gone));
    streams.put(stream.name(), alarms);
    return alarms;
  }

  /** Shows the alarms of a stream that another node watches, until the result is closed. */
  public RemoteAlarms addElsewhere(String stream, LongConsumer acknowledgeThere) {
    RemoteAlarms added =
        new RemoteAlarms(ranges.incrementAndGet(), stream, acknowledgeThere, elsewhere::remove);
    elsewhere.add(added);
    return added;
  }

  /**
   * Sets a technical alarm that no stream's results show.
   *
   * @param stream empty for the whole monitor
   * @param message empty to clear it
   */
  public void fault(String stream, String rule, String message) {
    setFaults.set(stream, rule, message);
  }

  /** Those whose cause still holds, the most pressing first. */
  public List<Alarm> active() {
    return listed().stream().filter(alarm -> alarm.clearedAt() == null).toList();
  }

  /**
   * The active alarms, and those that cleared before anyone acknowledged them. The most pressing
   * come first: unacknowledged, then active, then physiological, then newest.
   */
  public List<Alarm> listed() {
    return Stream.of(
            streams.values().stream().map(StreamAlarms::active),
            elsewhere.stream().map(RemoteAlarms::active),
            Stream.of(setFaults.active(), log.unseen()))
        .flatMap(lists -> lists.flatMap(List::stream))
        .sorted(
            Comparator.comparing(Alarm::acknowledged)
                .thenComparing(alarm -> alarm.clearedAt() != null)
                .thenComparing(Alarm::kind)
                .thenComparing(Alarm::id, Comparator.reverseOrder()))
        .toList();
  }

  /** False where no such alarm is listed. An acknowledged alarm stays until its cause has gone. */
  public boolean acknowledge(long id) {
    return streams.values().stream().anyMatch(stream -> stream.acknowledge(id))
        || elsewhere.stream().anyMatch(stream -> stream.acknowledge(id))
        || setFaults.acknowledge(id)
        || log.acknowledge(id);
  }

  /** The latest events, newest first: they show what came and went while nobody was looking. */
  public List<Alarm.Event> recent() {
    return log.recent();
  }

  /** Those of one stream and of the whole monitor. */
  public List<Alarm.Event> recent(String stream) {
    return recent().stream()
        .filter(event -> List.of("", stream).contains(event.alarm().stream()))
        .toList();
  }

  /** Takes the events of an earlier run, oldest first. */
  public void restoreLog(List<Alarm.Event> earlier) {
    log.restore(earlier);
  }

  /** Ends a stream's alarms and forgets its past ones, as for a new patient. */
  public void forget(String stream) {
    Optional.ofNullable(streams.get(stream)).ifPresent(StreamAlarms::withdrawAll);
    log.forget(stream);
  }

  /** Every rule of every stream. */
  public List<Alarm.Standing> standings() {
    return Stream.concat(
            streams.values().stream().flatMap(stream -> stream.standings().stream()),
            setFaults.standings().stream())
        .toList();
  }

  void tick() {
    streams.values().forEach(StreamAlarms::tick);
    tell(false);
  }

  private synchronized void tell(boolean atEnd) {
    List<Alarm.Event> events = log.takeWaiting();
    if (webhook != null) {
      events.forEach(webhook::offer);
    }
    if (logged) {
      lines.write(events, nanos.getAsLong(), atEnd);
    }
  }

  /** For the alarms of a finished recording: the log would stamp them with the present time. */
  public synchronized void keepOutOfLog() {
    logged = false;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    tell(true);
    if (webhook != null) {
      webhook.close();
    }
  }
}
