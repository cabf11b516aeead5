package undertone.app.run;

import undertone.app.cluster.ClusterNode;
import undertone.app.cluster.ClusterSettings;
import undertone.app.cluster.NodeView;
import undertone.app.cluster.ShownName;
import undertone.app.pipeline.Workers;
import undertone.app.settings.Plan;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.spectra.results.ResultListener;

/** A session's place in a cluster. */
final class ClusterMembership implements AutoCloseable {
  private final ClusterSettings settings;
  private final NodeView view;
  private final ClusterNode node;
  private final Console console;

  ClusterMembership(
      ClusterSettings settings,
      Dashboard dashboard,
      Alarms alarms,
      Metrics metrics,
      Console console) {
    this.settings = settings;
    this.console = console;
    view = new NodeView(dashboard, alarms, console::say);
    console.say("cluster: joining " + String.join(", ", settings.seeds()));
    node = new ClusterNode(settings, view);
    metrics.gauge(
        "undertone.cluster.members",
        "Cluster nodes that are up and in reach of this one.",
        view::members);
    metrics.gauge(
        "undertone.cluster.channels",
        "Channels that this node analyses for the cluster.",
        node::channelsAnalysedHere);
    metrics.gauge(
        "undertone.cluster.fallback.channels",
        "Channels of this node's own streams that it analyses itself, since no worker answers.",
        node::channelsStoodIn);
  }

  Workers workers() {
    return node.workers();
  }

  ShownName newName() {
    return ShownName.in(view, settings.address(), console::warn);
  }

  ResultListener offer(Plan plan, StreamControls controls) {
    return node.offer(plan.description(), controls);
  }

  @Override
  public void close() {
    node.close();
  }
}
