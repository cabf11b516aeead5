package undertone.streams.storage;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Samples stored as one matrix: a sample of every channel after another, or channel by channel. */
public final class MatrixReader implements SampleReader {
  /**
   * Where and how the matrix lies in its file.
   *
   * @param channelLength the values from one channel's start to the next; 0 where they are woven
   */
  public record Layout(long offset, NumberFormat format, ByteOrder order, long channelLength) {
    public static Layout spooled(long channelLength) {
      return new Layout(0, NumberFormat.IEEE_FLOAT_64, SampleSpool.ORDER, channelLength);
    }
  }

  private final BinaryFile file;
  private final Layout layout;
  private final double[] gains;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  public MatrixReader(BinaryFile file, Layout layout, double[] gains) {
    this.file = file;
    this.layout = layout;
    this.gains = gains;
  }

  @Override
  public void read(long firstSample, int count, double[][] uv) {
    NumberFormat format = layout.format();
    if (layout.channelLength() == 0) {
      load(firstSample * gains.length, count * gains.length);
      int stride = gains.length * format.bytes;
      for (int c = 0; c < gains.length; c++) {
        format.decode(buffer, c * format.bytes, stride, gains[c], uv[c], 0, count);
      }
    } else {
      for (int c = 0; c < gains.length; c++) {
        load(c * layout.channelLength() + firstSample, count);
        format.decode(buffer, 0, format.bytes, gains[c], uv[c], 0, count);
      }
    }
  }

  private void load(long firstValue, int values) {
    int length = values * layout.format().bytes;
    if (buffer.capacity() < length) {
      buffer = ByteBuffer.allocate(length).order(layout.order());
    }
    file.read(layout.offset() + firstValue * layout.format().bytes, buffer, length);
  }
}
