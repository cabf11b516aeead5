package undertone.streams.recorder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.xdf.XdfChunks;

/**
 * Records one signal and its markers as XDF, on a thread of its own. No call but {@link #close}
 * waits for the disk. Any thread may call {@link #keep}; all else is for the source's thread.
 */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers are all allocated on the heap, whole.
public final class Recorder implements AutoCloseable {
  private static final long WRITE_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long RETRY_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long SLOW_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long CLOSE_MILLIS = 10_000;
  private static final String TOO_SLOW = "the disk is too slow";
  private static final int BATCH_BYTES = 4 << 20;

  /** Markers may go on queueing for this much after samples are turned away. */
  private static final int MARKER_RESERVE_BYTES = 1 << 20;

  private final RecorderSettings settings;
  private final PartWriter writer;
  private final Thread thread = new Thread(this::writeUntilClosed, "undertone-recorder");
  private final Queue<RecorderEntry> queue = new ConcurrentLinkedQueue<>();
  private final AtomicLong queuedBytes = new AtomicLong();

  /** Samples that were given and are not written, whether they wait or were turned away. */
  private final AtomicLong unwritten = new AtomicLong();

  private volatile String lastFault = TOO_SLOW;
  private volatile boolean closed;
  private volatile String writeFault = "";
  private volatile long aliveNanos = System.nanoTime();

  private String session = "";
  private @Nullable Instant zero;
  private double rateHz = 1;
  private int sampleBytes;
  private long polledNanos = System.nanoTime();
  private long awakeSinceNanos = System.nanoTime();
  private boolean dropping;
  private String told = "";

  public Recorder(RecorderSettings settings) {
    this(settings, UnaryOperator.identity());
  }

