package undertone.app.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows that wait for the disk, up to a limit, and the spans of those turned away. Thread-safe. */
final class RowQueue {
  /** What waiting rows cost beyond their bytes, which bounds their number too. */
  private static final int OVERHEAD_BYTES = 64;

  @SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared.
  record Rows(Table table, byte[] bytes) {
    /** Every growing table has the time in its first column. */
    Span span() {
      String text = new String(bytes, UTF_8);
      int last = text.lastIndexOf('\n', text.length() - 2) + 1;
      double fromS = timeAt(text, 0);
      double toS = timeAt(text, last);
      return new Span(fromS, Double.isNaN(toS) ? fromS : toS);
    }

    private static double timeAt(String text, int from) {
      String cell = text.substring(from).split("[,\n]", 2)[0];
      return cell.matches("\\d+(\\.\\d+)?") ? Double.parseDouble(cell) : Double.NaN;
    }
  }

  /** The times of the first and the last row. */
  record Span(double fromS, double toS) {
    Span and(@Nullable Span other) {
      return other == null
          ? this
          : new Span(Math.min(fromS, other.fromS), Math.max(toS, other.toS));
    }
  }

  private final long mostBytes;
  private final Deque<Rows> waiting = new ArrayDeque<>();
  private final List<Span> holes = new ArrayList<>();
  private @Nullable Span growingHole;
  private long waitingBytes;

  RowQueue(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** Once full, it takes none until it is half empty: one long hole is better than many short. */
  synchronized boolean offer(Rows rows) {
    if (rows.bytes.length > 0 && waitingBytes > mostBytes / (growingHole == null ? 1 : 2)) {
      growingHole = rows.span().and(growingHole);
      return false;
    }
    if (growingHole != null && rows.bytes.length > 0) {
      holes.add(growingHole);
      growingHole = null;
    }
    waiting.addLast(rows);
    waitingBytes += rows.bytes.length + OVERHEAD_BYTES;
    return true;
  }

  synchronized @Nullable Rows oldest() {
    return waiting.peekFirst();
  }

  synchronized void removeOldest() {
    waitingBytes -= waiting.removeFirst().bytes.length + OVERHEAD_BYTES;
  }

  /** The holes that have ended. */
  synchronized List<Span> holes() {
    return List.copyOf(holes);
  }

  /** Those, and all that would be missing if nothing more were written. */
  synchronized List<Span> unwritten() {
    Span end = growingHole;
    for (Rows rows : waiting) {
      end = rows.bytes.length == 0 ? end : rows.span().and(end);
    }
    List<Span> all = new ArrayList<>(holes);
    if (end != null) {
      all.add(end);
    }
    return all;
  }
}
