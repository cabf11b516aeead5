package undertone.streams.description;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a stream's values are stored, in LSL and in XDF alike. */
public enum SampleFormat {
  FLOAT32(1, 4),
  DOUBLE64(2, 8),
  STRING(3, 0),
  INT32(4, 4),
  INT16(5, 2),
  INT8(6, 1),
  INT64(7, 8);

  private final int code;
  private final int bytes;

  SampleFormat(int code, int bytes) {
    this.code = code;
    this.bytes = bytes;
  }

  static @Nullable SampleFormat named(String word) {
    for (SampleFormat format : values()) {
      if (format.word().equalsIgnoreCase(word)) {
        return format;
      }
    }
    return null;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Its value of liblsl's {@code lsl_channel_format_t}. */
  public int code() {
    return code;
  }

  /** The size of one value; 0 for text. */
  public int bytes() {
    return bytes;
  }

  double value(ByteBuffer raw, int at) {
    return switch (this) {
      case FLOAT32 -> raw.getFloat(at);
      case DOUBLE64 -> raw.getDouble(at);
      case INT32 -> raw.getInt(at);
      case INT16 -> raw.getShort(at);
      case INT8 -> raw.get(at);
      case INT64 -> (double) raw.getLong(at);
      case STRING -> Double.NaN;
    };
  }

  /** Values that lie {@code stride} bytes apart, times a gain. An infinite one becomes NaN. */
  void decode(ByteBuffer raw, int at, int stride, double gain, double[] out, int from, int to) {
    for (int i = from; i < to; i++, at += stride) {
      double value = gain * (this == FLOAT32 ? raw.getFloat(at) : value(raw, at));
      out[i] = Math.abs(value) <= Double.MAX_VALUE ? value : Double.NaN;
    }
  }

  /** One sample's numbers as a marker shows them: 3, not 3.0. */
  public String[] texts(ByteBuffer raw, int at, int channels) {
    String[] texts = new String[channels];
    for (int c = 0; c < channels; c++) {
      double value = value(raw, at + c * bytes);
      if (this == INT64) {
        texts[c] = Long.toString(raw.getLong(at + c * bytes));
      } else if (this == FLOAT32 && value != Math.rint(value)) {
        texts[c] = Float.toString((float) value);
      } else {
        texts[c] = Xml.plain(value);
      }
    }
    return texts;
  }
}
