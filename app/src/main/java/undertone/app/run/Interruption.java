package undertone.app.run;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Ctrl-C and SIGTERM: a running command is asked to stop, and the JVM waits for its exit status.
 */
public final class Interruption implements AutoCloseable {
  private static final long GRACE_S = 18;
  private static final Set<Interruption> WAITING = ConcurrentHashMap.newKeySet();
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final Runnable stop;

  private Interruption(Runnable stop) {
    this.stop = stop;
  }

  /** Until the result is closed, a signal runs {@code stop}, which must not block. */
  public static Interruption on(Runnable stop) {
    Interruption interruption = new Interruption(stop);
    WAITING.add(interruption);
    return interruption;
  }

  @Override
  public void close() {
    WAITING.remove(this);
  }

  public static void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interruption::onShutdown, "undertone-stop"));
  }

  public static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  private static void onShutdown() {
    if (!WAITING.isEmpty()) {
      WAITING.forEach(interruption -> interruption.stop.run());
      // Otherwise a clean stop would exit with the signal's number, which reads as a failure.
      Runtime.getRuntime().halt(STATUS.completeOnTimeout(1, GRACE_S, TimeUnit.SECONDS).join());
    }
  }
}
