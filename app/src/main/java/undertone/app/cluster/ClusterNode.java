package undertone.app.cluster;

import akka.Done;
import akka.actor.AddressFromURIString;
import akka.actor.BootstrapSetup;
import akka.actor.CoordinatedShutdown;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.MemberStatus;
import akka.cluster.sharding.typed.javadsl.ClusterSharding;
import akka.cluster.sharding.typed.javadsl.Entity;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import akka.cluster.typed.JoinSeedNodes;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Workers;
import undertone.dashboards.StreamControls;
import undertone.spectra.BadInputException;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;

/**
 * This process's membership of a cluster.
 *
 * <p>The cluster has an actor system of its own. When the split-brain resolver ends it, ingest,
 * recording, alarms and the page go on, and a new system tries to join again.
 */
public final class ClusterNode implements AutoCloseable {
  private static final String SYSTEM = "undertone";
  private static final Duration READY_ASK = Duration.ofMillis(500);
  private static final long LEAVE_S = 14;
  private static final long REJOIN_S = 1;
  private static final long ALONE_CHECK_S = 8;
  private static final int CHECKS_BEFORE_FOUNDING = 3;

  private record Life(
      ActorSystem<NodeGuardian.Command> system,
      ClusterSharding sharding,
      ActorRef<Wire.ToLink> inbox) {}

  /** The links of this node's streams, by their sessions. */
  final Map<Long, ActorRef<Wire.ToLink>> links = new ConcurrentHashMap<>();

  /** By stream, the channels that this node analyses itself for want of a worker. */
  final Map<String, Integer> standingIn = new ConcurrentHashMap<>();

  private final ClusterSettings settings;
  private final NodeView view;
  private final AtomicInteger channelsHere = new AtomicInteger();
  private final Set<Feed> feeds = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Life life;
  private volatile boolean closed;
  private int checksAllAlone;

  /** Opens the cluster port, and starts to join. */
  public ClusterNode(ClusterSettings settings, NodeView view) {
    this.settings = settings;
    this.view = view;
    try {
      start(new LinkedHashSet<>(settings.seeds()));
    } catch (RuntimeException fault) {
      throw new BadInputException(
          "cannot listen for the cluster on "
              + settings.address()
              + ": the port is in use, or the address is not this machine's. Set --cluster-port or cluster.host",
          fault);
    }
    checkAloneSoon();
  }

  private void checkAloneSoon() {
    CompletableFuture.delayedExecutor(ALONE_CHECK_S, TimeUnit.SECONDS).execute(this::checkAlone);
  }

  private void checkAlone() {
    if (closed) {
      return;
    }
    String why = joined() ? "" : SeedCheck.whyAlone(settings);
    if (!why.isEmpty() && !joined() && !closed) {
      view.trouble("this node is in no cluster: " + why);
    }
    checksAllAlone = !joined() && mayFoundAgain() ? checksAllAlone + 1 : 0;
    Life now = life;
    if (checksAllAlone >= CHECKS_BEFORE_FOUNDING && now != null) {
      view.say("no node is in a cluster any more, so this first seed starts a new one");
      Cluster cluster = Cluster.get(now.system);
      cluster.manager().tell(Join.create(cluster.selfMember().address()));
    }
    checkAloneSoon();
  }

  /** Where every node of the old cluster answers, and none lets this one in, no side is left. */
  private boolean mayFoundAgain() {
    List<String> others =
        view.everSeen().stream().filter(node -> !node.equals(settings.address())).toList();
    return settings.seeds().get(0).equals(settings.address())
        && !others.isEmpty()
        && others.stream().allMatch(SeedCheck::answers);
  }

  private ActorSystemSetup setup() {
    ActorSystemSetup setup = ActorSystemSetup.create(BootstrapSetup.create(settings.akka()));
    ClusterTls tls = settings.tls();
    return tls == null
        ? setup
        : setup.withSetup(SSLEngineProviderSetup.create(system -> tls.engines(view::trouble)));
  }

