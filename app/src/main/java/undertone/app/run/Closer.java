package undertone.app.run;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Closes things in the reverse order of their opening, all of them even if one throws. */
final class Closer implements AutoCloseable {
  private final Deque<Runnable> closes = new ArrayDeque<>();

  synchronized void add(Runnable close) {
    closes.push(close);
  }

  @Override
  public synchronized void close() {
    @Nullable RuntimeException first = null;
    while (!closes.isEmpty()) {
      try {
        closes.pop().run();
      } catch (RuntimeException fault) {
        first = first == null ? fault : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
