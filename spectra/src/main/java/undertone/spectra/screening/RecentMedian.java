package undertone.spectra.screening;

import java.util.Arrays;

/** The median of the last few values of a level. Of two middle values it gives the higher. */
public final class RecentMedian {
  private final double[] inOrder;
  private final double[] sorted;
  private int count;
  private int next;

  public RecentMedian(int capacity) {
    inOrder = new double[capacity];
    sorted = new double[capacity];
  }

  public void add(double value) {
    int hole = count < sorted.length ? count++ : Arrays.binarySearch(sorted, inOrder[next]);
    for (; hole > 0 && sorted[hole - 1] > value; hole--) {
      sorted[hole] = sorted[hole - 1];
    }
    for (; hole < count - 1 && sorted[hole + 1] < value; hole++) {
      sorted[hole] = sorted[hole + 1];
    }
    sorted[hole] = value;
    inOrder[next] = value;
    next = next + 1 == inOrder.length ? 0 : next + 1;
  }

  public double median() {
    return sorted[count / 2];
  }

  /** The value that a share, under 1, of the others lie below. */
  public double quantile(double share) {
    return sorted[(int) (share * count)];
  }

  public int count() {
    return count;
  }

  public void clear() {
    count = next = 0;
  }
}
