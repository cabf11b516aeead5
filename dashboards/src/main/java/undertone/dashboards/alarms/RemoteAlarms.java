package undertone.dashboards.alarms;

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
    active = there.stream().map(alarm -> copy(alarm)).toList();
  }

  synchronized List<Alarm> active() {
    return active;
  }

  synchronized boolean acknowledge(long id) {
    if (active.stream().noneMatch(alarm -> alarm.id() == id)) {
      return false;
    }
    acknowledgeThere.accept(id - firstId);
    return true;
  }

  private Alarm copy(Alarm alarm) {
    return new Alarm(
        firstId + alarm.id(),
        alarm.rule(),
        alarm.kind(),
        stream,
        alarm.channels(),
        alarm.message(),
        alarm.raisedAt(),
        alarm.timeS(),
        alarm.acknowledged(),
        alarm.clearedAt(),
        alarm.clearedS());
  }

  @Override
  public void close() {
    onClose.accept(this);
  }
}
