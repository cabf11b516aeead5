package undertone.app.pipeline;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Tasks that one thread starts and waits for. All in the process share one thread a core. */
final class Tasks {
  private static final Executor THREADS =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          work -> {
            Thread thread = new Thread(work, "offline-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final Semaphore ended = new Semaphore(0);
  private int started;
  private volatile @Nullable Throwable fault;

  void start(Runnable task) {
    THREADS.execute(
        () -> {
          try {
            task.run();
          } catch (RuntimeException | Error thrown) {
            fault = thrown;
          } finally {
            ended.release();
          }
        });
    started++;
  }

  /** Waits until all have ended, well or not. */
  void await() {
    ended.acquireUninterruptibly(started);
    started = 0;
  }

  /** Waits likewise, and throws what one of them threw. */
  void finish() {
    await();
    Throwable thrown = fault;
    if (thrown instanceof RuntimeException failure) {
      throw failure;
    } else if (thrown instanceof Error fatal) {
      throw fatal;
    }
  }
}
