package undertone.app.resume;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/** A live source, whose time starts at zero, moved on to where its stream's time has come to. */
final class ContinuedSource implements SampleSource {
  private final SampleSource source;
  private final TimeAxis clock;
  private final List<String> actions;
  private final Deque<SourceEvent> due = new ArrayDeque<>();

  /** Markers that were made before the first sample, which decides the shift. */
  private final List<Marker> unkept = new ArrayList<>();

  private double shiftS = Double.NaN;
  private double runS;
  private long runSamples;

  /** Repeats the actions at its first sample, so that they are recorded there too. */
  ContinuedSource(SampleSource source, TimeAxis clock, List<String> actions) {
    this.source = source;
    this.clock = clock;
    this.actions = actions;
    due.add(new SourceEvent.RunStart(clock.endS()));
  }

  @Override
  public SignalInfo info() {
    return source.info();
  }

  @Override
  public String sourceId() {
    return source.sourceId();
  }

  @Override
  public SourceEvent next() {
    if (!due.isEmpty()) {
      return due.remove();
    }
    SourceEvent event = source.next();
    if (event instanceof SourceEvent.RunStart run) {
      if (Double.isNaN(shiftS)) {
        begin();
      }
      runS = run.timeS() + shiftS;
      runSamples = 0;
      return new SourceEvent.RunStart(runS);
    } else if (event instanceof SourceEvent.Samples samples) {
      runSamples += samples.count();
      clock.reached(runS + runSamples / info().rateHz());
    } else if (event instanceof SourceEvent.Marked marked) {
      return new SourceEvent.Marked(
          moved(marked.marker(), Double.isNaN(shiftS) ? clock.endS() : shiftS));
    }
    return event;
  }

  private void begin() {
    TimeAxis.Start start = clock.begin();
    shiftS = start.timeS();
    source.startsAt(start.date());
    unkept.forEach(this::keep);
    for (String action : actions) {
      Marker marker = new Marker(shiftS, 0, action, Marker.Kind.ACTION);
      keep(marker);
      due.add(new SourceEvent.Marked(marker));
    }
  }

  @Override
  public void keep(Marker marker) {
    if (Double.isNaN(shiftS)) {
      unkept.add(marker);
    } else {
      source.keep(moved(marker, -shiftS));
    }
  }

  private static Marker moved(Marker marker, double byS) {
    return new Marker(marker.timeS() + byS, marker.durationS(), marker.label(), marker.kind());
  }

  @Override
  public void close() {
    source.close();
  }
}
