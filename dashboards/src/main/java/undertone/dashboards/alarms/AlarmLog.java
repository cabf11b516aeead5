package undertone.dashboards.alarms;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What has happened to the alarms, and which of them cleared unseen. New events wait here to be
 * taken, so that neither a blocked terminal nor a slow receiver holds up whoever raised them.
 */
final class AlarmLog {
  /** For each stream, so that a restless bed cannot push out a quiet one's. */
  private static final int EVENTS_KEPT = 1000;

  private static final int MOST_WAITING = 4096;

  private final Map<String, Deque<Alarm.Event>> recent = new HashMap<>();
  private final Deque<Alarm.Event> waiting = new ArrayDeque<>();

  /** The latest of each rule and stream, so that a flickering fault is listed once. */
  private final Map<List<String>, Alarm> unseen = new HashMap<>();

  // Counted from the clock, so that a page's click meant for an earlier run acknowledges nothing.
  private long lastId = System.currentTimeMillis();

  synchronized long nextId() {
    return ++lastId;
  }

  synchronized void add(Alarm.Change change, Alarm alarm) {
    if (alarm.clearedAt() == null || alarm.acknowledged()) {
      unseen.remove(key(alarm));
    } else {
      unseen.put(key(alarm), alarm);
    }
    Alarm.Event event = new Alarm.Event(Instant.now(), change, alarm);
    keep(event);
    waiting.addLast(event);
    if (waiting.size() > MOST_WAITING) {
      waiting.removeFirst();
    }
  }

  private void keep(Alarm.Event event) {
    Deque<Alarm.Event> events =
        recent.computeIfAbsent(event.alarm().stream(), unused -> new ArrayDeque<>());
    // An alarm that creeps over 256 channels must not push all else out of the history.
    if (event.change() == Alarm.Change.SPREAD) {
      events.removeIf(event::supersedes);
    }
    events.addFirst(event);
    if (events.size() > EVENTS_KEPT) {
      events.removeLast();
    }
  }

  /** Takes an earlier run's events, oldest first, without telling anyone of them again. */
  synchronized void restore(List<Alarm.Event> earlier) {
    Set<Alarm.Event> known = new HashSet<>(recent());
    for (Alarm.Event event : earlier) {
      lastId = Math.max(lastId, event.alarm().id());
      if (known.add(event)) {
        keep(event);
      }
    }
  }

  synchronized void restoreUnseen(Alarm alarm) {
    unseen.putIfAbsent(key(alarm), alarm);
  }

  /** Newest first. */
  synchronized List<Alarm.Event> recent() {
    return recent.values().stream()
        .flatMap(Deque::stream)
        .sorted(Comparator.comparing(Alarm.Event::at).reversed())
        .toList();
  }

  synchronized List<Alarm> unseen() {
    return List.copyOf(unseen.values());
  }

  synchronized boolean acknowledge(long id) {
    for (Alarm alarm : unseen()) {
      if (alarm.id() == id) {
        add(Alarm.Change.ACKNOWLEDGED, alarm.asAcknowledged());
        return true;
      }
    }
    return false;
  }

  synchronized void forgetUnseen(String stream) {
    unseen.values().removeIf(alarm -> alarm.stream().equals(stream));
  }

  synchronized void forget(String stream) {
    forgetUnseen(stream);
    recent.remove(stream);
  }

  synchronized List<Alarm.Event> takeWaiting() {
    List<Alarm.Event> events = new ArrayList<>(waiting);
    waiting.clear();
    return events;
  }

  private static List<String> key(Alarm alarm) {
    return List.of(alarm.stream(), alarm.rule());
  }
}
