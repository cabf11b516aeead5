package undertone.streams.xdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads a file's bytes through a window. The file is held open only from a read to a close. */
final class XdfInput implements AutoCloseable {
  /** Room for the largest sample, and for a header's worth of small chunks. */
  private static final int WINDOW_BYTES = 1 << 17;

  /** The bytes at some place are not what XDF prescribes. */
  static final class Damage extends IOException {
    Damage() {
      super("it is damaged, or has changed since it was opened");
    }
  }

  private final Path path;
  private final ByteBuffer window = XdfChunks.buffer(WINDOW_BYTES).limit(0);
  private @Nullable FileChannel file;
  private long windowAt;
  private long chunkEnd = Long.MAX_VALUE;

  XdfInput(Path path) {
    this.path = path;
  }

  long position() {
    return windowAt + window.position();
  }

  void seek(long position) {
    if (position >= windowAt && position <= windowAt + window.limit()) {
      window.position((int) (position - windowAt));
    } else {
      windowAt = position;
      window.limit(0);
    }
  }

  /** Reads the length and tag of a chunk that must end by some place, and gives the tag. */
  int enterChunk(long position, long limit) throws IOException {
    seek(position);
    chunkEnd = limit;
    long length = length();
    if (length > limit - position()) {
      throw new Damage();
    }
    chunkEnd = position() + length;
    return Short.toUnsignedInt(next(Short.BYTES).getShort());
  }

  long chunkEnd() {
    return chunkEnd;
  }

  long left() {
    return chunkEnd - position();
  }

  /** The window, with at least so many bytes of the chunk ready to be read from it. */
  ByteBuffer next(int bytes) throws IOException {
    if (bytes > left()) {
      throw new Damage();
    }
    if (window.remaining() < bytes) {
      windowAt = position();
      window.compact();
      FileChannel open = file == null ? FileChannel.open(path) : file;
      file = open;
      int read = 0;
      while (window.position() < bytes && read >= 0) {
        read = open.read(window, windowAt + window.position());
      }
      if (window.flip().remaining() < bytes) {
        throw new Damage();
      }
    }
    return window;
  }

  void skip(long bytes) throws Damage {
    if (bytes > left()) {
      throw new Damage();
    }
    seek(position() + bytes);
  }

  long length() throws IOException {
    long length =
        switch (next(1).get()) {
          case 1 -> Byte.toUnsignedLong(next(1).get());
          case 4 -> Integer.toUnsignedLong(next(4).getInt());
          case 8 -> next(8).getLong();
          default -> -1;
        };
    if (length < 0) {
      throw new Damage();
    }
    return length;
  }

  /** A sample's stamp, or the given one where the file leaves it out. */
  double stampS(double deducedS) throws IOException {
    return switch (next(1).get()) {
      case 0 -> deducedS;
      case Double.BYTES -> next(Double.BYTES).getDouble();
      default -> throw new Damage();
    };
  }

  byte[] bytes(int count) throws IOException {
    byte[] bytes = new byte[count];
    for (int at = 0; at < count; at += WINDOW_BYTES) {
      int part = Math.min(WINDOW_BYTES, count - at);
      next(part).get(bytes, at, part);
    }
    return bytes;
  }

  /** The place after the next boundary's signature; the limit if there is none. */
  long afterBoundary(long from, long limit) throws IOException {
    chunkEnd = limit;
    int size = XdfChunks.SIGNATURE.length;
    for (long at = from; at + size <= limit; at++) {
      seek(at);
      if (next(size).get(window.position()) == XdfChunks.SIGNATURE[0]
          && Arrays.equals(bytes(size), XdfChunks.SIGNATURE)) {
        return at + size;
      }
    }
    return limit;
  }

  @Override
  public void close() throws IOException {
    FileChannel open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }
}
