package undertone.spectra.results;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Results packed one after another, in words of 64 bits, on their way to another thread or node.
 * Never stored. It grows as needed. A {@link ByteBuffer} would take several times as long.
 */
public final class Packed {
  private long[] words = new long[32];
  private int position;

  /** Ready to be read, from what {@link #toBytes} gave. */
  public static Packed of(byte[] bytes) {
    Packed packed = new Packed();
    packed.words = new long[bytes.length / Long.BYTES];
    ByteBuffer.wrap(bytes).asLongBuffer().get(packed.words);
    return packed;
  }

  /** All that lies before the position. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(position * Long.BYTES);
    bytes.asLongBuffer().put(words, 0, position);
    return bytes.array();
  }

  public int position() {
    return position;
  }

  /** Goes on reading or writing from a position. */
  public Packed at(int newPosition) {
    position = newPosition;
    return this;
  }

  Packed put(double value) {
    reserve(1);
    words[position++] = Double.doubleToRawLongBits(value);
    return this;
  }

  double get() {
    return Double.longBitsToDouble(words[position++]);
  }

  /** The first so many values, after their count. */
  void put(float[] values, int count) {
    put(count).reserve((count + 1) / 2);
    int at = position;
    for (int i = 0; i < count; i += 2) {
      long second = Float.floatToRawIntBits(values[i + 1 < count ? i + 1 : i]);
      words[at++] = (second << 32) | (Float.floatToRawIntBits(values[i]) & 0xffffffffL);
    }
    position = at;
  }

  /** Fills the first values, and returns their count. */
  int get(float[] values) {
    int count = (int) get();
    for (int i = 0; i < count; i++) {
      values[i] = Float.intBitsToFloat((int) (words[position + (i >> 1)] >> (32 * (i & 1))));
    }
    position += (count + 1) / 2;
    return count;
  }

  private void reserve(int more) {
    if (words.length < position + more) {
      grow(position + more);
    }
  }

  private void grow(int needed) {
    words = Arrays.copyOf(words, 2 * needed);
  }
}
