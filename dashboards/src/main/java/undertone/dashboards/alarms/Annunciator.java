package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** Turns one watch's changes into one alarm that is raised, acknowledged and cleared. */
final class Annunciator {
  private final Watch watch;
  private final String stream;
  private final AlarmLog log;
  private final DoubleSupplier timeS;
  private Optional<Alarm> raised = Optional.empty();
  private long timesRaised;

  Annunciator(Watch watch, String stream, AlarmLog log, DoubleSupplier timeS) {
    this.watch = watch;
    this.stream = stream;
    this.log = log;
    this.timeS = timeS;
  }

  /** Follows the watch. It allocates nothing unless something has changed. */
  void update() {
    if (watch.broken.isEmpty()) {
      if (raised.isPresent()) {
        clear();
      }
    } else if (raised.isEmpty()) {
      timesRaised++;
      announce(
          Alarm.Change.RAISED,
          describe(log.nextId(), Instant.now(), timeS.getAsDouble(), watch.message()));
    } else if (!covers(watch.announced)) {
      announce(Alarm.Change.SPREAD, anew(raised.get()));
    }
  }

  private void announce(Alarm.Change change, Alarm alarm) {
    watch.announced.or(watch.broken);
    raised = Optional.of(alarm);
    log.add(change, alarm);
  }

  private void clear() {
    raised.ifPresent(
        alarm -> log.add(Alarm.Change.CLEARED, alarm.ended(alarm.message(), timeS.getAsDouble())));
    raised = Optional.empty();
    watch.announced.clear();
    watch.acknowledged.clear();
  }

  boolean acknowledge(long id) {
    if (raised.isEmpty() || raised.get().id() != id) {
      return false;
    }
    if (!covers(watch.acknowledged)) {
      watch.acknowledged.or(watch.broken);
      announce(Alarm.Change.ACKNOWLEDGED, anew(raised.get()));
    }
    return true;
  }

  Optional<Alarm> alarm() {
    return raised.map(this::anew);
  }

  /** Its message is the last one announced, so that it is the same until something happens. */
  Optional<SavedAlarms.Raised> saved() {
    return raised.map(
        alarm ->
            new SavedAlarms.Raised(
                describe(alarm.id(), alarm.raisedAt(), alarm.timeS(), alarm.message()),
                watch.labelsOf(watch.acknowledged)));
  }

  /** Lets an alarm stand again, on those of its channels that are there. False where none is. */
  boolean restore(SavedAlarms.Raised saved) {
    Alarm alarm = saved.alarm();
    if (!alarm.rule().equals(watch.name) || !watch.restore(alarm)) {
      return false;
    }
    watch.announced.or(watch.placesOf(alarm.channels()));
    if (!watch.labels.isEmpty() || alarm.acknowledged()) {
      watch.acknowledged.or(watch.placesOf(saved.acknowledgedOn()));
    }
    raised = Optional.of(describe(alarm.id(), alarm.raisedAt(), alarm.timeS(), alarm.message()));
    return true;
  }

  Alarm.Standing standing() {
    boolean active = raised.isPresent();
    int channels = watch.labels.isEmpty() ? 0 : watch.broken.cardinality();
    return new Alarm.Standing(
        stream,
        watch.name,
        watch.kind,
        active,
        active && !covers(watch.acknowledged),
        channels,
        timesRaised);
  }

  private Alarm anew(Alarm alarm) {
    return describe(alarm.id(), alarm.raisedAt(), alarm.timeS(), watch.message());
  }

  private Alarm describe(long id, Instant raisedAt, double raisedS, String message) {
    return new Alarm(
        id,
        watch.name,
        watch.kind,
        stream,
        watch.channels(),
        message,
        raisedAt,
        raisedS,
        covers(watch.acknowledged),
        null,
        Double.NaN);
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
