package undertone.spectra.results;

import java.nio.ByteBuffer;

/** The wire form of a spectrum that a result may or may not carry. */
final class Packing {
  private Packing() {}

  static void putOptional(ByteBuffer out, boolean present, float[] values) {
    out.put((byte) (present ? 1 : 0));
    if (present) {
      for (float value : values) {
        out.putFloat(value);
      }
    }
  }

  static boolean getOptional(ByteBuffer in, float[] values) {
    boolean present = in.get() != 0;
    if (present) {
      for (int i = 0; i < values.length; i++) {
        values[i] = in.getFloat();
      }
    }
    return present;
  }
}
