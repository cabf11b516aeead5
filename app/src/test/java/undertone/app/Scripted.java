package undertone.app;

import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/** A source that gives a list of events, each as if it had just arrived. */
public final class Scripted implements SampleSource {
  private final SignalInfo info;
  private final Iterator<SourceEvent> events;
  private final Consumer<SourceEvent> before;

  public Scripted(SignalInfo info, List<SourceEvent> events) {
    this(info, events, event -> {});
  }

  /** With something to do before each event: wait, throw, or press a button. */
  public Scripted(SignalInfo info, List<SourceEvent> events, Consumer<SourceEvent> before) {
    this.info = info;
    this.events = events.iterator();
    this.before = before;
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public SourceEvent next() {
    SourceEvent event = events.hasNext() ? events.next() : SourceEvent.Pause.END;
    before.accept(event);
    return event instanceof SourceEvent.Samples samples
        ? new SourceEvent.Samples(
            samples.uv(), samples.count(), Double.NaN, System.nanoTime() + samples.arrivalNanos())
        : event;
  }

  @Override
  public void close() {}
}
