package undertone.app.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import undertone.app.pipeline.Batch;
import undertone.app.pipeline.Workers;
import undertone.app.slices.Slice;

/** Workers that are sharded across the cluster, by stream and slice of channels. */
final class ShardedWorkers implements Workers {
  private static final int SLICE_CHANNELS = 16;
  private static final Duration TICK = Duration.ofMillis(200);

  private enum Tick {
    TICK
  }

  private final ClusterNode node;
  private final Duration answerTimeout;

  ShardedWorkers(ClusterNode node, Duration answerTimeout) {
    this.node = node;
    this.answerTimeout = answerTimeout;
  }

  @Override
  public List<Slice> slices(int channels) {
    return Slice.cut(channels, (channels + SLICE_CHANNELS - 1) / SLICE_CHANNELS);
  }

  @Override
  public String whyBehind() {
    return node.joined() && node.standingIn.isEmpty()
        ? "a node of the cluster is lost, or is slow to answer"
        : Workers.super.whyBehind();
  }

  @Override
  public Behavior<Batch> worker(Job job) {
    return Behaviors.setup(
            context ->
                Behaviors.withTimers(
                    timers -> {
                      timers.startTimerWithFixedDelay(Tick.TICK, TICK);
                      return link(job, new EntityPost(job, context.getSelf().narrow()));
                    }))
        .narrow();
  }

  private Behavior<Object> link(Job job, EntityPost post) {
    SliceLink link =
        new SliceLink(job, post, node.joined(), answerTimeout.toNanos(), System.nanoTime());
    return Behaviors.receive(
        (context, message) -> {
          if (message instanceof Batch batch) {
            link.onBatch(batch, System.nanoTime());
          } else if (message instanceof Wire.ToLink answer) {
            link.onAnswer(answer);
          } else {
            link.onTick(System.nanoTime());
          }
          return Behaviors.same();
        },
        (context, signal) -> {
          if (signal instanceof PostStop) {
            post.close();
          }
          return Behaviors.same();
        });
  }

  private final class EntityPost implements SliceLink.Post {
    /** Not the stream's name: two wards' amplifiers may share that. */
    private final String entity = UUID.randomUUID().toString();

    private final ActorRef<Wire.ToLink> link;
    private long listening;
    private final Job job;
    private boolean standing;

    EntityPost(Job job, ActorRef<Wire.ToLink> link) {
      this.job = job;
      this.link = link;
    }

    @Override
    public void listenFor(long session) {
      node.links.remove(listening);
      node.links.put(session, link);
      listening = session;
    }

    @Override
    public void open(Wire.Open open) {
      node.send(entity, replyTo -> open);
    }

    @Override
    public void work(
        long session, long number, int epoch, boolean analyse, boolean answer, byte[] block) {
      node.send(
          entity,
          replyTo -> new Wire.Work(session, number, epoch, analyse, answer, block, replyTo));
    }

    @Override
    public void ping(long session) {
      node.send(entity, replyTo -> new Wire.Ping(session, replyTo));
    }

    @Override
    public void standsIn(boolean now) {
      if (count(now)) {
        node.say(
            now
                ? "no worker answers for "
                    + job.stream()
                    + ", since a node is lost or none has joined: this node analyses it itself"
                : "workers answer for " + job.stream() + ", and have taken it over");
      }
    }

    /** True where this slice is its stream's first to be analysed here, or its last to leave. */
    private boolean count(boolean now) {
      if (now == standing) {
        return false;
      }
      standing = now;
      int change = now ? job.slice().count() : -job.slice().count();
      Integer total =
          node.standingIn.merge(job.stream(), change, (a, b) -> a + b == 0 ? null : a + b);
      return total == null || total == change;
    }

    void close() {
      count(false);
      node.links.remove(listening);
      node.send(entity, replyTo -> new Wire.Close());
    }
  }
}
