package undertone.app.faults;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Logs each distinct fault once, and after that only its count, at every power of ten. */
public final class FaultLog implements AutoCloseable {
  private static final int MAX_DISTINCT = 64;

  private final String stream;
  private final Consumer<String> lines;
  private final Map<String, Entry> entries = new LinkedHashMap<>();

  private static final class Entry {
    private final String text;
    private long count;
    private long logged;

    Entry(String text) {
      this.text = text;
    }
  }

  public FaultLog(String stream) {
    this(stream, line -> LoggerFactory.getLogger(FaultLog.class).warn(line));
  }

  FaultLog(String stream, Consumer<String> lines) {
    this.stream = stream;
    this.lines = lines;
  }

  /** Faults are the same where they are of one type and came from one line. */
  public synchronized void add(String consequence, Throwable fault) {
    StackTraceElement[] trace = fault.getStackTrace();
    String key = consequence + fault.getClass() + (trace.length > 0 ? trace[0] : "");
    boolean full = entries.size() >= MAX_DISTINCT && !entries.containsKey(key);
    Entry entry =
        entries.computeIfAbsent(
            full ? "" : key, k -> new Entry(full ? "other faults" : consequence + ": " + fault));
    if (++entry.count >= 10 * entry.logged) {
      log(entry);
    }
  }

  /** Logs the final counts. */
  @Override
  public synchronized void close() {
    entries.values().stream().filter(entry -> entry.count > entry.logged).forEach(this::log);
  }

  private void log(Entry entry) {
    entry.logged = entry.count;
    String times = entry.count > 1 ? " (" + entry.count + " times)" : "";
    lines.accept(TerminalText.oneLine(stream + ": " + entry.text + times));
  }
}
