package undertone.dashboards.alarms;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import undertone.dashboards.plot.Svg;

/** Alarms as lines for a terminal: safe to print, and few. Not thread-safe. */
final class AlarmLines {
  static final int LINES_A_MINUTE = 6;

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

  private final Map<List<String>, Share> shares = new HashMap<>();
  private final Consumer<String> out;

  AlarmLines(Consumer<String> out) {
    this.out = out;
  }

  /** Writes what has happened; at the end, also what was being held back. */
  void write(List<Alarm.Event> events, long nowNanos, boolean atEnd) {
    for (Alarm.Event event : events) {
      List<String> key = List.of(event.alarm().stream(), event.alarm().rule());
      Share share = shares.computeIfAbsent(key, unused -> new Share(nowNanos));
      share.lastLine = line(event);
      if (++share.events <= LINES_A_MINUTE) {
        out.accept(share.lastLine);
      }
    }
    shares
        .values()
        .removeIf(share -> (atEnd || nowNanos - share.sinceNanos >= MINUTE_NANOS) && settle(share));
  }

  private boolean settle(Share share) {
    int held = share.events - LINES_A_MINUTE;
    if (held > 0) {
      out.accept(share.lastLine + " (The last of " + held + " changes held back for a minute.)");
    }
    return true;
  }

  static String line(Alarm.Event event) {
    Alarm alarm = event.alarm();
    String where = alarm.stream().isEmpty() ? "" : " in \"" + Svg.shorten(alarm.stream(), 80) + '"';
    String line =
        "Alarm %s: %s (%s)%s."
            .formatted(event.change().word(), alarm.rule(), alarm.kind().word(), where);
    boolean news =
        event.change() != Alarm.Change.ACKNOWLEDGED && event.change() != Alarm.Change.CLEARED;
    line = Svg.shorten(news ? line + " " + alarm.message() : line, LONGEST_LINE);
    return UNSAFE.matcher(line).replaceAll("?");
  }
}
