package undertone.app.run;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import undertone.app.faults.FirstFault;
import undertone.app.pipeline.RunningStream;

/** Ends a run's streams together: on Ctrl-C, on SIGTERM, or when one of its jobs gives up. */
public final class Stopper implements AutoCloseable {
  private final CountDownLatch stop = new CountDownLatch(1);
  private final Set<RunningStream> streams = ConcurrentHashMap.newKeySet();
  private final Interruption interruption = Interruption.on(this::stop);

  public void stop() {
    stop.countDown();
    streams.forEach(RunningStream::stop);
  }

  public boolean stopping() {
    return stop.getCount() == 0;
  }

  /** Waits for a time, or less if the run is stopped. */
  public void rest(double seconds) {
    try {
      var unused = stop.await((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    } catch (InterruptedException interrupted) {
      stop();
    }
  }

  /** Stops the stream with the run, until the returned action is called. */
  Runnable cover(RunningStream stream) {
    streams.add(stream);
    if (stopping()) {
      stream.stop();
    }
    return () -> streams.remove(stream);
  }

  /**
   * Runs jobs side by side to their ends. The first to throw stops the others, and is thrown on.
   */
  public void runAll(List<Runnable> jobs) {
    FirstFault failure = new FirstFault();
    List<Thread> threads = jobs.stream().map(job -> new Thread(job, "undertone-stream")).toList();
    for (Thread thread : threads) {
      thread.setUncaughtExceptionHandler(
          (failed, fault) -> {
            failure.keep(fault);
            stop();
          });
      thread.start();
    }
    threads.forEach(this::join);
    failure.throwIfAny();
  }

  /** An interrupt is how a program that embeds a command stops it. */
  private void join(Thread thread) {
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interrupted) {
        stop();
      }
    }
  }

  @Override
  public void close() {
    interruption.close();
  }
}
