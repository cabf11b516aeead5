package undertone.app.faults;

import org.jspecify.annotations.Nullable;

/** The first fault of several threads, for the one that waits for them to throw. */
public final class FirstFault {
  private @Nullable Throwable first;

  /** Allocates nothing, since the fault may be that memory has run out. */
  public synchronized void keep(Throwable fault) {
    if (first == null) {
      first = fault;
    }
  }

  /** Throws it as it is, if there is one. */
  public synchronized void throwIfAny() {
    if (first instanceof RuntimeException fault) {
      throw fault;
    }
    if (first instanceof Error fatal) {
      throw fatal;
    }
  }
}
