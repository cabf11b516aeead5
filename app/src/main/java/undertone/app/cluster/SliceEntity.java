package undertone.app.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.EntityTypeKey;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import undertone.app.slices.SliceAnalysis;
import undertone.app.slices.SliceResults;
import undertone.spectra.signal.Block;

/** The sharded worker of one slice of one stream. It stores nothing: its link can refill it. */
final class SliceEntity extends AbstractBehavior<Wire.ToSlice> {
  static final EntityTypeKey<Wire.ToSlice> TYPE = EntityTypeKey.create(Wire.ToSlice.class, "slice");

  /** A link pings more often than this, so silence means that its node has gone. */
  private static final Duration ABANDONED_AFTER = Duration.ofSeconds(30);

  private final ActorRef<ClusterSharding.ShardCommand> shard;
  private final AtomicInteger channelsOnNode;
  private @Nullable SliceAnalysis analysis;
  private @Nullable Block block;
  private SliceResults results = new SliceResults(0);
  private long session;
  private long nextNumber;

  static Behavior<Wire.ToSlice> create(
      ActorRef<ClusterSharding.ShardCommand> shard, AtomicInteger channelsOnNode) {
    return Behaviors.setup(context -> new SliceEntity(context, shard, channelsOnNode));
  }

  private SliceEntity(
      ActorContext<Wire.ToSlice> context,
      ActorRef<ClusterSharding.ShardCommand> shard,
      AtomicInteger channelsOnNode) {
    super(context);
    this.shard = shard;
    this.channelsOnNode = channelsOnNode;
    context.setReceiveTimeout(ABANDONED_AFTER, new Wire.Close());
  }

  @Override
  public Receive<Wire.ToSlice> createReceive() {
    return newReceiveBuilder()
        .onMessage(Wire.Open.class, this::onOpen)
        .onMessage(Wire.Work.class, this::onWork)
        .onMessage(Wire.Ping.class, this::onPing)
        .onMessage(Wire.Close.class, close -> passivate())
        .onSignal(PostStop.class, signal -> forget())
        .build();
  }

  private Behavior<Wire.ToSlice> onOpen(Wire.Open open) {
    forget();
    session = open.session();
    nextNumber = 0;
    analysis =
        new SliceAnalysis(
            open.spec(), open.channels(), open.calibrationEpoch(), open.calibrations());
    results = new SliceResults(open.channels());
    channelsOnNode.addAndGet(open.channels());
    return this;
  }

  private Behavior<Wire.ToSlice> onWork(Wire.Work work) {
    if (analysis == null || work.session() != session || work.number() != nextNumber) {
      work.replyTo().tell(new Wire.Unknown(work.session()));
      return this;
    }
    nextNumber++;
    try {
      block = BlockBytes.read(work.block(), results.windowAt.length, block);
      analysis.enterEpoch(work.calibrationEpoch());
      analysis.push(block, 0, work.analyse(), results);
    } catch (RuntimeException fault) {
      work.replyTo().tell(new Wire.Threw(session, fault.toString()));
      return forget();
    }
    if (work.answer()) {
      work.replyTo()
          .tell(
              new Wire.Done(
                  session,
                  work.number(),
                  results.packed().toBytes(),
                  results.windowAt.clone(),
                  results.readoutAt.clone(),
                  results.bedsideAt.clone(),
                  Map.copyOf(results.calibrations)));
    }
    return this;
  }

  private Behavior<Wire.ToSlice> onPing(Wire.Ping ping) {
    ping.replyTo().tell(new Wire.Pong(ping.session()));
    return this;
  }

  private Behavior<Wire.ToSlice> passivate() {
    shard.tell(new ClusterSharding.Passivate<>(getContext().getSelf()));
    return this;
  }

  private Behavior<Wire.ToSlice> forget() {
    channelsOnNode.addAndGet(-results.windowAt.length);
    results = new SliceResults(0);
    analysis = null;
    block = null;
    return this;
  }
}
