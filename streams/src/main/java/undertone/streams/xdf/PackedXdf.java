package undertone.streams.xdf;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.text.TextFiles;

/** An XDF file that is compressed with gzip, unpacked into a file that only its owner can read. */
final class PackedXdf {
  /** Samples and their stamps pack far less well than this. */
  private static final long MOST_RATIO = 200;

  private static final long SMALL_BYTES = 64 << 20;

  private PackedXdf() {}

  static boolean isPacked(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw)) {
      return Arrays.equals(in.readNBytes(XdfChunks.MAGIC.length), XdfChunks.MAGIC);
    } catch (IOException notGzip) {
      return false;
    }
  }

  /** The caller deletes the copy. */
  static Path unpack(Path file, XdfContents findings) {
    long limit = Math.max(SMALL_BYTES, MOST_RATIO * TextFiles.size(file));
    Path copy = null;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(raw, 1 << 16)) {
      copy = Files.createTempFile("undertone-", ".xdf");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          limit -= count;
          if (limit < 0) {
            throw new IOException("it grows over " + MOST_RATIO + " times, the limit");
          }
          out.write(buffer, 0, count);
        }
      } catch (EOFException | ZipException damaged) {
        findings.warn("", "The compressed file is cut short or damaged: all before that is read.");
      }
      return copy;
    } catch (IOException fault) {
      delete(copy);
      throw new BadInputException(
          "%s cannot be unpacked into %s (%s): unpack it with gunzip"
              .formatted(file, System.getProperty("java.io.tmpdir"), fault.getMessage()),
          fault);
    }
  }

  static void delete(@Nullable Path copy) {
    try {
      if (copy != null) {
        Files.deleteIfExists(copy);
      }
    } catch (IOException inUse) {
      // It is tried again when the program ends.
    }
  }
}
