package undertone.app.stored;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import undertone.app.faults.FileFaults;
import undertone.app.settings.Settings;

/**
 * The tables of a live recording. They are written in the background, hold whole rows only, and
 * roll over to numbered parts. Rows that the disk will not take wait in memory; where that
 * overflows, the hole is told and listed in the folder.
 */
public final class LiveFolder extends ResultFolder {
  private static final String HOLES = "missing-rows.csv";

  private final FileFaults.Lookup<Path> folder;
  private final BackgroundWriter writer;
  private final long partBytes;
  private final RowQueue queue;
  private final Consumer<String> warn;
  private final Map<Table, byte[]> summaries = new ConcurrentHashMap<>();
  private final AtomicBoolean due = new AtomicBoolean();
  private volatile boolean closed;

  // The writer's thread alone uses these.
  private final Map<Table, FileChannel> open = new EnumMap<>(Table.class);
  private final Map<Table, Integer> parts = new EnumMap<>(Table.class);
  private int holesTold;

  /** The folder is asked for as it is needed: on a full disk it may take a while to make. */
  public LiveFolder(
      FileFaults.Lookup<Path> folder,
      BackgroundWriter writer,
      long partBytes,
      long queueBytes,
      Consumer<String> warn) {
    this.folder = folder;
    this.writer = writer;
    this.partBytes = partBytes;
    this.warn = warn;
    queue = new RowQueue(queueBytes);
  }

  @Override
  void append(Table table, CsvBuffer rows) {
    if (!queue.offer(new RowQueue.Rows(table, Arrays.copyOf(rows.bytes(), rows.length())))
        && writer.trouble().isEmpty()) {
      writer.report("the disk is too slow");
    }
    writeSoon();
  }

  @Override
  void summarise(Table table, CsvBuffer rows) {
    CsvBuffer whole = new CsvBuffer().put(table.header()).put(rows);
    summaries.put(table, Arrays.copyOf(whole.bytes(), whole.length()));
    writeSoon();
  }

  @Override
  int batchBytes() {
    return 0;
  }

  @Override
  public void close() {
    closed = true;
    writeSoon();
  }

  /** Once the writer is closed: a sentence on the rows that were never written; empty for none. */
  public String loss() {
    List<RowQueue.Span> spans = queue.unwritten();
    return spans.isEmpty() ? "" : lack(spans);
  }

  private static String lack(List<RowQueue.Span> spans) {
    return spans.stream()
        .map(
            span ->
                "from " + Settings.plain(span.fromS()) + " to " + Settings.plain(span.toS()) + " s")
        .collect(Collectors.joining(" and ", "its tables lack the rows ", ""));
  }

  private void writeSoon() {
    if (!due.getAndSet(true)) {
      writer.insist(this::writeAll);
    }
  }

  private void writeAll() throws IOException {
    do {
      writeWaiting();
      due.set(false);
      // What came meanwhile found a write still due, and left it to this one.
    } while ((queue.oldest() != null || !summaries.isEmpty()) && !due.getAndSet(true));
    if (closed) {
      open.values().forEach(file -> FileFaults.ignoring(file::close));
    }
  }

  private void writeWaiting() throws IOException {
    for (RowQueue.Rows rows = queue.oldest(); rows != null; rows = queue.oldest()) {
      write(rows.table(), rows.bytes());
      queue.removeOldest();
    }
    for (Map.Entry<Table, byte[]> summary : Map.copyOf(summaries).entrySet()) {
      OwnerOnly.replace(folder.get().resolve(summary.getKey().fileName(1)), summary.getValue());
      summaries.remove(summary.getKey(), summary.getValue());
    }
    List<RowQueue.Span> holes = queue.holes();
    if (holes.size() > holesTold) {
      StringBuilder text = new StringBuilder("from_s,to_s\n");
      holes.forEach(
          hole ->
              text.append(Settings.plain(hole.fromS()) + "," + Settings.plain(hole.toS()) + "\n"));
      OwnerOnly.replace(
          folder.get().resolve(HOLES), text.toString().getBytes(StandardCharsets.UTF_8));
      warn.accept(
          lack(holes.subList(holesTold, holes.size()))
              + ", which the disk would not take: `undertone analyze` gives them again from the recording");
      holesTold = holes.size();
    }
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
        FileChannel file = OwnerOnly.create(folder.get().resolve(table.fileName(part)));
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
