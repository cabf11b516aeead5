package undertone.dashboards.plot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a table of values as a PNG. ImageIO would need AWT, which lean runtimes leave out. */
final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final byte BITS = 8;
  private static final byte INDEXED_COLOUR = 3;

  private Png() {}

  /** One pixel for each of {@code values[row][column]}. */
  static String dataUrl(double[][] values, ColourScale colours) {
    int columns = values[0].length;
    ByteBuffer pixels = ByteBuffer.allocate(values.length * (columns + 1));
    for (double[] row : values) {
      pixels.put((byte) 0); // No filter.
      for (double value : row) {
        pixels.put((byte) colours.step(value));
      }
    }
    ByteBuffer palette = ByteBuffer.allocate(3 * (ColourScale.STEPS + 1));
    for (int step = 0; step <= ColourScale.STEPS; step++) {
      int rgb = colours.rgb(step);
      palette.put((byte) (rgb >> 16)).putShort((short) rgb);
    }
    ByteBuffer header = ByteBuffer.allocate(13).putInt(columns).putInt(values.length);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    chunk(file, "IHDR", header.put(BITS).put(INDEXED_COLOUR).array());
    chunk(file, "PLTE", palette.array());
    chunk(file, "IDAT", deflate(pixels.array()));
    chunk(file, "IEND", new byte[0]);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(bytes);
    deflater.finish();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] piece = new byte[8192];
    while (!deflater.finished()) {
      out.write(piece, 0, deflater.deflate(piece));
    }
    deflater.end();
    return out.toByteArray();
  }

  private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), 4, 4 + data.length);
    file.writeBytes(chunk.putInt((int) sum.getValue()).array());
  }
}
