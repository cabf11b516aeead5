package undertone.streams.lsl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.SourceEvent;
import undertone.streams.description.MarkerDecoder;
import undertone.streams.description.StreamHeader;
import undertone.streams.recorder.Recorder;

/** One signal's marker streams: follows them as they come and go, and gives their markers times. */
final class MarkerFeed implements AutoCloseable {
  /** A marker may be this late. An older one is on another clock. */
  static final double LATEST_S = 300;

  /** A marker further ahead of the signal waits for it, for some seconds of signal at most. */
  private static final double AHEAD_S = 1;

  private static final double PATIENCE_S = 15;

  /** A signal this far from LSL's clock does not share it with markers that are on it. */
  private static final double OTHER_CLOCK_S = 5;

  /** Streams on one computer share its clock: what their offsets differ by is only noise. */
  private static final double SAME_CLOCK_S = 0.05;

  private static final int BUFFER_S = 100;
  private static final int MAX_WAITING = 10_000;
  private static final int MAX_AT_ONCE = 1000;
  private static final double RETRY_S = 1;
  private static final double MISSING_S = 5;

  private static final class Feed {
    final Inlet inlet;
    @Nullable MarkerDecoder decoder;

    Feed(Inlet inlet) {
      this.inlet = inlet;
    }
  }

  /** A marker whose time is still its stamp. */
  private record Waiting(Marker marker, StreamHeader from, double offsetS, double arrivalS) {}

  private final Lsl lsl;
  private final List<String> selectors;
  private final Consumer<SourceEvent> events;
  private final @Nullable Recorder recorder;
  private final Map<String, Feed> feeds = new HashMap<>();
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Set<String> told = new HashSet<>();
  private final double startS = Lsl.clockS();

  MarkerFeed(
      Lsl lsl, List<String> selectors, Consumer<SourceEvent> events, @Nullable Recorder recorder) {
    this.lsl = lsl;
    this.selectors = selectors;
    this.events = events;
    this.recorder = recorder;
  }

  /** Connects to the marker streams that have appeared, and drops those that have gone. */
  void follow(StreamHeader signal) {
    if (selectors.equals(List.of("off"))) {
      return;
    }
    List<Advert> adverts = lsl.inReach();
    for (Feed feed : List.copyOf(feeds.values())) {
      if ((feed.inlet.lost() || feed.inlet.superseded(adverts))
          && Lsl.clockS() - feed.inlet.openedS > RETRY_S) {
        if (feed.inlet.receiver.stranded() > 0) {
          warnOnce(
              "the last markers of %s were lost as it closed: let its program wait a moment before it ends"
                  .formatted(feed.inlet.header().name()));
        }
        feeds.remove(feed.inlet.advert.uid());
        feed.inlet.close();
      }
    }
    for (Advert advert : adverts) {
      if (!feeds.containsKey(advert.uid()) && wanted(advert, signal)) {
        feeds.put(advert.uid(), new Feed(new Inlet(advert, BUFFER_S)));
      }
    }
    for (Feed feed : feeds.values()) {
      // A script may send its markers and end before it has answered for its description or clock.
      if (feed.decoder == null
          && (feed.inlet.ready() || (feed.inlet.ended() && !feed.inlet.lost()))) {
        begin(feed, signal);
      }
    }
    for (String selector : selectors) {
      if (Lsl.clockS() - startS > MISSING_S
          && adverts.stream().noneMatch(advert -> advert.answersTo(selector))) {
        warnOnce("the marker stream " + selector + " is not in reach: it is taken when it appears");
      }
    }
  }

  private boolean wanted(Advert advert, StreamHeader signal) {
    StreamHeader header = advert.header;
    if (advert.uid().equals(signal.uid()) || !Lsl.withinLimits(header)) {
      return false;
    } else if (!selectors.isEmpty()) {
      // A signal may share its name with the marker stream that is meant.
      return selectors.stream().anyMatch(advert::answersTo) && !header.typedAsNeural();
    }
    // A replay's markers belong to its signal alone, and its signal has no others.
    boolean replayed = signal.inSampleTime() || SignalOutlet.isMarkerId(header.sourceId());
    return replayed
        ? header.sourceId().equals(SignalOutlet.markerId(signal.sourceId()))
        : header.holdsMarkers();
  }

