package undertone.dashboards.alarms;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
import org.slf4j.LoggerFactory;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;

/** The alarms of every stream. Any thread may use it. */
public final class Alarms implements AutoCloseable {
  private static final long TICK_MILLIS = 250;

  private final AlarmSettings settings;
  private final LongSupplier nanos;
  private final AlarmLog log;
  private final Map<String, StreamAlarms> streams = new ConcurrentSkipListMap<>();
  private final Set<RemoteAlarms> elsewhere = ConcurrentHashMap.newKeySet();
  private final AtomicLong ranges = new AtomicLong();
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
    this.log = new AlarmLog(logLines);
  }

  /** Watches a stream, in place of any of the same name, until the listener is closed. */
  public ResultListener add(StreamDescription stream) {
    StreamAlarms alarms =
        new StreamAlarms(stream, settings, log, nanos, gone -> streams.remove(stream.name(), gone));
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

  /** The most pressing first: unacknowledged, then physiological, then newest. */
  public List<Alarm> active() {
    return Stream.concat(
            streams.values().stream().map(StreamAlarms::active),
            elsewhere.stream().map(RemoteAlarms::active))
        .flatMap(List::stream)
        .sorted(
            Comparator.comparing(Alarm::acknowledged)
                .thenComparing(Alarm::kind)
                .thenComparing(Alarm::id, Comparator.reverseOrder()))
        .toList();
  }

  /** False where no such alarm is active. An acknowledged alarm stays until its cause has gone. */
  public boolean acknowledge(long id) {
    return streams.values().stream().anyMatch(stream -> stream.acknowledge(id))
        || elsewhere.stream().anyMatch(stream -> stream.acknowledge(id));
  }

  /** The latest events, newest first: they show what came and went while nobody was looking. */
  public List<Alarm.Event> recent() {
    return log.recent();
  }

  /** Every rule of every stream. */
  public List<Alarm.Standing> standings() {
    return streams.values().stream().flatMap(stream -> stream.standings().stream()).toList();
  }

  void tick() {
    streams.values().forEach(StreamAlarms::tick);
    log.flush(nanos.getAsLong(), false);
  }

  @Override
  public void close() {
    timer.shutdownNow();
    log.flush(nanos.getAsLong(), true);
  }
}
