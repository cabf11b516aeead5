package undertone.app.stored;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import undertone.app.faults.FileFaults;

/**
 * Writes files on a thread of its own, so that a slow or full disk never holds a live stream up.
 */
public final class BackgroundWriter implements AutoCloseable {
  private static final long MAX_WAITING_BYTES = 32L << 20;

  /** What a waiting write costs beyond its bytes, which bounds their number too. */
  private static final int OVERHEAD_BYTES = 256;

  private static final long TROUBLE_LINGERS_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long CLOSE_WAIT_S = 5;

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread writer = new Thread(task, "undertone-tables");
            writer.setDaemon(true);
            return writer;
          });
  private final AtomicLong waitingBytes = new AtomicLong();
  private volatile String trouble = "";
  private volatile long troubleNanos;

  /** Queues a write, or drops it where too much is waiting. One of no bytes is never dropped. */
  public void submit(int bytes, FileFaults.Action write) {
    long cost = bytes + (long) OVERHEAD_BYTES;
    if (waitingBytes.addAndGet(cost) > MAX_WAITING_BYTES && bytes > 0) {
      waitingBytes.addAndGet(-cost);
      report("the disk is too slow");
      return;
    }
    thread.execute(
        () -> {
          try {
            write.run();
          } catch (IOException fault) {
            report(FileFaults.cause(fault));
          } finally {
            waitingBytes.addAndGet(-cost);
          }
        });
  }

  /** Why a write was lost in the last few seconds; empty where none was. */
  public String trouble() {
    return System.nanoTime() - troubleNanos < TROUBLE_LINGERS_NANOS ? trouble : "";
  }

  private void report(String cause) {
    troubleNanos = System.nanoTime();
    trouble = cause;
  }

  /** Waits a little for what is queued. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(CLOSE_WAIT_S, TimeUnit.SECONDS)) {
        report("the disk is too slow");
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
