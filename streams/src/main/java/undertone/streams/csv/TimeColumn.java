package undertone.streams.csv;

import java.nio.ByteBuffer;
import java.util.Arrays;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.SampleSpool;

/** A spooled time column, with a few pages of it held in memory. */
final class TimeColumn {
  private static final int PAGE = 4096;
  private static final int PAGES = 32;

  private final BinaryFile file;
  private final ByteBuffer[] pages = new ByteBuffer[PAGES];
  private final long[] held = new long[PAGES];

  TimeColumn(BinaryFile file) {
    this.file = file;
    Arrays.fill(held, -1);
  }

  long count() {
    return file.size() / Double.BYTES;
  }

  double get(long row) {
    long page = row / PAGE;
    int slot = (int) (page % PAGES);
    if (held[slot] != page) {
      if (held[slot] < 0) {
        pages[slot] = ByteBuffer.allocate(PAGE * Double.BYTES).order(SampleSpool.ORDER);
      }
      int rows = (int) Math.min(PAGE, count() - page * PAGE);
      file.read(page * PAGE * Double.BYTES, pages[slot], rows * Double.BYTES);
      held[slot] = page;
    }
    return pages[slot].getDouble((int) (row % PAGE) * Double.BYTES);
  }

  /** From the row above to this one. */
  double step(long row) {
    return get(row) - get(row - 1);
  }
}
