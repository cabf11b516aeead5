package undertone.streams.replay;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.StreamStatus.State;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.SourceEvent.Pause;
import undertone.streams.SourceEvent.Samples;

/**
 * One signal of a recording with its markers woven in, at any speed. One thread takes the events;
 * any thread may pause, seek or change the speed. Closing it leaves the recording open.
 */
public final class Replay implements SampleSource {
  private static final double PACED_BLOCK_S = 0.02;
  private static final double LONGEST_WAIT_S = 0.1;

  /** A gap that keeps the viewer waiting longer than this withdraws the values. */
  private static final double NOTICED_GAP_S = 1;

  /** A marker this share of a sample late still counts as on it: times are rounded. */
  private static final double ROUNDING = 1e-3;

  private final Recording recording;
  private final int signal;
  private final boolean loop;
  private final SignalInfo info;
  private final List<Marker> markers;
  private final ReplayClock clock;
  private final Queue<SourceEvent> ready = new ArrayDeque<>();

  private SampleSource source;
  private @Nullable Samples block;
  private int blockOffset;
  private double[][] part = new double[0][];
  private int nextMarker;
  private double runStartS;
  private long runSamples;
  private boolean inGap;
  private boolean sentSinceStart;
  private boolean ended;
  private State told = State.WAITING;
  private volatile double positionS;

  /** An infinite speed gives the samples as fast as they are taken. */
  public Replay(Recording recording, int signal, double speed, boolean loop) {
    this.recording = recording;
    this.signal = signal;
    this.loop = loop;
    clock = new ReplayClock(speed);
    info = recording.signals().get(signal);
    markers = recording.markers(signal);
    source = recording.open(signal, 0);
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public Optional<Stored> stored() {
    return Optional.of(new Stored(recording, signal));
  }

  public void pause(boolean paused) {
    clock.pause(paused);
  }

  public boolean paused() {
    return clock.paused();
  }

  /** Moves to a time, which is kept within the recording. It also revives an ended replay. */
  public void seek(double timeS) {
    clock.seek(Double.isNaN(timeS) ? 0 : Math.max(0, Math.min(timeS, durationS())));
  }

  public void speed(double speed) {
    clock.speed(speed);
  }

  public double speed() {
    return clock.speed();
  }

  /** The end of the last samples given. */
  public double positionS() {
    return positionS;
  }

  public double durationS() {
    return recording.durationS(signal);
  }

  @Override
  public SourceEvent next() {
    while (ready.isEmpty()) {
      step();
    }
    return ready.remove();
  }

  private void step() {
    double seekS = clock.takeSeek();
    Samples current = block;
    if (!Double.isNaN(seekS)) {
      jump(seekS);
    } else if (ended) {
      ready.add(Pause.END);
    } else if (clock.paused()) {
      tell(State.PAUSED, "The replay is paused.");
      if (ready.isEmpty()) {
        clock.rest(LONGEST_WAIT_S);
        ready.add(Pause.IDLE);
      }
    } else if (inGap) {
      crossGap();
    } else if (current == null) {
      pull();
    } else {
      send(current);
    }
  }

  private void jump(double timeS) {
    source.close();
    source = recording.open(signal, timeS);
    block = null;
    ended = false;
    inGap = false;
    sentSinceStart = timeS > 0;
    positionS = timeS;
    nextMarker = 0;
    while (timeS > 0 && nextMarker < markers.size() && markers.get(nextMarker).timeS() < timeS) {
      nextMarker++;
    }
    clock.restart();
    ready.add(new SourceEvent.Jumped(timeS));
  }

  private void pull() {
    SourceEvent event = source.next();
    if (event instanceof Samples samples) {
      block = samples.count() > 0 ? samples : null;
      blockOffset = 0;
    } else if (event instanceof SourceEvent.RunStart start) {
      runStartS = start.timeS();
      runSamples = 0;
      inGap = true;
    } else if (event instanceof SourceEvent.Status status) {
      // Up is told when the gap has been waited out.
      if (status.status().state() != State.UP) {
        tell(status.status().state(), status.status().detail());
      }
    } else if (event != Pause.END) {
      ready.add(event);
    } else if (nextMarker < markers.size()) {
      sendMarkersBefore(Double.POSITIVE_INFINITY);
      // The source is asked again for its end once these have been taken.
    } else if (loop && sentSinceStart) {
      jump(0);
    } else {
      ended = true;
      tell(State.ENDED, "The recording has ended.");
    }
  }

  private void crossGap() {
    double waitS = clock.waitS(runStartS, runStartS);
    if (waitS > NOTICED_GAP_S) {
      tell(State.DOWN, "The recording has a gap here.");
    }
    if (waitS <= 0) {
      inGap = false;
      sendMarkersBefore(timeOf(-ROUNDING));
      tell(State.UP, "");
      ready.add(new SourceEvent.RunStart(runStartS));
    } else if (ready.isEmpty()) {
      clock.rest(Math.min(waitS, LONGEST_WAIT_S));
      ready.add(Pause.IDLE);
    }
  }

  private void send(Samples samples) {
    tell(State.UP, "");
    double paced = Math.max(1, Math.ceil(PACED_BLOCK_S * clock.speed() * info.rateHz()));
    int count = untilAction((int) Math.min(samples.count() - blockOffset, paced));
    double waitS = clock.waitS(timeOf(0), timeOf(count));
    if (waitS > 0) {
      clock.rest(Math.min(waitS, LONGEST_WAIT_S));
      if (waitS > LONGEST_WAIT_S) {
        ready.add(Pause.IDLE);
      }
      return;
    }
    sendMarkersBefore(timeOf(count - 1 + ROUNDING));
    double[][] uv = count == samples.count() ? samples.uv() : copy(samples.uv(), count);
    ready.add(new Samples(uv, count, Double.NaN, System.nanoTime()));
    sentSinceStart = true;
    runSamples += count;
    positionS = timeOf(0);
    blockOffset += count;
    block = blockOffset < samples.count() ? samples : null;
  }

  /** Shortens a block so that the next action falls between two blocks. */
  private int untilAction(int count) {
    for (int i = nextMarker; i < markers.size(); i++) {
      Marker marker = markers.get(i);
      double sample =
          Math.ceil((marker.timeS() - runStartS) * info.rateHz() - ROUNDING) - (double) runSamples;
      if (sample >= count) {
        break;
      }
      if (sample > 0 && marker.kind() == Marker.Kind.ACTION) {
        return (int) sample;
      }
    }
    return count;
  }

  private double timeOf(double samplesAhead) {
    return runStartS + (runSamples + samplesAhead) / info.rateHz();
  }

  private double[][] copy(double[][] uv, int count) {
    if (part.length != uv.length || (part.length > 0 && part[0].length < count)) {
      part = new double[uv.length][count];
    }
    for (int channel = 0; channel < uv.length; channel++) {
      System.arraycopy(uv[channel], blockOffset, part[channel], 0, count);
    }
    return part;
  }

  private void sendMarkersBefore(double timeS) {
    while (nextMarker < markers.size() && markers.get(nextMarker).timeS() <= timeS) {
      ready.add(new SourceEvent.Marked(markers.get(nextMarker++)));
    }
  }

  private void tell(State state, String detail) {
    if (told != state) {
      told = state;
      ready.add(new SourceEvent.Status(new StreamStatus(state, detail)));
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
