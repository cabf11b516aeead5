package undertone.dashboards.history;

import java.util.Arrays;

/** A ring of rows at one resolution. A row is the mean of the known values in its time bucket. */
final class HistoryTier {
  final double bucketS;
  private final float[][] rows;
  private final double[] timesS;
  private final int[] known;
  private long written;
  private long bucket;

  HistoryTier(double bucketS, int slots, int width) {
    this.bucketS = bucketS;
    rows = new float[slots][];
    timesS = new double[slots];
    known = new int[width];
  }

  void add(double timeS, float[] values) {
    long due = (long) Math.floor(timeS / bucketS);
    if (written == 0 || due != bucket) {
      bucket = due;
      open();
    }
    int slot = slot(size() - 1);
    timesS[slot] = timeS;
    float[] row = rows[slot];
    for (int i = 0; i < values.length; i++) {
      float value = values[i];
      if (Float.isFinite(value)) {
        int count = ++known[i];
        row[i] = count == 1 ? value : row[i] + (value - row[i]) / count;
      }
    }
  }

  private void open() {
    int slot = (int) (written++ % rows.length);
    if (rows[slot] == null) {
      rows[slot] = new float[known.length];
    }
    Arrays.fill(rows[slot], Float.NaN);
    Arrays.fill(known, 0);
  }

  void clear() {
    written = 0;
  }

  int size() {
    return (int) Math.min(written, rows.length);
  }

  int slots() {
    return rows.length;
  }

  /** The time of the last value in a row; row 0 is the oldest. */
  double timeS(int row) {
    return timesS[slot(row)];
  }

  float[] row(int row) {
    return rows[slot(row)];
  }

  /** The first row at or after a time; {@link #size} where there is none. */
  int firstFrom(double timeS) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (timeS(middle) >= timeS) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private int slot(int row) {
    return (int) ((written - size() + row) % rows.length);
  }
}
