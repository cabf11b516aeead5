package undertone.dashboards.web;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.AlarmValue;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.guard.ServerSettings;
import undertone.dashboards.metrics.Metrics;
import undertone.spectra.BadInputException;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamStatus;

/** A real server with real alarms and metrics, and a feed that runs in real time. */
final class Rig implements AutoCloseable {
  /** An exponent above this raises an alarm. */
  static final double ALARM_EXPONENT = 50;

  private static final Overlays POWER_LAW =
      new Overlays() {
        @Override
        public List<Model> models() {
          return List.of(
              new Model("plain", "A power law.", List.of(new Parameter("x", "3", "exponent"))));
        }

        @Override
        public double[] power(String model, Map<String, String> parameters, double[] hz) {
          double exponent = Double.parseDouble(parameters.getOrDefault("x", "3"));
          if (exponent < 0) {
            throw new BadInputException("x must not be negative");
          }
          return DoubleStream.of(hz).map(f -> Math.pow(f, -exponent)).toArray();
        }
      };

  final Feed feed;
  final Alarms alarms;
  final Metrics metrics;
  volatile boolean flowing = true;
  Dashboard dashboard;
  private volatile ResultListener[] listeners = {};
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

  @SuppressWarnings(
      "FutureReturnValueIgnored") // A feed that stops fails the test that waits on it.
  Rig(String name, List<String> labels) {
    double none = Double.NaN;
    double never = Double.POSITIVE_INFINITY;
    AlarmSettings.Rule steep =
        new AlarmSettings.Rule(
            "steep",
            AlarmValue.EXPONENT,
            ALARM_EXPONENT,
            none,
            none,
            none,
            0,
            0.25,
            0.1,
            Double.POSITIVE_INFINITY,
            List.of());
    alarms = new Alarms(new AlarmSettings(never, never, never, 0, null, List.of(steep)));
    metrics = new Metrics(alarms);
    feed = new Feed(name, labels);
    start(0);
    clock.scheduleAtFixedRate(this::tick, 0, (long) (1000 * Feed.HOP_S), TimeUnit.MILLISECONDS);
  }

  private void tick() {
    if (flowing) {
      feed.step(listeners);
    }
  }

  void start(int port) {
    dashboard = Dashboard.start(ServerSettings.loopback(port), metrics, alarms, POWER_LAW);
    listeners =
        new ResultListener[] {
          dashboard.add(feed.description, feed),
          alarms.add(feed.description),
          metrics.add(feed.description)
        };
    tell(listener -> listener.status(StreamStatus.UP));
    feed.step(listeners);
  }

  int port() {
    return URI.create(dashboard.url()).getPort();
  }

  void tell(Consumer<ResultListener> news) {
    synchronized (feed) {
      List.of(listeners).forEach(news);
    }
  }

  @Override
  public void close() {
    clock.shutdownNow();
    dashboard.close();
    metrics.close();
    alarms.close();
  }
}
