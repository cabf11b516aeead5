package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** An even selection from a sequence of any length: between half the limit and the limit. */
final class EvenSample<T> {
  private final int limit;
  private final List<T> kept = new ArrayList<>();
  private long offered;
  private long stride = 1;

  /** The limit is even. */
  EvenSample(int limit) {
    this.limit = limit;
  }

  /** The item is made only if it is to be kept. */
  void offer(Supplier<T> item) {
    if (offered++ % stride != 0) {
      return;
    }
    if (kept.size() == limit) {
      for (int i = 0; i < limit / 2; i++) {
        kept.set(i, kept.get(2 * i));
      }
      kept.subList(limit / 2, limit).clear();
      stride *= 2;
    }
    kept.add(item.get());
  }

  List<T> kept() {
    return kept;
  }

  long offered() {
    return offered;
  }
}
