package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;

/** Turns one watch's changes into one alarm that is raised, acknowledged and cleared. */
final class Annunciator {
  private final Watch watch;
  private final String stream;
  private final AlarmLog log;
  private final BitSet announced = new BitSet();

  /** Kept until the alarm clears, so that a channel near its limit does not sound it again. */
  private final BitSet acknowledged = new BitSet();

  private Optional<Alarm> raised = Optional.empty();
  private long timesRaised;

  Annunciator(Watch watch, String stream, AlarmLog log) {
    this.watch = watch;
    this.stream = stream;
    this.log = log;
  }

  /** Follows the watch. It allocates nothing unless something has changed. */
  void update() {
    if (watch.broken.isEmpty()) {
      if (raised.isPresent()) {
        clear();
      }
    } else if (raised.isEmpty()) {
      timesRaised++;
      announce(Alarm.Change.RAISED, log.nextId(), Instant.now());
    } else if (!covers(announced)) {
      announce(Alarm.Change.SPREAD, raised.get().id(), raised.get().raisedAt());
    }
  }

  private void announce(Alarm.Change change, long id, Instant raisedAt) {
    announced.or(watch.broken);
    Alarm alarm = describe(id, raisedAt);
    raised = Optional.of(alarm);
    log.add(change, alarm);
  }

  void clear() {
    raised.ifPresent(alarm -> log.add(Alarm.Change.CLEARED, alarm));
    raised = Optional.empty();
    announced.clear();
    acknowledged.clear();
  }

  boolean acknowledge(long id) {
    if (raised.isEmpty() || raised.get().id() != id) {
      return false;
    }
    if (!covers(acknowledged)) {
      acknowledged.or(watch.broken);
      announce(Alarm.Change.ACKNOWLEDGED, id, raised.get().raisedAt());
    }
    return true;
  }

  Optional<Alarm> alarm() {
    return raised.map(alarm -> describe(alarm.id(), alarm.raisedAt()));
  }

  Alarm.Standing standing() {
    boolean active = raised.isPresent();
    int channels = watch.labels.isEmpty() ? 0 : watch.broken.cardinality();
    return new Alarm.Standing(
        stream,
        watch.name,
        watch.kind,
        active,
        active && !covers(acknowledged),
        channels,
        timesRaised);
  }

  private Alarm describe(long id, Instant raisedAt) {
    return new Alarm(
        id,
        watch.name,
        watch.kind,
        stream,
        watch.channels(),
        watch.message(),
        raisedAt,
        covers(acknowledged));
  }

  private boolean covers(BitSet channels) {
    for (int c = watch.broken.nextSetBit(0); c >= 0; c = watch.broken.nextSetBit(c + 1)) {
      if (!channels.get(c)) {
        return false;
      }
    }
    return true;
  }
}
