package undertone.app.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.web.Dashboard;

/** What this node shows of the cluster. It outlives any one membership. Safe from any thread. */
public final class NodeView {
  /** A refused node tries again every few seconds, and chooses what its certificate says. */
  private static final long REPEAT_NANOS = 600_000_000_000L;

  private static final int MOST_TROUBLES = 32;

  final Dashboard dashboard;
  final Alarms alarms;

  /** The other nodes' streams that are out of reach. Guarded by this view. */
  final List<MirroredStream> lost = new ArrayList<>();

  /** True once this node is stopping, when no other node counts as lost. */
  volatile boolean stopping;

  private final Consumer<String> say;
  private final Set<String> everSeen = ConcurrentHashMap.newKeySet();
  private final Set<String> names = new HashSet<>();
  private final Set<List<String>> everClaimed = new HashSet<>();
  private final Map<String, Long> toldNanos = new HashMap<>();
  private volatile int members;

  public NodeView(Dashboard dashboard, Alarms alarms, Consumer<String> say) {
    this.dashboard = dashboard;
    this.alarms = alarms;
    this.say = say;
  }

  /** The members that are up and in reach, this one included. */
  public int members() {
    return members;
  }

  /**
   * A stream's name here: with its node's address where another stream has the name already. It
   * takes the place of a lost stream of that name from the same node, or from any if it is new: two
   * beds may share a name, and one that restarts says nothing of the other.
   */
  synchronized String claimName(String name, String node) {
    boolean moved = everClaimed.add(List.of(name, node));
    lost.stream()
        .filter(stream -> stream.ownName.equals(name) && (moved || stream.node.equals(node)))
        .findFirst()
        .ifPresent(MirroredStream::close);
    return reserveName(name, node);
  }

  /** Likewise, but leaves a lost stream of that name as it is. */
  synchronized String reserveName(String name, String node) {
    String free = name;
    while (!names.add(free)) {
      free += "@" + node;
    }
    return free;
  }

  synchronized void releaseName(String claimed) {
    names.remove(claimed);
  }

  void changed(String node, String news, int membersNow) {
    everSeen.add(node);
    members = membersNow;
    say(node + " " + news);
  }

  void cutOff() {
    members = 0;
    say("this node was cut off, and is trying to join again");
  }

  void say(String news) {
    say.accept("cluster: " + news);
  }

  /** Says what is wrong, unless that was said in the last ten minutes. */
  synchronized void trouble(String text) {
    long nowNanos = System.nanoTime();
    toldNanos.values().removeIf(nanos -> nowNanos - nanos > REPEAT_NANOS);
    if (toldNanos.size() < MOST_TROUBLES && toldNanos.putIfAbsent(text, nowNanos) == null) {
      say(text);
    }
  }

  Set<String> everSeen() {
    return everSeen;
  }
}
