package undertone.dashboards.alarms;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Technical alarms that are set from outside, since no stream's results show them. */
final class SetFaults {
  private record Entry(StreamFault fault, Annunciator annunciator) {}

  private final AlarmLog log;
  private final Map<List<String>, Entry> entries = new LinkedHashMap<>();

  SetFaults(AlarmLog log) {
    this.log = log;
  }

  synchronized void set(String stream, String rule, String message) {
    Entry entry =
        entries.computeIfAbsent(
            List.of(stream, rule),
            unused -> {
              StreamFault fault = new StreamFault(rule);
              return new Entry(fault, new Annunciator(fault, stream, log, () -> Double.NaN));
            });
    entry.fault.set(message);
    entry.annunciator.update();
  }

  synchronized List<Alarm> active() {
    return entries.values().stream().flatMap(entry -> entry.annunciator.alarm().stream()).toList();
  }

  synchronized List<SavedAlarms.Raised> saved() {
    return entries.values().stream().flatMap(entry -> entry.annunciator.saved().stream()).toList();
  }

  synchronized List<Alarm.Standing> standings() {
    return entries.values().stream().map(entry -> entry.annunciator.standing()).toList();
  }

  synchronized boolean acknowledge(long id) {
    return entries.values().stream().anyMatch(entry -> entry.annunciator.acknowledge(id));
  }
}
