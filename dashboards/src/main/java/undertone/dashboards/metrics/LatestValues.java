package undertone.dashboards.metrics;

import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;

/** Numbers that one thread rewrites and others copy whole. The writer never waits for a reader. */
final class LatestValues {
  private final StampedLock lock = new StampedLock();
  private final double[] values;

  LatestValues(int count) {
    values = new double[count];
    Arrays.fill(values, Double.NaN);
  }

  /** Starts from every value unknown. */
  void rewrite(Consumer<double[]> writer) {
    long stamp = lock.writeLock();
    try {
      Arrays.fill(values, Double.NaN);
      writer.accept(values);
    } finally {
      lock.unlockWrite(stamp);
    }
  }

  void clear() {
    rewrite(unused -> {});
  }

  double[] copy() {
    double[] copy = new double[values.length];
    while (true) {
      long stamp = lock.tryOptimisticRead();
      System.arraycopy(values, 0, copy, 0, copy.length);
      if (lock.validate(stamp)) {
        return copy;
      }
      LockSupport.parkNanos(100_000);
    }
  }
}
