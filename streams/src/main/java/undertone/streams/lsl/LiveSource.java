package undertone.streams.lsl;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.StreamStatus.State;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.channels.Labels;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.recorder.Recorder;

/**
 * One LSL signal with its markers, through outages and restarts. But for receiving, all happens
 * within {@link #next}. Any thread may call {@link #keep} and {@link #close}.
 */
public final class LiveSource implements SampleSource {
  private static final double WAIT_S = 0.05;
  private static final double TEND_EVERY_S = 0.1;
  private static final double OFFSETS_EVERY_S = 5;

  /** The longest silence that is waited out once another outlet has taken the stream's place. */
  private static final double SUPERSEDED_S = 2;

  private final Lsl lsl;
  private final String name;
  private final LiveOptions options;
  private final @Nullable Recorder recorder;
  private final Reconnector reconnector;
  private final MarkerFeed markers;
  private final Deque<SourceEvent> events = new ArrayDeque<>();

  /** Keeps the native handles from being destroyed under a pull. Fair, so that closing gets in. */
  private final ReentrantLock lock = new ReentrantLock(true);

  private volatile LiveSignal signal;

  /** The connection in use or, during an outage, the last one, which the reconnector then owns. */
  private volatile Inlet inlet;

  /** The signal by its description alone, and what its first samples then showed. */
  private SignalLayout declared;

  private Map<Integer, String> findings;
  private State state = State.WAITING;
  private double heardS = Lsl.clockS();
  private double upSinceS;
  private long judgedBeforeUp;
  private double tendedS;
  private double offsetsS;
  private boolean overflowTold;
  private boolean closed;

  LiveSource(Lsl lsl, Inlet first, String name, LiveOptions options) {
    this.lsl = lsl;
    this.name = name;
    this.options = options;
    inlet = first;
    declared = layoutOf(first.header());
    findings = FirstSamples.findings(first, declared);
    SignalLayout layout = judged(first.header());
    recorder = options.recorder() == null ? null : new Recorder(options.recorder());
    reconnector = new Reconnector(lsl, first);
    markers = new MarkerFeed(lsl, options.markers(), events::add, recorder);
    signal = begin(first.header(), layout);
    // Samples already gather, however long the analysis takes to start, so markers must too.
    markers.follow(first.header());
  }

  @Override
  public SignalInfo info() {
    return signal.layout().info();
  }

  @Override
  public String sourceId() {
    return inlet.header().deviceId();
  }

