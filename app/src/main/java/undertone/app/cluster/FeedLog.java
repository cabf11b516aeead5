package undertone.app.cluster;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The last few seconds of a feed's entries, as one run of bytes that each reader takes at its own
 * pace.
 */
final class FeedLog {
  /** An older entry would be shown as live when it is not. */
  static final long MAX_AGE_NANOS = 2_000_000_000L;

  private static final long MAX_BYTES = 64 << 20;
  private static final int CHUNK_BYTES = 1 << 20;

  @SuppressWarnings("ArrayRecordComponent") // Never changed.
  private record Entry(long offset, byte[] bytes, long nanos) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long end;

  long end() {
    return end;
  }

  void add(byte[] entry, long nowNanos) {
    entries.add(new Entry(end, entry, nowNanos));
    end += entry.length;
    forget(nowNanos);
  }

  /** Whether a reader at this offset has missed nothing. */
  boolean holds(long offset, long nowNanos) {
    forget(nowNanos);
    return offset <= end && offset >= (entries.isEmpty() ? end : entries.element().offset);
  }

  /** The next bytes from an offset that it holds. A chunk can end inside an entry. */
  byte[] from(long offset) {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    for (Entry entry : entries) {
      long skipped = offset + chunk.size() - entry.offset;
      if (skipped >= 0 && skipped < entry.bytes.length) {
        chunk.write(
            entry.bytes,
            (int) skipped,
            Math.min(entry.bytes.length - (int) skipped, CHUNK_BYTES - chunk.size()));
      }
    }
    return chunk.toByteArray();
  }

  private void forget(long nowNanos) {
    while (!entries.isEmpty()
        && (nowNanos - entries.element().nanos > MAX_AGE_NANOS
            || end - entries.element().offset > MAX_BYTES)) {
      entries.remove();
    }
  }
}