  /** Writes through a wrapper of each file, by which tests make the disk full or slow. */
  Recorder(RecorderSettings settings, UnaryOperator<SeekableByteChannel> disk) {
    this.settings = settings;
    writer = new PartWriter(settings, disk);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * A source that records all that another gives: for sources other than LSL, which has its own.
   */
  public static SampleSource tap(SampleSource source, RecorderSettings settings) {
    return new RecordedSource(source, new Recorder(settings));
  }

  /** A stream's name as part of a file's name, safe on every system. */
  public static String fileStem(String stream) {
    String stem = stream.replaceAll("[^A-Za-z0-9]+", "_");
    return stem.substring(0, Math.min(60, stem.length()));
  }

  /**
   * Names the signal that follows. Call it first, and whenever the samples' meaning changes.
   *
   * @param newTime whether time starts at zero
   */
  public void signal(StreamHeader header, SignalLayout layout, boolean newTime) {
    session = newTime ? UUID.randomUUID().toString() : session;
    zero = newTime ? null : zero;
    rateHz = layout.info().rateHz();
    sampleBytes = header.sampleBytes();
    add(new RecorderEntry.Signal(header, layout, session));
  }

  /** Dates time 0, before the first samples. Otherwise it is reckoned from when they come. */
  public void startsAt(Instant date) {
    zero = date;
  }

  /** The first samples in a little-endian buffer, {@code intoRun} from the start of their run. */
  public void samples(ByteBuffer raw, double[] stampsS, int count, double runS, long intoRun) {
    if (zero == null) {
      zero = Instant.now().minusMillis(Math.round(1e3 * (runS + (intoRun + count) / rateHz)));
    }
    unwritten.addAndGet(count);
    long queued = queuedBytes.get();
    // Once full, wait until half empty: one long gap leaves more to analyse than many short ones.
    dropping = queued > settings.queueBytes() / (dropping ? 2 : 1);
    if (dropping) {
      return;
    }
    ByteBuffer encoded = XdfChunks.buffer(count * (XdfChunks.STAMP_BYTES + sampleBytes));
    for (int i = 0; i < count; i++) {
      encoded.put((byte) Double.BYTES).putDouble(stampsS[i]);
      encoded.put(encoded.position(), raw, i * sampleBytes, sampleBytes);
      encoded.position(encoded.position() + sampleBytes);
    }
    add(new RecorderEntry.Samples(encoded.array(), count, runS, intoRun, zero));
  }

  /** A marker that came from no marker stream, a note or an action, at its sample time. */
  public void keep(Marker marker) {
    addSmall(new RecorderEntry.Placed(marker, Double.NaN));
  }

  /** A marker stream's marker, as soon as it arrives. */
  public void sent(StreamHeader stream, double stampS, String text) {
    addSmall(new RecorderEntry.Sent(stream, XdfChunks.texts(stampS, text)));
  }

  /** The sample time that was found for the marker {@link #sent} with a stamp. */
  public void placed(Marker marker, double stampS) {
    addSmall(new RecorderEntry.Placed(marker, stampS));
  }

  /** What had to be added to the signal's clock, at a time on it, to give this machine's. */
  public void signalOffset(double atS, double offsetS) {
    addSmall(new RecorderEntry.SignalOffset(atS, offsetS));
  }

  public void markerOffset(StreamHeader stream, double atS, double offsetS) {
    addSmall(new RecorderEntry.MarkerOffset(stream, atS, offsetS));
  }

  /** The recorder's trouble, or its end, where that has changed since the last call. */
  public SourceEvent.@Nullable RecorderFault pollFault() {
    String fault = fault();
    if (fault.equals(told)) {
      return null;
    }
    told = fault;
    return new SourceEvent.RecorderFault(fault);
  }

  private String fault() {
    String cause = writeFault;
    boolean losing = dropping && queuedBytes.get() > settings.queueBytes() / 2;
    if (cause.isEmpty() && (losing || isStalled())) {
      cause = TOO_SLOW;
    }
    return cause.isEmpty()
        ? ""
        : "cannot record into %s (%s): %s"
            .formatted(
                settings.folder(),
                cause,
                losing ? "samples are being lost" : "samples wait in memory for now");
  }

  /** Only time in which this thread ran counts: while the computer sleeps, so does the writer. */
  private boolean isStalled() {
    long now = System.nanoTime();
    if (now - polledNanos > SLOW_NANOS / 2 && told.isEmpty()) {
      awakeSinceNanos = now;
    }
    polledNanos = now;
    return Math.min(now - aliveNanos, now - awakeSinceNanos) > SLOW_NANOS;
  }

  /** Once it is closed: a sentence on the samples that were never written; empty for none. */
  public String loss() {
    return unwritten.get() == 0
        ? ""
        : String.format(
            Locale.ROOT,
            "its recording in %s lacks %.1f s of samples (%s)",
            settings.folder(),
            unwritten.get() / rateHz,
            lastFault);
  }

  /** Writes what is queued, if the disk takes it within ten seconds. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException stopped) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void addSmall(RecorderEntry entry) {
    if (queuedBytes.get() < settings.queueBytes() + MARKER_RESERVE_BYTES + BATCH_BYTES) {
      add(entry);
    }
  }

  private void add(RecorderEntry entry) {
    if (queuedBytes.addAndGet(entry.bytes()) > Math.min(BATCH_BYTES, settings.queueBytes() / 4)
        && writeFault.isEmpty()) {
      LockSupport.unpark(thread);
    }
    queue.add(entry);
  }

  private void writeUntilClosed() {
    List<RecorderEntry> batch = new ArrayList<>();
    while (true) {
      boolean last = closed;
      aliveNanos = System.nanoTime();
      boolean written = write(batch, last);
      if (last && (!written || queue.isEmpty())) {
        writer.finish();
        return;
      } else if (!written || queue.isEmpty()) {
        LockSupport.parkNanos(written ? WRITE_EVERY_NANOS : RETRY_EVERY_NANOS);
      }
    }
  }

  /** Writes the batch that failed before, or else the next. False where it is still unwritten. */
  private boolean write(List<RecorderEntry> batch, boolean last) {
    if (batch.isEmpty() || writer.lacksDate(batch)) {
      gather(batch);
    }
    if (writer.lacksDate(batch) && !last && !(queue.peek() instanceof RecorderEntry.Signal)) {
      return true;
    }
    try {
      if (!batch.isEmpty()) {
        writer.write(batch);
      }
    } catch (IOException | RuntimeException fault) {
      writeFault = RecorderSettings.reason(fault);
      lastFault = writeFault;
      return false;
    }
    writeFault = "";
    for (RecorderEntry entry : batch) {
      queuedBytes.addAndGet(-entry.bytes());
      unwritten.addAndGet(entry instanceof RecorderEntry.Samples samples ? -samples.count() : 0);
    }
    batch.clear();
    return true;
  }

  private void gather(List<RecorderEntry> batch) {
    long bytes = 0;
    for (RecorderEntry entry = queue.peek();
        entry != null && bytes < BATCH_BYTES;
        entry = queue.peek()) {
      if (!(entry instanceof RecorderEntry.Signal signal)) {
        batch.add(entry);
        bytes += entry.bytes();
      } else if (batch.isEmpty()) {
        writer.begin(signal);
        queuedBytes.addAndGet(-entry.bytes());
      } else {
        return;
      }
      queue.remove();
    }
  }
}
