package undertone.app.pipeline;

import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import undertone.app.settings.Plan;
import undertone.app.slices.Slice;

/**
 * Bounds all that is in flight in one stream. The ingest actor takes a batch, or leave to send an
 * event, and waits where there is none; the supervisor gives them back once they are published. So
 * no mailbox in the pipeline can hold more than these.
 */
final class Credit {
  static final int MAX_BATCHES = 256;
  static final int MAX_EVENTS = 256;

  private static final int OFFLINE_BATCHES = 4;
  private static final double OFFLINE_BLOCK_S = 16;
  private static final double LIVE_BLOCK_S = 0.25;
  private static final int OFFLINE_BLOCK_VALUES = 1 << 19;

  /** Smaller, so that most of a large stream's samples are screened before their window ends. */
  private static final int LIVE_BLOCK_VALUES = 1 << 18;

  private static final int POOL_VALUES = 1 << 23;
  private static final long CHECK_STOP_MS = 100;

  final int blockSamples;
  private final int channels;
  private final List<Slice> slices;
  private final BlockingDeque<Batch> free = new LinkedBlockingDeque<>(MAX_BATCHES);
  private final Semaphore events = new Semaphore(MAX_EVENTS);
  private int unmade;
  private volatile boolean revoked;

  Credit(Plan plan, List<Slice> slices, boolean live) {
    this.slices = slices;
    channels = plan.description().channels().size();
    double wanted = plan.spec().rateHz() * (live ? LIVE_BLOCK_S : OFFLINE_BLOCK_S);
    double values = live ? LIVE_BLOCK_VALUES : OFFLINE_BLOCK_VALUES;
    blockSamples = (int) Math.max(1, Math.min(wanted, values / channels));
    unmade =
        live ? Math.min(MAX_BATCHES, POOL_VALUES / (blockSamples * channels)) : OFFLINE_BATCHES;
  }

  /** Thrown at a waiting ingest actor once nothing will be given back. */
  static final class RevokedException extends RuntimeException {}

  Batch takeBatch() throws InterruptedException {
    Batch batch = free.poll();
    if (batch == null && unmade > 0) {
      unmade--;
      return new Batch(channels, blockSamples, slices);
    }
    while (batch == null) {
      checkStanding();
      batch = free.poll(CHECK_STOP_MS, TimeUnit.MILLISECONDS);
    }
    return batch;
  }

  void takeEvent() throws InterruptedException {
    while (!events.tryAcquire(CHECK_STOP_MS, TimeUnit.MILLISECONDS)) {
      checkStanding();
    }
  }

  /** It is the next to be taken, so a stream that keeps up uses only a few, which stay cached. */
  void giveBatch(Batch batch) {
    free.addFirst(batch);
  }

  void giveEvent() {
    events.release();
  }

  void revoke() {
    revoked = true;
  }

  private void checkStanding() {
    if (revoked) {
      throw new RevokedException();
    }
  }
}
