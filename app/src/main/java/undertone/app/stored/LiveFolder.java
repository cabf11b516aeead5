package undertone.app.stored;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import undertone.app.faults.FileFaults;

/**
 * The tables of a live recording. They are written in the background, hold whole rows only, and
 * roll over to numbered parts.
 */
public final class LiveFolder extends ResultFolder {
  private final Path folder;
  private final BackgroundWriter writer;
  private final long partBytes;

  // The writer's thread alone uses these.
  private final Map<Table, FileChannel> open = new EnumMap<>(Table.class);
  private final Map<Table, Integer> parts = new EnumMap<>(Table.class);

  public LiveFolder(Path folder, BackgroundWriter writer, long partBytes) {
    this.folder = folder;
    this.writer = writer;
    this.partBytes = partBytes;
  }

  @Override
  void append(Table table, CsvBuffer rows) {
    byte[] copy = Arrays.copyOf(rows.bytes(), rows.length());
    writer.submit(copy.length, () -> write(table, copy));
  }

  @Override
  void summarise(Table table, CsvBuffer rows) {
    CsvBuffer whole = new CsvBuffer().put(table.header()).put(rows);
    byte[] copy = Arrays.copyOf(whole.bytes(), whole.length());
    writer.submit(copy.length, () -> OwnerOnly.replace(folder.resolve(table.fileName(1)), copy));
  }

  @Override
  int batchBytes() {
    return 0;
  }

  @Override
  public void close() {
    writer.submit(0, () -> open.values().forEach(file -> FileFaults.ignoring(file::close)));
  }

  private void write(Table table, byte[] rows) throws IOException {
    FileChannel file = open.get(table);
    if (file != null && file.position() >= partBytes) {
      open.remove(table);
      file.close();
      file = null;
    }
    if (file == null) {
      file = nextPart(table);
      open.put(table, file);
    }
    if (file.position() == 0) {
      writeWhole(file, table.header());
    }
    writeWhole(file, rows);
  }

  private FileChannel nextPart(Table table) throws IOException {
    for (int part = parts.getOrDefault(table, 0) + 1; ; part++) {
      try {
        FileChannel file = OwnerOnly.create(folder.resolve(table.fileName(part)));
        parts.put(table, part);
        return file;
      } catch (FileAlreadyExistsException taken) {
        // Nothing is overwritten: try the next number.
      }
    }
  }

  /** A full disk must not leave half a row, whose last number would read as another. */
  private static void writeWhole(FileChannel file, byte[] bytes) throws IOException {
    long before = file.position();
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        file.write(rest);
      }
    } catch (IOException fault) {
      file.truncate(before);
      throw fault;
    }
  }
}
