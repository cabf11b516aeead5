package undertone.app.stored;

import java.io.IOException;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import undertone.app.faults.FileFaults;

/**
 * Writes files on a thread of its own, so that a slow or full disk never holds a live stream up.
 * Those who use it bound what they queue.
 */
public final class BackgroundWriter implements AutoCloseable {
  private static final long TROUBLE_LINGERS_NANOS = TimeUnit.SECONDS.toNanos(5);
  private static final long RETRY_MILLIS = 500;
  private static final long CLOSE_WAIT_S = 5;

  private final ScheduledExecutorService thread = thread("undertone-tables");
  private volatile String trouble = "";
  private volatile long troubleNanos;

  /** A thread for work on a disk, which does not keep the program from ending if the disk hangs. */
  public static ScheduledExecutorService thread(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }

  public void submit(FileFaults.Action write) {
    thread.execute(() -> succeeds(write));
  }

  /** Tries a write again and again, until it succeeds or the writer is closed. */
  void insist(FileFaults.Action write) {
    insist(write, 0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A fault is reported, and has no other result.
  private void insist(FileFaults.Action write, long afterMillis) {
    try {
      thread.schedule(
          () -> {
            if (!succeeds(write)) {
              insist(write, RETRY_MILLIS);
            }
          },
          afterMillis,
          TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException closed) {
      // Whoever insisted knows what is still unwritten.
    }
  }

  private boolean succeeds(FileFaults.Action write) {
    try {
      write.run();
      return true;
    } catch (IOException fault) {
      report(FileFaults.cause(fault));
      return false;
    }
  }

  /** Why a write failed in the last few seconds; empty where none did. */
  public String trouble() {
    return System.nanoTime() - troubleNanos < TROUBLE_LINGERS_NANOS ? trouble : "";
  }

  public void report(String cause) {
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
