package undertone.app.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import akka.actor.typed.receptionist.ServiceKey;
import akka.cluster.ClusterEvent;
import akka.cluster.Member;
import akka.cluster.MemberStatus;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Subscribe;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Registers this node's feeds, mirrors the other nodes', and tells of the members' changes. */
final class NodeGuardian extends AbstractBehavior<NodeGuardian.Command> {
  private static final ServiceKey<Wire.ToFeed> FEEDS =
      ServiceKey.create(Wire.ToFeed.class, "feeds");

  sealed interface Command {}

  record Offer(Feed feed) implements Command {}

  record Withdraw(Feed feed) implements Command {}

  private record Listed(Set<ActorRef<Wire.ToFeed>> feeds) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  private final NodeView view;
  private final Map<Feed, ActorRef<Wire.ToFeed>> offered = new HashMap<>();
  private final Map<ActorRef<Wire.ToFeed>, ActorRef<Object>> mirrors = new HashMap<>();
  private final Set<String> up = new HashSet<>();

  /** The members that were out of reach, or were downed, when last heard of. */
  private final Set<Address> troubled = new HashSet<>();

  static Behavior<Command> create(NodeView view, boolean showOthers) {
    return Behaviors.setup(context -> new NodeGuardian(context, view, showOthers));
  }

  private NodeGuardian(ActorContext<Command> context, NodeView view, boolean showOthers) {
    super(context);
    this.view = view;
    Cluster.get(context.getSystem())
        .subscriptions()
        .tell(
            Subscribe.create(
                context.messageAdapter(ClusterEvent.ClusterDomainEvent.class, Changed::new),
                ClusterEvent.ClusterDomainEvent.class));
    if (showOthers) {
      // Unreachable feeds too: their mirrors stay, and say that they are down.
      context
          .getSystem()
          .receptionist()
          .tell(
              Receptionist.subscribe(
                  FEEDS,
                  context.messageAdapter(
                      Receptionist.Listing.class,
                      listing -> new Listed(listing.getAllServiceInstances(FEEDS)))));
    }
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Offer.class, this::onOffer)
        .onMessage(Withdraw.class, this::onWithdraw)
        .onMessage(Listed.class, this::onListed)
        .onMessage(Changed.class, this::onChanged)
        .build();
  }

  private Behavior<Command> onOffer(Offer offer) {
    ActorRef<Wire.ToFeed> actor =
        getContext()
            .spawnAnonymous(
                Behaviors.receiveMessage(
                    message -> {
                      offer.feed().answer(message);
                      return Behaviors.same();
                    }));
    offered.put(offer.feed(), actor);
    getContext().getSystem().receptionist().tell(Receptionist.register(FEEDS, actor));
    return this;
  }

  private Behavior<Command> onWithdraw(Withdraw withdraw) {
    ActorRef<Wire.ToFeed> actor = offered.remove(withdraw.feed());
    if (actor != null) {
      getContext().stop(actor);
    }
    return this;
  }

  private Behavior<Command> onListed(Listed listed) {
    for (ActorRef<Wire.ToFeed> gone : Set.copyOf(mirrors.keySet())) {
      if (!listed.feeds().contains(gone)) {
        boolean lost =
            troubled.contains(gone.path().address())
                || !Cluster.get(getContext().getSystem())
                    .selfMember()
                    .status()
                    .equals(MemberStatus.up());
        Objects.requireNonNull(mirrors.remove(gone))
            .tell(lost ? Mirror.End.LOST : Mirror.End.WITHDRAWN);
      }
    }
    for (ActorRef<Wire.ToFeed> feed : listed.feeds()) {
      if (!feed.path().address().hasLocalScope()) {
        mirrors.computeIfAbsent(
            feed, remote -> getContext().spawnAnonymous(Mirror.create(remote, view)));
      }
    }
    return this;
  }

  private Behavior<Command> onChanged(Changed changed) {
    ClusterEvent.ClusterDomainEvent event = changed.event();
    if (event instanceof ClusterEvent.MemberUp joined) {
      troubled.remove(joined.member().address());
      tell(joined.member(), true, "is up");
    } else if (event instanceof ClusterEvent.ReachableMember back) {
      troubled.remove(back.member().address());
      tell(back.member(), true, "is in reach again");
    } else if (event instanceof ClusterEvent.UnreachableMember lost) {
      troubled.add(lost.member().address());
      tell(lost.member(), false, "is out of reach");
    } else if (event instanceof ClusterEvent.MemberDowned downed) {
      troubled.add(downed.member().address());
    } else if (event instanceof ClusterEvent.MemberRemoved removed) {
      // A node that stops is told that all the others were removed, though they go on.
      boolean goesOn = removed.previousStatus().equals(MemberStatus.up());
      boolean lost = removed.previousStatus().equals(MemberStatus.down());
      tell(
          removed.member(),
          false,
          goesOn ? "is no longer connected" : lost ? "is given up as lost" : "has left");
    }
    return this;
  }

  private void tell(Member member, boolean isUp, String news) {
    String node = member.address().hostPort().replaceFirst(".*@", "");
    var unused = isUp ? up.add(node) : up.remove(node);
    view.changed(node, news, up.size());
  }
}
