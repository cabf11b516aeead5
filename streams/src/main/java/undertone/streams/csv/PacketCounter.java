package undertone.streams.csv;

/** Counts where a device's counter leaps. It may wrap, repeat a value, or go up in twos. */
final class PacketCounter {
  private double previous = Double.NaN;
  private long byOne;
  private long byTwo;
  private long byMore;

  void add(double value) {
    double step = value - previous;
    byOne += step == 1 ? 1 : 0;
    byTwo += step == 2 ? 1 : 0;
    byMore += step > 2 ? 1 : 0;
    previous = value;
  }

  /** Zero too for a column that does not count at all. */
  long skips() {
    long skips = byOne >= byTwo ? byTwo + byMore : byMore;
    return skips < Math.max(byOne, byTwo) ? skips : 0;
  }
}
