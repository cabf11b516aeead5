package undertone.streams.recorder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undertone.streams.description.SignalLayout;
import undertone.streams.xdf.PartHeader;

/** Writes one signal's files, one after another. A batch is written whole or not at all. */
final class PartWriter {
  private static final DateTimeFormatter NAME_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** How much a power cut may cost. A killed process costs nothing that was written. */
  private static final long FORCE_EVERY_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final class Open {
    final Path path;
    final FileChannel file;
    final SeekableByteChannel out;
    final PartEncoder encoder;
    long wholeBytes;
    long forcedNanos = System.nanoTime();
    CompletableFuture<@Nullable IOException> forcing = CompletableFuture.completedFuture(null);

    Open(Path path, FileChannel file, SeekableByteChannel out, PartEncoder encoder) {
      this.path = path;
      this.file = file;
      this.out = out;
      this.encoder = encoder;
    }
  }

  private final RecorderSettings settings;
  private final UnaryOperator<SeekableByteChannel> disk;
  private RecorderEntry.@Nullable Signal signal;
  private RecorderEntry.@Nullable SignalOffset offset;
  private @Nullable Instant start;
  private @Nullable Open open;
  private double zeroS;
  private int number;

  PartWriter(RecorderSettings settings, UnaryOperator<SeekableByteChannel> disk) {
    this.settings = settings;
    this.disk = disk;
  }

  /** Ends the file; the next batch begins one for this signal. */
  void begin(RecorderEntry.Signal next) {
    finish();
    if (signal == null || !signal.session().equals(next.session())) {
      start = null;
      number = 0;
    }
    signal = next;
    offset = null;
  }

  void write(List<RecorderEntry> batch) throws IOException {
    RecorderEntry.Signal current = Objects.requireNonNull(signal);
    Open part = open == null ? create(current, batch) : open;
    open = part;
    try {
      force(part);
      batch.forEach(part.encoder::add);
      append(part, part.encoder.take());
    } catch (IOException fault) {
      abandon(part);
      throw fault;
    }
    zeroS = part.encoder.zeroS();
    for (RecorderEntry entry : batch) {
      offset = entry instanceof RecorderEntry.SignalOffset latest ? latest : offset;
    }
    if (part.wholeBytes >= settings.fileBytes()
        || part.encoder.samples() >= settings.fileS() * current.layout().info().rateHz()) {
      finish();
    }
  }

  void finish() {
    Open part = open;
    if (part != null) {
      try {
        append(part, part.encoder.footers());
        part.file.force(true);
        part.file.close();
        open = null;
      } catch (IOException noFooter) {
        abandon(part); // Readers do without footers, and the next write reports the fault.
      }
    }
  }

  private Open create(RecorderEntry.Signal current, List<RecorderEntry> batch) throws IOException {
    SignalLayout layout = current.layout();
    String name = layout.info().name();
    Instant zero = start == null ? zeroOf(batch).orElseGet(Instant::now) : start;
    start = zero;
    settings.makeFolder();
    String stem = Recorder.fileStem(name) + "-" + NAME_TIME.format(zero);
    while (true) {
      Path path =
          settings.folder().resolve(String.format(Locale.ROOT, "%s-%04d.xdf", stem, number + 1));
      try {
        FileChannel file =
            FileChannel.open(
                path,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                settings.permissions("rw-------"));
        PartHeader part =
            new PartHeader(
                PartHeader.FORMAT,
                name,
                current.session(),
                zero,
                ++number,
                layout.info().rateHz(),
                layout.unit());
        PartEncoder encoder = new PartEncoder(part, current.header(), zeroS);
        if (offset != null) {
          encoder.add(offset);
        }
        return new Open(path, file, disk.apply(file), encoder);
      } catch (FileAlreadyExistsException taken) {
        number++;
      }
    }
  }

  /** Whether a batch would begin a session's first file without the samples that date it. */
  boolean lacksDate(List<RecorderEntry> batch) {
    return start == null && zeroOf(batch).isEmpty();
  }

  private static Optional<Instant> zeroOf(List<RecorderEntry> batch) {
    return batch.stream()
        .filter(RecorderEntry.Samples.class::isInstance)
        .map(entry -> ((RecorderEntry.Samples) entry).zero())
        .findFirst();
  }

  private static void append(Open part, byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      part.out.write(buffer);
    }
    part.wholeBytes += bytes.length;
  }

  /** On another thread, since a busy disk can take seconds over it while it still takes writes. */
  private static void force(Open part) throws IOException {
    if (!part.forcing.isDone() || System.nanoTime() - part.forcedNanos < FORCE_EVERY_NANOS) {
      return;
    }
    IOException fault = part.forcing.join();
    if (fault != null) {
      throw fault;
    } else if (!Files.exists(part.path)) {
      throw new IOException("the file being written was removed");
    }
    part.forcedNanos = System.nanoTime();
    part.forcing =
        CompletableFuture.supplyAsync(
            () -> {
              try {
                part.file.force(false);
                return null;
              } catch (IOException failed) {
                return failed;
              }
            });
  }

  /** Cuts the file back to its last whole batch, and removes it if that leaves nothing. */
  private void abandon(Open part) {
    open = null;
    try (FileChannel file = part.file) {
      file.truncate(part.wholeBytes);
      if (part.wholeBytes == 0) {
        Files.delete(part.path);
        number--;
      }
    } catch (IOException alsoFailed) {
      // A reader stops at the broken chunk, and skips samples that the next file repeats.
    }
  }
}
