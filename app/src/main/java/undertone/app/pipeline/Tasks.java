package undertone.app.pipeline;

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import undertone.app.faults.FirstFault;

/** Tasks that one thread starts and waits for. All in the process share one thread a core. */
final class Tasks {
  private static final int CORES = Runtime.getRuntime().availableProcessors();

  /** Until then Java's compiler has a core: work is dearer for as long as it is not compiled. */
  private static final long COMPILED_NANOS = System.nanoTime() + 1_500_000_000L;

  private static final ThreadPoolExecutor THREADS =
      new ThreadPoolExecutor(
          Math.max(1, CORES - 1),
          CORES,
          1,
          TimeUnit.MINUTES,
          new LinkedBlockingQueue<>(),
          work -> {
            Thread thread = new Thread(work, "offline-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final Semaphore ended = new Semaphore(0);
  private int started;
  private final FirstFault fault = new FirstFault();

  void start(Runnable task) {
    if (THREADS.getCorePoolSize() < CORES && System.nanoTime() - COMPILED_NANOS > 0) {
      THREADS.setCorePoolSize(CORES);
    }
    THREADS.execute(
        () -> {
          try {
            task.run();
          } catch (RuntimeException | Error thrown) {
            fault.keep(thrown);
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

  /** Waits likewise, and throws the first fault. */
  void finish() {
    await();
    fault.throwIfAny();
  }
}
