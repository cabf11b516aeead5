package undertone.streams.lsl;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.StreamHeader;
import undertone.streams.description.Xml;

/**
 * Moves an inlet's samples into a queue of our own the moment that they come. Once an outlet has
 * closed, liblsl refuses every pull, even of samples that it still holds; and when its own queue is
 * full it drops the oldest without a word.
 */
final class Receiver {
  private static final double POLL_S = 0.25;

  /** liblsl's queue holds this many samples for each second asked of an irregular stream. */
  private static final double IRREGULAR_HZ = 100;

  private static final long QUEUE_BYTES = 32 << 20;

  /** What a marker is taken to need. */
  private static final int TEXT_BYTES = 256;

  private static final int CHECK_EVERY = 256;

  final SampleQueue queue;
  private final Pointer handle;
  private final StreamHeader header;
  private final long capacity;
  private volatile boolean opened;
  private volatile boolean stopped;
  private volatile boolean overflowed;
  private volatile int stranded;

  Receiver(Pointer handle, StreamHeader header, int bufferS) {
    this.handle = handle;
    this.header = header;
    capacity =
        Math.max(2, (long) (bufferS * (header.rateHz() > 0 ? header.rateHz() : IRREGULAR_HZ)));
    queue = new SampleQueue(capacity, isText() ? TEXT_BYTES : header.sampleBytes(), QUEUE_BYTES);
  }

  private boolean isText() {
    return header.format() == SampleFormat.STRING;
  }

  /** Connects and receives, until the connection ends or it is stopped. */
  void run() throws InterruptedException {
    try (NativeError error = new NativeError();
        Memory sample =
            new Memory(
                isText() ? header.channelCount() * Native.POINTER_SIZE : header.sampleBytes())) {
      ByteBuffer numbers = sample.getByteBuffer(0, sample.size());
      do {
        Liblsl.lsl_open_stream(handle, POLL_S, error.cleared());
      } while (!error.succeeded() && !error.fatal() && !stopped);
      opened = error.succeeded();
      for (long pulls = 0; !error.fatal() && !stopped; pulls++) {
        double stampS =
            isText()
                ? Liblsl.lsl_pull_sample_str(
                    handle, sample, header.channelCount(), POLL_S, error.cleared())
                : Liblsl.lsl_pull_sample_v(
                    handle, sample, numbers.capacity(), POLL_S, error.cleared());
        if (error.succeeded()) {
          // Texts are allocated even where nothing came.
          ByteBuffer values = isText() ? takeTexts(sample) : numbers;
          boolean waited = stampS != 0 && queue.put(stampS, values);
          if ((waited || pulls % CHECK_EVERY == 0)
              && Liblsl.lsl_samples_available(handle) >= capacity) {
            overflowed = true;
          }
        }
      }
      // One of those left is liblsl's own mark of the end.
      stranded = stopped ? 0 : Math.max(0, Liblsl.lsl_samples_available(handle) - 1);
    } finally {
      stop();
    }
  }

  /** Each text with a zero after it. */
  private ByteBuffer takeTexts(Memory pointers) {
    ByteArrayOutputStream texts = new ByteArrayOutputStream();
    for (int c = 0; c < header.channelCount(); c++) {
      texts.writeBytes(Advert.takeText(pointers.getPointer((long) c * Native.POINTER_SIZE)));
      texts.write(0);
    }
    return ByteBuffer.wrap(texts.toByteArray());
  }

  /** The sample that was taken last, whatever its format. */
  String[] texts() {
    ByteBuffer values = queue.taken();
    if (!isText()) {
      return header.format().texts(values, 0, header.channelCount());
    }
    String[] texts = new String[header.channelCount()];
    for (int c = 0, from = 0; c < texts.length; c++) {
      int end = from;
      while (values.get(end) != 0) {
        end++;
      }
      byte[] text = new byte[end - from];
      values.get(from, text);
      texts[c] = Xml.decode(text);
      from = end + 1;
    }
    return texts;
  }

  void stop() {
    stopped = true;
    queue.end();
  }

  boolean opened() {
    return opened;
  }

  boolean stopped() {
    return stopped;
  }

  /** Whether liblsl has had to drop samples. */
  boolean overflowed() {
    return overflowed;
  }

  /** How many samples liblsl still held when the outlet closed. */
  int stranded() {
    return stranded;
  }
}
