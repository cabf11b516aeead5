package undertone.app.cluster;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.web.Dashboard;

/** What this node shows of the cluster. It outlives any one membership. Safe from any thread. */
public final class NodeView {
  final Dashboard dashboard;
  final Alarms alarms;
  private final Consumer<String> say;
  private final Set<String> everSeen = ConcurrentHashMap.newKeySet();
  private final Set<String> names = new HashSet<>();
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

  /** A stream's name here: with its node's address where another stream has the name already. */
  public synchronized String claimName(String name, String node) {
    String free = name;
    while (!names.add(free)) {
      free += "@" + node;
    }
    return free;
  }

  public synchronized void releaseName(String claimed) {
    names.remove(claimed);
  }

  void changed(String node, String news, int membersNow) {
    everSeen.add(node);
    members = membersNow;
    say.accept("cluster: " + node + " " + news);
  }

  void cutOff() {
    members = 0;
    say.accept("cluster: this node was cut off, and is trying to join again");
  }

  Set<String> everSeen() {
    return everSeen;
  }
}