  private void begin(Feed feed, StreamHeader signal) {
    StreamHeader header = feed.inlet.header();
    feed.decoder = new MarkerDecoder(header);
    recordOffset(feed.inlet);
    if (selectors.isEmpty() && !signal.inSampleTime()) {
      warnOnce("markers are taken from " + header.name() + ": choose otherwise with --markers");
    }
  }

  void refreshOffsets() {
    for (Feed feed : feeds.values()) {
      if (feed.decoder != null) {
        feed.inlet.refreshOffset();
        recordOffset(feed.inlet);
      }
    }
  }

  private void recordOffset(Inlet inlet) {
    if (recorder != null && inlet.synchronised() && !inlet.lost()) {
      recorder.markerOffset(inlet.header(), Lsl.clockS() - inlet.offsetS(), inlet.offsetS());
    }
  }

  /** Takes the markers that have arrived. */
  void pull() {
    for (Feed feed : feeds.values()) {
      MarkerDecoder decoder = feed.decoder;
      if (decoder != null) {
        for (int i = 0; i < MAX_AT_ONCE && feed.inlet.available() > 0; i++) {
          take(feed.inlet, decoder);
        }
      }
    }
  }

  private void take(Inlet inlet, MarkerDecoder decoder) {
    StreamHeader header = inlet.header();
    double stampS = inlet.pull(0);
    String[] values = inlet.texts();
    for (Marker marker : decoder.decode(stampS, values)) {
      if (recorder != null) {
        recorder.sent(header, stampS, header.holdsPlainTexts() ? values[0] : marker.label());
      }
      if (!inlet.synchronised()) {
        warnOnce(
            "the clock of " + header.name() + " cannot be read, so its markers may be misplaced");
      }
      if (waiting.size() < MAX_WAITING) {
        waiting.add(new Waiting(marker, header, inlet.offsetS(), Lsl.clockS()));
      } else {
        warnOnce("over 10,000 markers wait for the signal, and further ones are dropped");
      }
    }
  }

  /**
   * Gives a time to each marker that the signal has reached.
   *
   * @param upSinceS NaN while the signal is down, when no marker is given up
   */
  void place(LiveSignal signal, Inlet inlet, double upSinceS) {
    double nowS = Lsl.clockS();
    for (int left = waiting.size(); left > 0; left--) {
      Waiting next = waiting.remove();
      double shiftS = next.offsetS() - inlet.offsetS();
      boolean oneClock =
          next.from().host().equals(inlet.header().host()) && Math.abs(shiftS) < SAME_CLOCK_S;
      double sentS = signal.timeline.inSeconds(next.marker().timeS());
      double stampS = sentS + (oneClock ? 0 : shiftS);
      double aheadS = stampS - signal.timeline.lastStampS();
      double waitedS = nowS - Math.max(next.arrivalS(), upSinceS);
      double ageS = nowS - next.arrivalS();
      double leadS = sentS + next.offsetS() - next.arrivalS();
      boolean apart =
          Math.abs(leadS) < AHEAD_S
              && Math.abs(signal.clock.leadS()) > OTHER_CLOCK_S
              && Double.isFinite(signal.clock.leadS());
      boolean overdue =
          aheadS > AHEAD_S && (waitedS > PATIENCE_S || (aheadS > LATEST_S && waitedS > 3));
      // A replay's markers share its clock, however far a backlog keeps the signal behind them.
      boolean otherClock =
          !inlet.header().inSampleTime() && (apart || aheadS < -LATEST_S - ageS || overdue);
      if (otherClock && !Double.isNaN(upSinceS)) {
        warnOnce(
            "the markers of %s are stamped on another clock than the signal, and are left out: stamp both with LSL's clock"
                .formatted(next.from().name()));
      } else if (otherClock || aheadS > AHEAD_S) {
        waiting.add(next);
      } else {
        double timeS = signal.timeline.timeOf(stampS, signal.timeline.judged());
        Marker marker = Marker.event(timeS, next.marker().durationS(), next.marker().label());
        if (recorder != null) {
          recorder.placed(marker, next.marker().timeS());
        }
        events.accept(new SourceEvent.Marked(marker));
      }
    }
  }

  private void warnOnce(String text) {
    if (told.size() < 100 && told.add(text)) {
      events.accept(new SourceEvent.Warning(text));
    }
  }

  @Override
  public void close() {
    feeds.values().forEach(feed -> feed.inlet.close());
    feeds.clear();
  }
}
