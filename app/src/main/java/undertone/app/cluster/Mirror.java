package undertone.app.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Pulls another node's stream onto this node's page, one request at a time. */
final class Mirror extends AbstractBehavior<Object> {
  private static final Duration PERIOD = Duration.ofMillis(200);

  /** A later answer holds values that are no longer current, so it is not shown. */
  private static final long ANSWER_NANOS = 2_000_000_000L;

  /** Why the feed is no longer listed. */
  enum End {
    /** Its node stopped it, so it leaves the page. */
    WITHDRAWN,
    /** Its node is gone, so it stays, as lost. */
    LOST
  }

  private enum Tick {
    TICK
  }

  private final ActorRef<Wire.ToFeed> feed;
  private final NodeView view;
  private final FeedCodec codec = new FeedCodec();
  private @Nullable MirroredStream stream;
  private long offset = -1;
  private long number;
  private long askedNanos;
  private boolean asked;

  static Behavior<Object> create(ActorRef<Wire.ToFeed> feed, NodeView view) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(Tick.TICK, PERIOD);
          return Behaviors.setup(context -> new Mirror(context, feed, view));
        });
  }

  private Mirror(ActorContext<Object> context, ActorRef<Wire.ToFeed> feed, NodeView view) {
    super(context);
    this.feed = feed;
    this.view = view;
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessageEquals(Tick.TICK, this::onTick)
        .onMessage(Wire.Chunk.class, this::onChunk)
        .onMessage(End.class, this::onEnd)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<Object> onTick() {
    if (stream != null && stream.isClosed()) {
      // Another took its place. Should this feed answer again, it is a stream of its own.
      stream = null;
      asked = false;
      offset = -1;
    }
    if (asked && isLate()) {
      asked = false;
      offset = -1;
      if (stream != null) {
        stream.outOfReach();
      }
    }
    if (!asked) {
      pull();
    }
    return this;
  }

  private Behavior<Object> onChunk(Wire.Chunk chunk) throws IOException {
    if (chunk.number() != number || isLate()) {
      return this;
    }
    asked = false;
    if (chunk.offset() != offset) {
      codec.restart();
    }
    offset = chunk.offset() + chunk.bytes().length;
    for (FeedEntry entry : codec.decode(chunk.bytes())) {
      if (stream != null) {
        stream.show(entry);
      } else if (entry instanceof FeedEntry.Described described) {
        stream = new MirroredStream(described, feed, view);
      }
    }
    if (chunk.more()) {
      pull();
    }
    return this;
  }

  private void pull() {
    asked = true;
    askedNanos = System.nanoTime();
    feed.tell(
        new Wire.Pull(
            ++number,
            offset,
            stream != null && stream.isLookedAt(),
            getContext().getSelf().narrow()));
  }

  private boolean isLate() {
    return System.nanoTime() - askedNanos > ANSWER_NANOS;
  }

  private Behavior<Object> onEnd(End end) {
    if (stream != null && end == End.WITHDRAWN) {
      stream.close();
    }
    return Behaviors.stopped();
  }

  /** Also when this node is the one that was cut off, and all its actors end. */
  private Behavior<Object> onStop() {
    if (stream != null) {
      stream.outOfReach();
    }
    return this;
  }
}
