package undertone.app.run;

import undertone.app.cluster.ClusterNode;
import undertone.app.cluster.ClusterSettings;
import undertone.app.cluster.NodeView;
import undertone.app.pipeline.Workers;
import undertone.app.settings.Plan;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.spectra.results.ResultListener;

/** A session's place in a cluster. */
final class ClusterMembership implements AutoCloseable {
  private static final double JOIN_S = 30;
  private static final double POLL_S = 0.25;

  /** Time for the others' streams, and so their names, to become known. */
  private static final double SETTLE_S = 1.5;

  private final ClusterSettings settings;
  private final NodeView view;
  private final ClusterNode node;
  private final Console console;
  private boolean waited;

  ClusterMembership(
      ClusterSettings settings,
      Dashboard dashboard,
      Alarms alarms,
      Metrics metrics,
      Console console) {
    this.settings = settings;
    this.console = console;
    view = new NodeView(dashboard, alarms, console::say);
    node = new ClusterNode(settings, view);
    metrics.gauge(
        "undertone.cluster.members",
        "Cluster nodes that are up and in reach of this one.",
        view::members);
    metrics.gauge(
        "undertone.cluster.channels",
        "Channels that this node analyses for the cluster.",
        node::channelsAnalysedHere);
  }

  Workers workers() {
    return node.workers();
  }

  /** Waits a while for workers. Without them a stream is still recorded, and shown as down. */
  synchronized void awaitWorkers(Stopper stopper) {
    if (waited) {
      return;
    }
    waited = true;
    console.say("cluster: joining " + String.join(", ", settings.seeds()));
    long endNanos = System.nanoTime() + (long) (JOIN_S * 1e9);
    while (!stopper.stopping() && !node.ready()) {
      if (System.nanoTime() - endNanos > 0) {
        console.warn(
            "no node of the cluster answers yet, so the channels are down: start the first seed node");
        return;
      }
      stopper.rest(POLL_S);
    }
    stopper.rest(SETTLE_S);
  }

  /** The plan under a name that no other node's stream has, until the closer is closed. */
  Plan named(Plan plan, Closer closer) {
    String wanted = plan.description().name();
    String name = view.claimName(wanted, settings.address());
    closer.add(() -> view.releaseName(name));
    if (!name.equals(wanted)) {
      console.warn("another node has a stream named " + wanted + ", so this one is " + name);
    }
    return plan.named(name);
  }

  ResultListener offer(Plan plan, StreamControls controls) {
    return node.offer(plan.description(), controls);
  }

  @Override
  public void close() {
    node.close();
  }
}
