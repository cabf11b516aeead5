package undertone.app.cluster;

import akka.actor.typed.ActorRef;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import undertone.app.cluster.Wire.Control.Verb;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.RemoteAlarms;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Packed;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;

/**
 * Another node's stream on this node's page, with its alarms and buttons. It exports no metrics,
 * but for the alarm that stands while it is out of reach.
 */
final class MirroredStream implements StreamControls {
  private static final long LOOK_LINGERS_NANOS = 10_000_000_000L;

  final String node;

  /** Its name on its own node. */
  final String ownName;

  private final ActorRef<Wire.ToFeed> feed;
  private final NodeView view;
  private final StreamDescription stream;
  private final ResultListener page;
  private final RemoteAlarms alarms;
  private final Frame<WindowEstimate> windows;
  private final Frame<ReadoutEstimate> readouts;
  private final Frame<BedsideEstimate> bedside;
  private volatile boolean closed;
  private volatile long lookedNanos = System.nanoTime() - LOOK_LINGERS_NANOS;

  MirroredStream(FeedEntry.Described described, ActorRef<Wire.ToFeed> feed, NodeView view) {
    this.feed = feed;
    this.view = view;
    node = described.node();
    ownName = described.stream().name();
    stream = described.stream().named(view.claimName(ownName, node));
    windows = Frame.ofWindows(stream);
    readouts = Frame.ofReadouts(stream);
    bedside = Frame.ofBedside(stream);
    alarms = view.alarms.addElsewhere(stream.name(), id -> ask(Verb.ACKNOWLEDGE, "", id));
    page = view.dashboard.add(stream, this);
  }

  void show(FeedEntry entry) {
    if (entry instanceof FeedEntry.Windows next) {
      page.windows(unpack(windows, next.timeS(), next.packed(), WindowEstimate::read));
    } else if (entry instanceof FeedEntry.Readouts next) {
      page.readouts(unpack(readouts, next.timeS(), next.packed(), ReadoutEstimate::read));
    } else if (entry instanceof FeedEntry.Bedside next) {
      page.bedside(unpack(bedside, next.timeS(), next.packed(), BedsideEstimate::read));
    } else if (entry instanceof FeedEntry.Samples samples) {
      showSamples(samples);
    } else if (entry instanceof FeedEntry.Alarmed alarmed) {
      alarms.show(alarmed.active());
    } else if (entry instanceof FeedEntry.Described) {
      found();
    } else {
      entry.tell(page);
    }
  }

  /** Its alarms are withdrawn with its values: they may have cleared, or others been raised. */
  void outOfReach() {
    synchronized (view) {
      if (!closed && !view.stopping && !view.lost.contains(this)) {
        view.lost.add(this);
        String why = "Its node, " + node + ", does not answer.";
        page.status(new StreamStatus(StreamStatus.State.DOWN, why));
        alarms.show(List.of());
        view.alarms.fault(stream.name(), AlarmSettings.NODE_LOST, why);
      }
    }
  }

  private void found() {
    synchronized (view) {
      if (view.lost.remove(this)) {
        view.alarms.fault(stream.name(), AlarmSettings.NODE_LOST, "");
      }
    }
  }

  boolean isClosed() {
    return closed;
  }

  boolean isLookedAt() {
    return System.nanoTime() - lookedNanos < LOOK_LINGERS_NANOS;
  }

  void close() {
    synchronized (view) {
      if (!closed) {
        closed = true;
        found();
        page.close();
        alarms.close();
        view.releaseName(stream.name());
      }
    }
  }

  private void showSamples(FeedEntry.Samples samples) {
    ByteBuffer in = ByteBuffer.wrap(samples.uv());
    double[][] uv = new double[stream.channels().size()][samples.count()];
    for (double[] channel : uv) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] = in.getFloat();
      }
    }
    page.samples(samples.startS(), uv, samples.count());
  }

  private static <T> Frame<T> unpack(
      Frame<T> frame, double timeS, byte[] packed, BiConsumer<T, Packed> read) {
    Packed in = Packed.of(packed);
    frame.timeS = timeS;
    frame.channels.forEach(estimate -> read.accept(estimate, in));
    return frame;
  }

  @Override
  public void lookedAt() {
    lookedNanos = System.nanoTime();
  }

  @Override
  public void calibrate() {
    ask(Verb.CALIBRATE, "", 0);
  }

  @Override
  public void mark(String label) {
    ask(Verb.MARK, label, 0);
  }

  @Override
  public void note(String text) {
    ask(Verb.NOTE, text, 0);
  }

  @Override
  public void exclude(int channel, boolean excluded) {
    ask(excluded ? Verb.EXCLUDE : Verb.INCLUDE, "", channel);
  }

  @Override
  public Optional<Transport> transport() {
    return Optional.empty();
  }

  private void ask(Verb verb, String text, long number) {
    feed.tell(new Wire.Control(verb, text, number));
  }
}
