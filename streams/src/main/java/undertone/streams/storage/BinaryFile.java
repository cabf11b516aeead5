package undertone.streams.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import undertone.spectra.BadInputException;
import undertone.streams.text.TextFiles;

/** An open file that any number of readers may read at positions of their own. */
public record BinaryFile(Path path, FileChannel channel, long size) implements AutoCloseable {
  public static BinaryFile open(Path path) {
    long size = TextFiles.size(path);
    try {
      return new BinaryFile(path, FileChannel.open(path), size);
    } catch (IOException fault) {
      throw TextFiles.unreadable(path, fault);
    }
  }

  /** Fills the start of a buffer. */
  public void read(long position, ByteBuffer buffer, int length) {
    buffer.clear().limit(length);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position()) < 0) {
          throw new BadInputException(path + " became shorter while it was being read");
        }
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(path + ": " + fault.getMessage(), fault);
    }
  }

  public byte[] bytes(long position, int length) {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    read(position, buffer, length);
    return buffer.array();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
