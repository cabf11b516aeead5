package undertone.streams.storage;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Numbers that were parsed or inflated, kept in a temporary file so that this is done once, and
 * they can be sought in. Only its owner can read the file, and it goes when closed, or when the
 * process dies.
 */
public final class SampleSpool implements AutoCloseable {
  public static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

  private final BinaryFile file;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ORDER);
  private long count;

  public SampleSpool() {
    try {
      Path path = Files.createTempFile("undertone-", ".samples");
      file = new BinaryFile(path, FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE), 0);
    } catch (IOException fault) {
      throw failed(fault);
    }
  }

  public void add(double value) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putDouble(value);
    count++;
  }

  public long count() {
    return count;
  }

  /** What was added. Closing it closes the spool. */
  public BinaryFile finish() {
    flush();
    return new BinaryFile(file.path(), file.channel(), count * Double.BYTES);
  }

  private void flush() {
    try {
      for (buffer.flip(); buffer.hasRemaining(); ) {
        file.channel().write(buffer);
      }
      buffer.clear();
    } catch (IOException fault) {
      throw failed(fault);
    }
  }

  private static UncheckedIOException failed(IOException fault) {
    return new UncheckedIOException(
        "this recording needs room in "
            + System.getProperty("java.io.tmpdir")
            + " ("
            + fault.getMessage()
            + "). Free some, or set UNDERTONE_JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
        fault);
  }

  @Override
  public void close() {
    file.close();
  }
}
