package undertone.streams.xdf;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import undertone.streams.description.Xml;

/**
 * Builds XDF chunks in memory. All numbers are little-endian.
 *
 * <pre>
 * file:    "XDF:" chunk...
 * chunk:   length (of the rest), tag (2 bytes), content
 * length:  1, 4 or 8 (1 byte), then a number of that many bytes
 * samples: stream (4 bytes), count (as a length), then for each: 8 and a stamp, or 0; its values
 * text:    length, UTF-8
 * </pre>
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers are all allocated on the heap, whole.
public final class XdfChunks {
  static final byte[] MAGIC = "XDF:".getBytes(StandardCharsets.US_ASCII);
  static final int FILE_HEADER = 1;
  static final int STREAM_HEADER = 2;
  static final int SAMPLES = 3;
  static final int CLOCK_OFFSET = 4;
  static final int BOUNDARY = 5;
  static final int STREAM_FOOTER = 6;

  /** A boundary's content, by which a reader finds its way again after damage. */
  static final byte[] SIGNATURE = HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4");

  /** What precedes each sample's values: 8, and the stamp. */
  public static final int STAMP_BYTES = 1 + Double.BYTES;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A buffer for one sample's values, with its stamp already in it. */
  public static ByteBuffer stamped(double stampS, int valueBytes) {
    return buffer(STAMP_BYTES + valueBytes).put((byte) Double.BYTES).putDouble(stampS);
  }

  /** One sample of texts, encoded. */
  public static byte[] texts(double stampS, String... values) {
    XdfChunks sample = new XdfChunks();
    sample.out.writeBytes(stamped(stampS, 0).array());
    for (String value : values) {
      byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
      sample.length(bytes.length);
      sample.out.writeBytes(bytes);
    }
    return sample.take();
  }

  public XdfChunks fileHeader(Xml info) {
    out.writeBytes(MAGIC);
    return chunk(FILE_HEADER, info.toBytes());
  }

  public XdfChunks streamHeader(int stream, Xml info) {
    return chunk(STREAM_HEADER, id(stream), info.toBytes());
  }

  public XdfChunks streamFooter(int stream, Xml info) {
    return chunk(STREAM_FOOTER, id(stream), info.toBytes());
  }

  /** Some samples, already encoded in one or more pieces. */
  public XdfChunks samples(int stream, int count, List<byte[]> pieces) {
    byte[][] parts = new byte[pieces.size() + 1][];
    parts[0] = buffer(9).putInt(stream).put((byte) Integer.BYTES).putInt(count).array();
    for (int i = 0; i < pieces.size(); i++) {
      parts[i + 1] = pieces.get(i);
    }
    return chunk(SAMPLES, parts);
  }

  /** At a time on the stream's clock, what had to be added to it to give the recorder's. */
  public XdfChunks clockOffset(int stream, double atS, double offsetS) {
    return chunk(CLOCK_OFFSET, id(stream), buffer(16).putDouble(atS).putDouble(offsetS).array());
  }

  public XdfChunks boundary() {
    return chunk(BOUNDARY, SIGNATURE);
  }

  /** All that was built since the last call. */
  public byte[] take() {
    byte[] bytes = out.toByteArray();
    out.reset();
    return bytes;
  }

  private static byte[] id(int stream) {
    return buffer(Integer.BYTES).putInt(stream).array();
  }

  private XdfChunks chunk(int tag, byte[]... parts) {
    int bytes = Short.BYTES;
    for (byte[] part : parts) {
      bytes += part.length;
    }
    length(bytes);
    out.write(tag);
    out.write(0);
    for (byte[] part : parts) {
      out.writeBytes(part);
    }
    return this;
  }

  private void length(int length) {
    if (length < 256) {
      out.write(1);
      out.write(length);
    } else {
      out.writeBytes(buffer(5).put((byte) Integer.BYTES).putInt(length).array());
    }
  }
}
