package undertone.streams.lsl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Stamped samples on their way from the one thread that puts them to the one that takes them. */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers are all allocated on the heap, whole.
final class SampleQueue {
  private static final int HEAD_BYTES = Double.BYTES + Integer.BYTES;

  /** A buffer that a backlog has made larger than this is not kept. */
  private static final int KEPT_BYTES = 16 << 20;

  private final long mostBytes;
  private ByteBuffer filling = ByteBuffer.allocate(0);
  private ByteBuffer draining = ByteBuffer.allocate(0);
  private ByteBuffer taken = ByteBuffer.allocate(0);
  private int size;
  private boolean ended;

  SampleQueue(long mostSamples, int sampleBytes, long mostBytes) {
    this.mostBytes = Math.min(mostBytes, mostSamples * (HEAD_BYTES + sampleBytes));
  }

  /** Adds all of a buffer as one sample, once there is room. True if it had to wait for that. */
  synchronized boolean put(double stampS, ByteBuffer values) throws InterruptedException {
    boolean waited = false;
    while (!ended && filling.position() + draining.remaining() > mostBytes) {
      waited = true;
      wait();
    }
    int bytes = values.capacity();
    if (filling.remaining() < HEAD_BYTES + bytes) {
      int needed = filling.position() + HEAD_BYTES + bytes;
      filling = ByteBuffer.allocate(needed + needed / 2).put(filling.flip());
    }
    filling.putDouble(stampS).putInt(bytes).put(filling.position(), values, 0, bytes);
    filling.position(filling.position() + bytes);
    size++;
    notifyAll();
    return waited;
  }

  /** Moves the oldest sample to {@link #taken}, and gives its stamp; zero if none comes in time. */
  synchronized double take(double timeoutS) throws InterruptedException {
    long deadline = System.nanoTime() + (long) (1e9 * timeoutS);
    while (size == 0) {
      long left = deadline - System.nanoTime();
      if (ended || left <= 0) {
        return 0;
      }
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    if (!draining.hasRemaining()) {
      ByteBuffer empty = draining.capacity() > KEPT_BYTES ? ByteBuffer.allocate(0) : draining;
      draining = filling.flip();
      filling = empty.clear();
    }
    double stampS = draining.getDouble();
    int bytes = draining.getInt();
    if (taken.capacity() != bytes) {
      taken = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
    draining.get(taken.array());
    size--;
    notifyAll();
    return stampS;
  }

  /** Valid until the next sample is taken. */
  synchronized ByteBuffer taken() {
    return taken;
  }

  /** The oldest samples, all of one size, one after another. They stay in the queue. */
  synchronized ByteBuffer peek(int count, int sampleBytes) {
    ByteBuffer copy = ByteBuffer.allocate(Math.min(count, size) * sampleBytes);
    for (ByteBuffer part : List.of(draining.duplicate(), filling.duplicate().flip())) {
      for (int at = part.position();
          at < part.limit() && copy.hasRemaining();
          at += HEAD_BYTES + sampleBytes) {
        copy.put(part.array(), at + HEAD_BYTES, sampleBytes);
      }
    }
    return copy.flip().order(ByteOrder.LITTLE_ENDIAN);
  }

  synchronized int size() {
    return size;
  }

  /** From now on nobody waits. What is queued can still be taken. */
  synchronized void end() {
    ended = true;
    notifyAll();
  }

  synchronized boolean exhausted() {
    return ended && size == 0;
  }
}
