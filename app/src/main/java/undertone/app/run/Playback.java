package undertone.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import undertone.app.pipeline.StreamJob;
import undertone.app.run.SignalPlans.Signal;
import undertone.dashboards.StreamControls.Transport;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;
import undertone.streams.replay.Replay;

/** A recording's signals on the dashboard. The page's buttons move them all together. */
public final class Playback implements Transport {
  private static final double HELD_POLL_S = 0.1;

  private final List<Signal> signals;
  private final List<Replay> replays;

  public Playback(Recording recording, List<Signal> signals, double speed, boolean loop) {
    this.signals = signals;
    replays =
        signals.stream().map(signal -> new Replay(recording, signal.index(), speed, loop)).toList();
  }

  /** Plays to the end; if held, until the run is stopped, so that the page can seek back. */
  public void show(Session session, boolean hold) {
    play(session, hold, StreamJob.Pace.REPLAY);
  }

  /** Analyses all of it as {@code analyze} does, and keeps the page until the run is stopped. */
  public void review(Session session) {
    session.alarms().keepOutOfLog();
    play(session, false, StreamJob.Pace.OFFLINE);
    session.stopper().rest(Double.POSITIVE_INFINITY);
  }

  private void play(Session session, boolean hold, StreamJob.Pace pace) {
    List<Runnable> jobs = new ArrayList<>();
    for (int i = 0; i < signals.size(); i++) {
      SampleSource source = hold ? new Held(replays.get(i), session.stopper()) : replays.get(i);
      Signal signal = signals.get(i);
      jobs.add(
          () -> {
            try (source) {
              session.watch(source, signal.plan(), signal.loaded(), pace, Optional.of(this));
            }
          });
    }
    session.stopper().runAll(jobs);
  }

  @Override
  public void pause(boolean paused) {
    replays.forEach(replay -> replay.pause(paused));
  }

  @Override
  public void seek(double timeS) {
    replays.forEach(replay -> replay.seek(timeS));
  }

  @Override
  public void speed(double factor) {
    replays.forEach(replay -> replay.speed(factor));
  }

  @Override
  public double speed() {
    return replays.get(0).speed();
  }

  @Override
  public double durationS() {
    return replays.stream().mapToDouble(Replay::durationS).max().orElseThrow();
  }

  private record Held(Replay replay, Stopper stopper) implements SampleSource {
    @Override
    public SignalInfo info() {
      return replay.info();
    }

    @Override
    public Optional<Stored> stored() {
      return replay.stored();
    }

    @Override
    public SourceEvent next() {
      SourceEvent event = replay.next();
      if (event != SourceEvent.Pause.END) {
        return event;
      }
      stopper.rest(HELD_POLL_S);
      return SourceEvent.Pause.IDLE;
    }

    @Override
    public void close() {
      replay.close();
    }
  }
}
