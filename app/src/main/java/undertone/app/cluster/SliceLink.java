package undertone.app.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Batch;
import undertone.app.pipeline.Workers;
import undertone.app.slices.SliceResults;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;

/**
 * Takes the place of a worker, on the node that owns the stream, and has the work done by an
 * entity.
 *
 * <p>It keeps the last window's samples. Where the entity has moved, it sends them again with the
 * calibrations, so that no window is lost. While the entity does not answer, the work is done here.
 */
final class SliceLink {
  /** The way to the entity. A message that cannot be sent is lost, like any other. */
  interface Post {
    /** Answers for this session, and no earlier one, are to come back. */
    void listenFor(long session);

    void open(Wire.Open open);

    void work(
        long session,
        long number,
        int calibrationEpoch,
        boolean analyse,
        boolean answer,
        byte[] block);

    void ping(long session);

    /** The slice is analysed by its own node from now on, or no longer. */
    void standsIn(boolean now);
  }

  /** Flow control: no more blocks than this are unanswered between the nodes. */
  static final int MAX_IN_FLIGHT = 8;

  private static final int MAX_KEPT_BLOCKS = 512;
  private static final long MAX_KEPT_BYTES = 16 << 20;
  private static final long PING_DOWN_NANOS = 500_000_000L;
  private static final long PING_IDLE_NANOS = 5_000_000_000L;

  private record Pending(Batch batch, Kept block, long sinceNanos) {}

  @SuppressWarnings("ArrayRecordComponent") // Never changed.
  private record Kept(byte[] bytes, int samples) {}

  private final Workers.Job job;
  private final Post post;
  private final long timeoutNanos;
  private final long windowSamples;
  private final Deque<Pending> sent = new ArrayDeque<>();
  private final Deque<Pending> unsent = new ArrayDeque<>();
  private final Deque<Kept> kept = new ArrayDeque<>();

  /** By place in the slice. The job's own lag behind, by the batches not yet collected. */
  private final Map<Integer, Calibration> calibrations;

  private long keptSamples;
  private long keptBytes;
  private long session;
  private long nextNumber;
  private int calibrationEpoch;

  /** Null while the entity does the work. */
  private @Nullable StandIn standIn;

  private long lastSentNanos;

  /** Where this node has not joined a cluster yet, the first block waits for nobody. */
  SliceLink(Workers.Job job, Post post, boolean joined, long timeoutNanos, long nowNanos) {
    this.job = job;
    this.post = post;
    this.timeoutNanos = timeoutNanos;
    calibrations = new HashMap<>(job.calibrations().of(job.slice(), calibrationEpoch));
    lastSentNanos = nowNanos;
    windowSamples =
        Math.max(
            job.spec().windows().grid().lengthSamples(),
            job.spec().readouts().grid().lengthSamples());
    if (joined) {
      open();
    } else {
      standIn();
    }
  }

  void onBatch(Batch batch, long nowNanos) {
    unsent.add(
        new Pending(
            batch, new Kept(BlockBytes.of(batch.block, job.slice()), batch.block.count), nowNanos));
    if (standIn == null) {
      lastSentNanos = nowNanos;
      send();
    } else {
      standIn.analyse(batch, () -> kept.stream().map(Kept::bytes).iterator());
      finish(unsent.remove());
    }
  }

  void onAnswer(Wire.ToLink answer) {
    if (answer.session() != session) {
      return;
    }
    if (answer instanceof Wire.Done done
        && done.number() == nextNumber - sent.size()
        && !sent.isEmpty()) {
      Pending pending = sent.remove();
      fill(pending.batch.results(job.slice()), done);
      finish(pending);
      send();
    } else if (answer instanceof Wire.Threw threw) {
      job.fault().accept(new IllegalStateException(threw.fault()));
      giveUp(Quality.SKIPPED);
      // What made it throw may be among them.
      kept.clear();
      keptSamples = keptBytes = 0;
      open();
    } else if (standIn == null ? !(answer instanceof Wire.Pong) : standIn.canHandOver()) {
      open();
    }
  }

  void onTick(long nowNanos) {
    if (!sent.isEmpty() && nowNanos - sent.element().sinceNanos > timeoutNanos) {
      giveUp(Quality.DOWN);
      standIn();
    }
    if (nowNanos - lastSentNanos > (standIn == null ? PING_IDLE_NANOS : PING_DOWN_NANOS)) {
      lastSentNanos = nowNanos;
      post.ping(session);
    }
  }

  private void standIn() {
    newSession();
    standIn = new StandIn(job, calibrationEpoch, calibrations);
    post.standsIn(true);
  }

  private void open() {
    if (standIn != null) {
      standIn = null;
      post.standsIn(false);
    }
    newSession();
    while (!sent.isEmpty()) {
      unsent.addFirst(sent.removeLast());
    }
    post.open(
        new Wire.Open(
            session, job.spec(), job.slice().count(), calibrationEpoch, Map.copyOf(calibrations)));
    kept.forEach(
        block -> post.work(session, nextNumber++, calibrationEpoch, false, false, block.bytes));
    send();
  }

  private void newSession() {
    session = ThreadLocalRandom.current().nextLong();
    nextNumber = 0;
    post.listenFor(session);
  }

  private void send() {
    while (!unsent.isEmpty() && sent.size() < MAX_IN_FLIGHT) {
      Pending pending = unsent.remove();
      sent.add(pending);
      Batch batch = pending.batch;
      post.work(
          session,
          nextNumber++,
          batch.calibrationEpoch,
          batch.results(job.slice()).wanted,
          true,
          pending.block.bytes);
    }
  }

  private static void fill(SliceResults results, Wire.Done done) {
    results.reset(Quality.OK);
    results.take(Packed.of(done.results()));
    System.arraycopy(done.windowAt(), 0, results.windowAt, 0, results.windowAt.length);
    System.arraycopy(done.readoutAt(), 0, results.readoutAt, 0, results.readoutAt.length);
    System.arraycopy(done.bedsideAt(), 0, results.bedsideAt, 0, results.bedsideAt.length);
    results.calibrations.putAll(done.calibrations());
  }

  private void giveUp(Quality reason) {
    while (!sent.isEmpty() || !unsent.isEmpty()) {
      Pending pending = sent.isEmpty() ? unsent.remove() : sent.remove();
      pending.batch.results(job.slice()).reset(reason);
      finish(pending);
    }
  }

  private void finish(Pending pending) {
    if (pending.batch.calibrationEpoch != calibrationEpoch) {
      calibrationEpoch = pending.batch.calibrationEpoch;
      calibrations.clear();
      calibrations.putAll(job.calibrations().of(job.slice(), calibrationEpoch));
    }
    calibrations.putAll(pending.batch.results(job.slice()).calibrations);
    kept.add(pending.block);
    keptSamples += pending.block.samples;
    keptBytes += pending.block.bytes.length;
    while (keptSamples - kept.element().samples >= windowSamples
        || kept.size() > MAX_KEPT_BLOCKS
        || (keptBytes > MAX_KEPT_BYTES && kept.size() > 1)) {
      Kept oldest = kept.remove();
      keptSamples -= oldest.samples;
      keptBytes -= oldest.bytes.length;
    }
    job.done().run();
  }
}
