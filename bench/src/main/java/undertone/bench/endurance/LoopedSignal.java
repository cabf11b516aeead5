package undertone.bench.endurance;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import undertone.bench.Program;
import undertone.bench.Workload;
import undertone.spectra.results.StreamStatus;
import undertone.streams.ChannelInfo;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/** A source that costs next to nothing: each channel goes round one loop, from its own start. */
final class LoopedSignal implements SampleSource {
  private static final double[] LOOP_UV = new Workload().uv;
  private static final int CHANNEL_STEP = 1009;
  private static final double CHUNK_S = 0.1;

  private final SignalInfo info;
  private final double[][] uv;
  private final long endSample;
  private final DoublePredicate dropsOut;
  private final Queue<SourceEvent> pending = new ArrayDeque<>();
  private volatile long sample;
  private volatile double speed = Double.POSITIVE_INFINITY;
  private volatile long dueNanos;
  private boolean up;

  /** Up to a time, at which it pauses for good. */
  LoopedSignal(int channels, double rateHz, double toS, DoublePredicate dropsOut) {
    this.dropsOut = dropsOut;
    info =
        SignalInfo.of(
            "loop",
            rateHz,
            IntStream.rangeClosed(1, channels)
                .mapToObj(n -> ChannelInfo.of("E" + n, ChannelInfo.Type.EEG, "uV"))
                .toList());
    uv = new double[channels][(int) (CHUNK_S * rateHz)];

    endSample = Math.round(toS * rateHz);
  }

  /** From now on it keeps to a clock, and what is not taken in time waits, as in LSL's buffer. */
  void pace(double timesRealTime) {
    dueNanos = Double.isInfinite(speed) ? System.nanoTime() : dueNanos;
    speed = timesRealTime;
  }

  double timeS() {
    return sample / info.rateHz();
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread moves them on.
  public SourceEvent next() {
    while (pending.isEmpty()) {
      if (sample >= endSample) {
        return pause();
      }
      if (dropsOut.test(timeS()) == up) {
        turn();
      }
      if (up) {
        fill();
        pending.add(new SourceEvent.Samples(uv, uv[0].length, Double.NaN, arrivalNanos()));
      }
      sample += uv[0].length;
    }
    return pending.remove();
  }

  private SourceEvent pause() {
    Program.rest(CHUNK_S);
    boolean told = !up;
    up = false;
    return told
        ? SourceEvent.Pause.IDLE
        : new SourceEvent.Status(new StreamStatus(StreamStatus.State.PAUSED, ""));
  }

  private void turn() {
    up = !up;
    pending.add(
        new SourceEvent.Status(
            up ? StreamStatus.UP : new StreamStatus(StreamStatus.State.DOWN, "")));
    if (up) {
      pending.add(new SourceEvent.RunStart(timeS()));
    }
  }

  private void fill() {
    for (int c = 0; c < uv.length; c++) {
      int from = (int) ((sample + (long) c * CHANNEL_STEP) % LOOP_UV.length);
      int first = Math.min(uv[c].length, LOOP_UV.length - from);
      System.arraycopy(LOOP_UV, from, uv[c], 0, first);
      System.arraycopy(LOOP_UV, 0, uv[c], first, uv[c].length - first);
    }
  }

  private long arrivalNanos() {
    if (Double.isInfinite(speed)) {
      return System.nanoTime();
    }
    long arrival = dueNanos + (long) (CHUNK_S / speed * 1e9);
    dueNanos = arrival;
    Program.rest((arrival - System.nanoTime()) / 1e9);
    return arrival;
  }

  @Override
  public void close() {}
}