  @Override
  public SourceEvent next() {
    lock.lock();
    try {
      if (closed) {
        return SourceEvent.Pause.END;
      }
      SourceEvent event = poll();
      if (event == null) {
        receive();
        event = poll();
      }
      return event == null ? SourceEvent.Pause.IDLE : event;
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void keep(Marker marker) {
    if (recorder != null) {
      recorder.keep(marker);
    }
  }

  @Override
  public void startsAt(Instant date) {
    if (recorder != null) {
      recorder.startsAt(date);
    }
  }

  /** Once it is closed: a sentence on the samples that the disk did not take; empty for none. */
  public String unrecorded() {
    return recorder == null ? "" : recorder.loss();
  }

  /** Samples go first, so that an outage is told after the last of them. */
  private @Nullable SourceEvent poll() {
    SourceEvent event = signal.poll();
    return event == null ? events.poll() : event;
  }

  private void tell(SourceEvent event) {
    if (event instanceof SourceEvent.Marked marked) {
      keep(marked.marker());
    }
    events.add(event);
  }

  private void receive() {
    if (state != State.UP) {
      reconnect();
    } else if (signal.pull(inlet, WAIT_S)) {
      heardS = Lsl.clockS();
    } else if (inlet.lost() || Lsl.clockS() - heardS > patienceS()) {
      signal.interrupt();
      warnOfLoss();
      reconnector.giveBack(inlet);
      goDown(inlet.lost() ? "the stream is lost" : "the stream has stopped sending");
    }
    placeMarkers();
    if (Lsl.clockS() - tendedS >= TEND_EVERY_S) {
      tend();
    }
  }

  private void placeMarkers() {
    markers.pull();
    if (signal.timeline.judged() > judgedBeforeUp) {
      markers.place(signal, inlet, state == State.UP ? upSinceS : Double.NaN);
    }
  }

  private void warnOfLoss() {
    boolean cut = inlet.receiver.stranded() > info().rateHz();
    if (!overflowTold && (cut || inlet.receiver.overflowed())) {
      overflowTold = true;
      tell(
          new SourceEvent.Warning(
              "samples came faster than this machine could take them, and some are lost to the analysis and to any recording. If it is a replay, lower its --speed"));
    }
  }

  private double patienceS() {
    return inlet.superseded(lsl.inReach()) ? Math.min(SUPERSEDED_S, silenceS()) : silenceS();
  }

  private double silenceS() {
    return Math.max(lsl.settings.silenceS(), 3 / info().rateHz());
  }

  private void goDown(String why) {
    state = State.DOWN;
    tell(new SourceEvent.Status(new StreamStatus(state, why + "; waiting for it")));
  }

  @SuppressWarnings("ReferenceEquality") // It matters whether this is the very same connection.
  private void reconnect() {
    Inlet found = reconnector.poll();
    if (found == null) {
      // The first connection spends most of a second on measuring the clock's offset.
      if (state == State.WAITING && Lsl.clockS() - heardS > silenceS() + 1) {
        goDown("the stream answers, but sends nothing");
      }
      Lsl.pause(WAIT_S / 2);
      return;
    }
    if (found != inlet) {
      succeed(inlet.header(), found);
    }
    inlet = found;
    state = State.UP;
    heardS = Lsl.clockS();
    upSinceS = heardS;
    judgedBeforeUp = signal.timeline.judged();
    refreshOffsets();
    tell(new SourceEvent.Status(StreamStatus.UP));
  }

  private void succeed(StreamHeader old, Inlet next) {
    StreamHeader header = next.header();
    boolean otherDevice = !header.deviceId().equals(old.deviceId());
    SignalLayout before = declared;
    declared = layoutOf(header);
    if (otherDevice || !declared.sameSignalAs(before)) {
      findings = FirstSamples.findings(next, declared);
    }
    SignalLayout layout = judged(header);
    if (otherDevice
        || !layout.sameSignalAs(signal.layout())
        || old.inSampleTime() != header.inSampleTime()) {
      tell(new SourceEvent.Changed(layout.info()));
      if (otherDevice) {
        tell(
            new SourceEvent.Warning(
                Labels.printable(
                    "it came back with another source id (\"%s\", not \"%s\"). That may be another device on another person, so it gets a new calibration%s"
                        .formatted(
                            header.sourceId(),
                            old.sourceId(),
                            recorder == null ? "" : " and a new file"))));
      }
      signal = begin(header, layout);
      return;
    }
    signal.timeline.interrupt(true);
    if (!layout.readsLike(signal.layout())) {
      signal.readAs(layout);
      layout.warnings().forEach(text -> tell(new SourceEvent.Warning(text)));
      if (recorder != null) {
        recorder.signal(header, layout, false);
      }
    }
  }

  private SignalLayout judged(StreamHeader header) {
    SignalLayout.note(findings, header);
    return layoutOf(header);
  }

  private SignalLayout layoutOf(StreamHeader header) {
    return SignalLayout.of(header, name, options.unit(), options.rateHz());
  }

  private LiveSignal begin(StreamHeader header, SignalLayout layout) {
    layout.warnings().forEach(text -> tell(new SourceEvent.Warning(text)));
    if (recorder != null) {
      recorder.signal(header, layout, true);
    }
    boolean exact = header.inSampleTime() && header.rateHz() == layout.info().rateHz();
    return new LiveSignal(layout, exact, this::tell, recorder);
  }

  private void tend() {
    tendedS = Lsl.clockS();
    markers.follow(inlet.header());
    warnOfLoss();
    if (state == State.UP && tendedS - heardS < WAIT_S) {
      reconnector.sending();
    }
    if (tendedS - offsetsS >= OFFSETS_EVERY_S && state != State.WAITING) {
      refreshOffsets();
      signal.timeline.forgetBefore(signal.timeline.endS() - 2 * MarkerFeed.LATEST_S);
    }
    SourceEvent fault = recorder == null ? null : recorder.pollFault();
    if (fault != null) {
      tell(fault);
    }
  }

  private void refreshOffsets() {
    offsetsS = Lsl.clockS();
    markers.refreshOffsets();
    if (state == State.UP) {
      inlet.refreshOffset();
      if (recorder != null && inlet.synchronised()) {
        recorder.signalOffset(offsetsS - inlet.offsetS(), inlet.offsetS());
      }
    }
  }

  private void drain() {
    SourceEvent event;
    do {
      event = signal.poll();
    } while (event != null);
  }

  /**
   * Samples and markers that were still waiting are recorded, though they are no longer analysed.
   */
  @Override
  public void close() {
    lock.lock();
    try {
      if (closed) {
        return;
      }
      closed = true;
      inlet.close();
      while (state == State.UP && signal.pull(inlet, 0)) {
        drain();
      }
      signal.timeline.flush();
      drain();
      placeMarkers();
      reconnector.close();
      markers.close();
    } finally {
      lock.unlock();
    }
    if (recorder != null) {
      recorder.close();
    }
  }
}
