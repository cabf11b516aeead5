package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** The alarms of a stream that another node watches: shown and acknowledged here, not exported. */
public final class RemoteAlarms implements AutoCloseable {
  /** The nodes' ids overlap, so each stream's are moved to a range of their own. */
  private static final int RANGE_BITS = 32;

  private final long firstId;
  private final String stream;
  private final LongConsumer acknowledgeThere;
  private final Consumer<RemoteAlarms> onClose;
  private List<Alarm> active = List.of();

  RemoteAlarms(
      long range, String stream, LongConsumer acknowledgeThere, Consumer<RemoteAlarms> onClose) {
    firstId = range << RANGE_BITS;
    this.stream = stream;
    this.acknowledgeThere = acknowledgeThere;
    this.onClose = onClose;
  }

  /** The alarms that are active there. */
  public synchronized void show(List<Alarm> there) {
    active =
        there.stream()
            .map(alarm -> copy(alarm, firstId + 1 + alarm.id(), alarm.acknowledged()))
            .toList();
  }

  /** Nothing is known of them any more, which is an alarm of its own. */
  public synchronized void lost(String message) {
    if (active.isEmpty() || active.get(0).id() != firstId) {
      active =
          List.of(
              new Alarm(
                  firstId,
                  "node-lost",
                  Alarm.Kind.TECHNICAL,
                  stream,
                  List.of(),
                  message,
                  Instant.now(),
                  Double.NaN,
                  false,
                  null,
                  Double.NaN));
    }
  }

  synchronized List<Alarm> active() {
    return active;
  }

  synchronized boolean acknowledge(long id) {
    if (active.stream().noneMatch(alarm -> alarm.id() == id)) {
      return false;
    }
    if (id == firstId) {
      active = List.of(copy(active.get(0), id, true));
    } else {
      acknowledgeThere.accept(id - firstId - 1);
    }
    return true;
  }

  private Alarm copy(Alarm alarm, long id, boolean acknowledged) {
    return new Alarm(
        id,
        alarm.rule(),
        alarm.kind(),
        stream,
        alarm.channels(),
        alarm.message(),
        alarm.raisedAt(),
        alarm.timeS(),
        acknowledged,
        alarm.clearedAt(),
        alarm.clearedS());
  }

  @Override
  public void close() {
    onClose.accept(this);
  }
}