  private synchronized void start(Set<String> seeds) {
    if (closed) {
      return;
    }
    ActorSystem<NodeGuardian.Command> system =
        ActorSystem.create(NodeGuardian.create(view, settings.showOthers()), SYSTEM, setup());
    ClusterSharding sharding = ClusterSharding.get(system);
    sharding.init(
        Entity.of(SliceEntity.TYPE, context -> SliceEntity.create(context.getShard(), channelsHere))
            .withEntityProps(DispatcherSelector.fromConfig("undertone.worker-dispatcher")));
    life =
        new Life(
            system,
            sharding,
            system.systemActorOf(Behaviors.receiveMessage(this::deliver), "inbox", Props.empty()));
    feeds.forEach(feed -> system.tell(new NodeGuardian.Offer(feed)));
    Cluster.get(system)
        .manager()
        .tell(
            new JoinSeedNodes(
                seeds.stream()
                    .map(seed -> AddressFromURIString.parse("akka://" + SYSTEM + "@" + seed))
                    .toList()));
    var unused = system.getWhenTerminated().thenRun(this::rejoinSoon);
  }

  private Behavior<Wire.ToLink> deliver(Wire.ToLink answer) {
    ActorRef<Wire.ToLink> link = links.get(answer.session());
    if (link != null) {
      link.tell(answer);
    }
    return Behaviors.same();
  }

  private void rejoinSoon() {
    life = null;
    CompletableFuture.delayedExecutor(REJOIN_S, TimeUnit.SECONDS).execute(this::rejoin);
  }

  /** Never as its own seed: a node that was cut off must not found a second cluster. */
  private synchronized void rejoin() {
    Set<String> others = new LinkedHashSet<>(settings.seeds());
    others.addAll(view.everSeen());
    others.remove(settings.address());
    if (!closed) {
      view.cutOff();
      try {
        start(others);
      } catch (RuntimeException portStillHeld) {
        rejoinSoon();
      }
    }
  }

  boolean joined() {
    Life now = life;
    return now != null && Cluster.get(now.system).selfMember().status().equals(MemberStatus.up());
  }

  void say(String news) {
    view.say(news);
  }

  /** Whether a worker can be reached: the node has joined, and some node analyses. */
  boolean ready() {
    Life now = life;
    if (now == null || !joined()) {
      return false;
    }
    return now.sharding
        .entityRefFor(SliceEntity.TYPE, "ready")
        .<Wire.ToLink>ask(replyTo -> new Wire.Ping(0, replyTo), READY_ASK)
        .handle((pong, silence) -> silence == null)
        .toCompletableFuture()
        .join();
  }

  public Workers workers() {
    return new ShardedWorkers(this, settings.answerTimeout());
  }

  public int channelsAnalysedHere() {
    return channelsHere.get();
  }

  public int channelsStoodIn() {
    return standingIn.values().stream().mapToInt(Integer::intValue).sum();
  }

  /** Offers one of this node's streams to the other nodes' pages, until the listener is closed. */
  public ResultListener offer(StreamDescription stream, StreamControls controls) {
    Feed feed = new Feed(stream, controls, view.alarms, settings.address(), this::withdraw);
    synchronized (this) {
      feeds.add(feed);
      tell(new NodeGuardian.Offer(feed));
    }
    return feed;
  }

  private synchronized void withdraw(Feed feed) {
    feeds.remove(feed);
    tell(new NodeGuardian.Withdraw(feed));
  }

  private void tell(NodeGuardian.Command command) {
    Life now = life;
    if (now != null) {
      now.system.tell(command);
    }
  }

  /** Sends an entity the message that is made for this node's inbox. */
  void send(String entity, Function<ActorRef<Wire.ToLink>, Wire.ToSlice> message) {
    Life now = life;
    if (now != null) {
      now.sharding.entityRefFor(SliceEntity.TYPE, entity).tell(message.apply(now.inbox));
    }
  }

  /** Hands this node's slices over, and leaves. */
  @Override
  public void close() {
    Life now;
    synchronized (this) {
      closed = true;
      view.stopping = true;
      now = life;
    }
    if (now != null) {
      CoordinatedShutdown.get(now.system)
          .runAll(CoordinatedShutdown.jvmExitReason())
          .toCompletableFuture()
          .completeOnTimeout(Done.done(), LEAVE_S, TimeUnit.SECONDS)
          .join();
    }
  }
}
