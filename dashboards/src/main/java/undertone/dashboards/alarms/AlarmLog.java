package undertone.dashboards.alarms;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import undertone.dashboards.plot.Svg;

/**
 * Keeps the latest events, and writes them out when {@link #flush} is called, so that a blocked
 * terminal never holds up whoever raised them.
 */
final class AlarmLog {
  static final int EVENTS_KEPT = 200;
  static final int LINES_A_MINUTE = 6;

  private static final int MOST_WAITING = 4096;
  private static final int LONGEST_LINE = 400;
  private static final long MINUTE_NANOS = Duration.ofMinutes(1).toNanos();

  /** Line breaks, terminal escapes and the marks that reverse the direction of text. */
  private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  /** What one rule of one stream has written in the present minute. */
  private static final class Share {
    final long sinceNanos;
    int events;
    String lastLine = "";

    Share(long sinceNanos) {
      this.sinceNanos = sinceNanos;
    }
  }

  // Counted from the clock, so that a page's click meant for an earlier run acknowledges nothing.
  private final AtomicLong ids = new AtomicLong(System.currentTimeMillis());
  private final Deque<Alarm.Event> recent = new ArrayDeque<>();
  private final Deque<Alarm.Event> waiting = new ArrayDeque<>();
  private final Map<List<String>, Share> shares = new HashMap<>();
  private final Consumer<String> out;

  AlarmLog(Consumer<String> out) {
    this.out = out;
  }

  long nextId() {
    return ids.incrementAndGet();
  }

  synchronized void add(Alarm.Change change, Alarm alarm) {
    Alarm.Event event = new Alarm.Event(Instant.now(), change, alarm);
    // An alarm that creeps over 256 channels must not push all else out of the history.
    if (change == Alarm.Change.SPREAD) {
      recent.removeIf(old -> old.change() == change && old.alarm().id() == alarm.id());
    }
    recent.addFirst(event);
    waiting.addLast(event);
    if (recent.size() > EVENTS_KEPT) {
      recent.removeLast();
    }
    if (waiting.size() > MOST_WAITING) {
      waiting.removeFirst();
    }
  }

  synchronized List<Alarm.Event> recent() {
    return List.copyOf(recent);
  }

  private synchronized List<Alarm.Event> takeWaiting() {
    List<Alarm.Event> events = new ArrayList<>(waiting);
    waiting.clear();
    return events;
  }

  /** Writes what has happened; at the end, also what was being held back. */
  void flush(long nowNanos, boolean atEnd) {
    synchronized (shares) {
      for (Alarm.Event event : takeWaiting()) {
        List<String> key = List.of(event.alarm().stream(), event.alarm().rule());
        Share share = shares.computeIfAbsent(key, unused -> new Share(nowNanos));
        share.lastLine = line(event);
        if (++share.events <= LINES_A_MINUTE) {
          out.accept(share.lastLine);
        }
      }
      shares
          .values()
          .removeIf(
              share -> (atEnd || nowNanos - share.sinceNanos >= MINUTE_NANOS) && settle(share));
    }
  }

  private boolean settle(Share share) {
    int held = share.events - LINES_A_MINUTE;
    if (held > 0) {
      out.accept(share.lastLine + " (The last of " + held + " changes held back for a minute.)");
    }
    return true;
  }

  private static String line(Alarm.Event event) {
    Alarm alarm = event.alarm();
    String line =
        "Alarm %s: %s (%s) in \"%s\"."
            .formatted(
                event.change().word(),
                alarm.rule(),
                alarm.kind().word(),
                Svg.shorten(alarm.stream(), 80));
    boolean news = event.change() == Alarm.Change.RAISED || event.change() == Alarm.Change.SPREAD;
    line = Svg.shorten(news ? line + " " + alarm.message() : line, LONGEST_LINE);
    return UNSAFE.matcher(line).replaceAll("?");
  }
}
