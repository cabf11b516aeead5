package undertone.streams.storage;

import java.nio.ByteBuffer;

/** How one stored sample is written. */
public enum NumberFormat {
  INT_16(2),
  UINT_16(2),
  /** Always with the low byte first. */
  INT_24(3),
  INT_32(4),
  IEEE_FLOAT_32(4),
  IEEE_FLOAT_64(8);

  public final int bytes;

  NumberFormat(int bytes) {
    this.bytes = bytes;
  }

  /** Decodes values that lie {@code stride} bytes apart, and multiplies them by a gain. */
  public void decode(
      ByteBuffer in, int at, int stride, double gain, double[] out, int from, int to) {
    // The choice stays outside the loops: they run once for every sample of a recording.
    switch (this) {
      case INT_16 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = gain * in.getShort(at);
        }
      }
      case UINT_16 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = gain * in.getChar(at);
        }
      }
      case INT_24 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = gain * ((in.get(at + 2) << 16) | in.getChar(at));
        }
      }
      case INT_32 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = gain * in.getInt(at);
        }
      }
      case IEEE_FLOAT_32 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = finite(gain * in.getFloat(at));
        }
      }
      case IEEE_FLOAT_64 -> {
        for (int i = from; i < to; i++, at += stride) {
          out[i] = finite(gain * in.getDouble(at));
        }
      }
    }
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
