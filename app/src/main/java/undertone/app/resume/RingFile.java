package undertone.app.resume;

import com.fasterxml.jackson.core.JacksonException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import undertone.app.stored.OwnerOnly;
import undertone.dashboards.history.TierRows;

/**
 * One tier of the page's history on disk: a ring of rows, as in memory, so that it is as quick to
 * read after a week as after an hour. Each row has a checksum, and a torn one costs only itself.
 *
 * <pre>
 * header  one line of JSON
 * row     time in s (float64), channels × series values (float32), CRC-32 of those; big-endian
 * </pre>
 */
final class RingFile {
  static final String SUFFIX = ".rows";
  private static final String FORMAT = "undertone-trend";
  private static final int VERSION = 1;

  private record Header(
      String format,
      int version,
      String table,
      double bucketS,
      int slots,
      List<String> channels,
      List<String> series) {
    int rowBytes() {
      return Double.BYTES + Float.BYTES * channels.size() * series.size() + Integer.BYTES;
    }
  }

  private final Path file;
  private final Header header;
  private final int headerBytes;
  private long written;
  private double lastS = Double.NEGATIVE_INFINITY;

  /** Replaces the tier's file with these rows. */
  RingFile(Path folder, TierRows tier) throws IOException {
    file = folder.resolve(nameOf(tier));
    int slots = Math.max(tier.slots(), tier.rows().length);
    header =
        new Header(
            FORMAT, VERSION, tier.table(), tier.bucketS(), slots, tier.channels(), tier.series());
    byte[] line = StoredJson.MAPPER.writeValueAsBytes(header);
    headerBytes = line.length + 1;
    ByteBuffer whole = ByteBuffer.allocate(headerBytes + tier.rows().length * header.rowBytes());
    whole.put(line).put((byte) '\n');
    for (int row = 0; row < tier.rows().length; row++) {
      whole.put(encode(tier, row));
      lastS = tier.timesS()[row];
      written++;
    }
    OwnerOnly.replace(file, whole.array());
  }

  static String nameOf(TierRows tier) {
    return tier.table() + "-" + Math.round(1000 * tier.bucketS()) + "ms" + SUFFIX;
  }

  /**
   * Writes the rows that are newer than its own. The newest is rewritten while its bucket fills.
   */
  void update(TierRows tier) throws IOException {
    if (Arrays.stream(tier.timesS()).noneMatch(timeS -> timeS > lastS)) {
      return;
    }
    try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (int row = 0; row < tier.rows().length; row++) {
        double timeS = tier.timesS()[row];
        if (timeS > lastS) {
          written +=
              Math.floor(timeS / header.bucketS) == Math.floor(lastS / header.bucketS) ? 0 : 1;
          lastS = timeS;
          out.position(headerBytes + (written - 1) % header.slots * header.rowBytes());
          for (ByteBuffer rest = encode(tier, row); rest.hasRemaining(); ) {
            out.write(rest);
          }
        }
      }
    }
  }

  private ByteBuffer encode(TierRows tier, int row) {
    ByteBuffer out = ByteBuffer.allocate(header.rowBytes()).putDouble(tier.timesS()[row]);
    out.asFloatBuffer().put(tier.rows()[row]);
    return out.putInt(out.capacity() - Integer.BYTES, checksum(out)).rewind();
  }

  /** Of all but the row's last four bytes. */
  private static int checksum(ByteBuffer row) {
    CRC32 crc = new CRC32();
    crc.update(row.slice(0, row.capacity() - Integer.BYTES));
    return (int) crc.getValue();
  }

  /** Its sound rows. Empty where the header is cut, damaged or of another version. */
  static Optional<TierRows> read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int lineBytes = 0;
    while (lineBytes < bytes.length && bytes[lineBytes] != '\n') {
      lineBytes++;
    }
    Header header;
    try {
      header = StoredJson.MAPPER.readValue(bytes, 0, lineBytes, Header.class);
    } catch (JacksonException | CharConversionException damaged) {
      return Optional.empty();
    }
    if (header == null || !FORMAT.equals(header.format) || header.version != VERSION) {
      return Optional.empty();
    }
    TreeMap<Double, float[]> rows = new TreeMap<>();
    int rowBytes = header.rowBytes();
    for (int at = lineBytes + 1; at + rowBytes <= bytes.length; at += rowBytes) {
      ByteBuffer row = ByteBuffer.wrap(bytes).slice(at, rowBytes);
      if (checksum(row) == row.getInt(rowBytes - Integer.BYTES)) {
        float[] values = new float[header.channels.size() * header.series.size()];
        rows.put(row.getDouble(), values);
        row.asFloatBuffer().get(values);
      }
    }
    return Optional.of(
        new TierRows(
            header.table,
            header.bucketS,
            header.slots,
            header.channels,
            header.series,
            rows.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
            rows.values().toArray(float[][]::new)));
  }
}
