package undertone.streams.lsl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.streams.SourceEvent;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.TriggerScanner;
import undertone.streams.recorder.Recorder;
import undertone.streams.time.Timeline;

/** A live signal on one time axis: holds its samples until the timeline has judged them. */
@SuppressWarnings("ByteBufferBackingArray") // Its buffers are all allocated on the heap, whole.
final class LiveSignal implements Timeline.Listener {
  private static final double BLOCK_S = 0.1;
  private static final int BLOCK_VALUES = 1 << 18;

  /** A chunk comes out of liblsl a sample at a time: this wait lets it travel on as one block. */
  private static final double GATHER_S = 0.001;

  final Timeline timeline;
  SenderClock clock;
  private final Consumer<SourceEvent> events;
  private final @Nullable Recorder recorder;
  private final TriggerScanner triggers;
  private final boolean inSampleTime;
  private final int blockSamples;
  private final double[][] uv;
  private final Deque<Timeline.Run> runs = new ArrayDeque<>();
  private SignalLayout layout;
  private Timeline.Run run = new Timeline.Run(0, 0);
  private ByteBuffer raw = ByteBuffer.allocate(0);
  private double[] stampsS = {};
  private int held;
  private long emitted;
  private long arrivalNanos;
  private double offsetS;
  private double unitS = 1;

  /** Whether the samples that gathered while connecting have been taken. */
  private boolean caughtUp;

  private long emptyNanos;

  LiveSignal(
      SignalLayout layout,
      boolean inSampleTime,
      Consumer<SourceEvent> events,
      @Nullable Recorder recorder) {
    this.layout = layout;
    this.inSampleTime = inSampleTime;
    this.events = events;
    this.recorder = recorder;
    double rateHz = layout.info().rateHz();
    int channels = layout.info().channels().size();
    timeline = new Timeline(rateHz, inSampleTime, this);
    clock = new SenderClock(rateHz, events);
    triggers =
        new TriggerScanner(layout, m -> events.accept(new SourceEvent.Marked(m)), this::warning);
    blockSamples = (int) Math.max(16, Math.min(BLOCK_S * rateHz, BLOCK_VALUES / (double) channels));
    uv = new double[channels][blockSamples];
  }

  SignalLayout layout() {
    return layout;
  }

  /** The same channels in another format or unit. Nothing may be held. */
  void readAs(SignalLayout next) {
    layout = next;
    triggers.readAs(next);
    stampsS = new double[0];
  }

  /** Takes the samples that come within a time, up to a block. False where none came. */
  boolean pull(Inlet inlet, double timeoutS) {
    boolean waits = inlet.available() == 0;
    double stampS = inlet.pull(timeoutS);
    if (stampS == 0) {
      return false;
    }
    arrivalNanos = System.nanoTime();
    caughtUp |= waits;
    emptyNanos = waits ? arrivalNanos : emptyNanos;
    double nowS = Lsl.clockS();
    offsetS = inlet.offsetS();
    if (inlet.available() < blockSamples) {
      Lsl.pause(GATHER_S);
    }
    for (int count = 1; ; count++) {
      hold(inlet.values(), stampS);
      timeline.add(stampS, nowS);
      if (count == blockSamples) {
        break;
      }
      stampS = inlet.pull(0);
      if (stampS == 0) {
        break;
      }
    }
    int waiting = inlet.available();
    if (waiting == 0) {
      emptyNanos = System.nanoTime();
      boolean stampsKeepRate = Math.abs(timeline.measuredRateHz() / rateHz() - 1) < 0.02;
      if (unitS != timeline.unitS()) {
        unitS = timeline.unitS();
        clock = new SenderClock(rateHz(), events);
      }
      clock.arrived(stampsS[held - 1] * unitS + offsetS, nowS, stampsKeepRate && !inSampleTime);
    } else if (caughtUp) {
      // liblsl does not say when a sample came, but time spent in its queue is lag all the same.
      arrivalNanos -= Math.min(arrivalNanos - emptyNanos, (long) (1e9 * waiting / rateHz()));
    }
    return true;
  }

  /** The connection has stopped, and what was held back for the samples to come goes on now. */
  void interrupt() {
    timeline.interrupt(false);
    arrivalNanos = System.nanoTime();
    caughtUp = false;
  }

  private double rateHz() {
    return layout.info().rateHz();
  }

  private void hold(ByteBuffer sample, double stampS) {
    int bytes = sample.capacity();
    if (held == stampsS.length) {
      stampsS = Arrays.copyOf(stampsS, 2 * held + blockSamples);
      raw = ByteBuffer.wrap(Arrays.copyOf(raw.array(), stampsS.length * bytes));
      raw.order(ByteOrder.LITTLE_ENDIAN);
    }
    raw.put(held * bytes, sample, 0, bytes);
    stampsS[held++] = stampS;
  }

  /** The next run start or block among the samples judged; null where there is none. */
  @Nullable SourceEvent poll() {
    Timeline.Run next = runs.peek();
    if (next != null && next.firstSample() == emitted) {
      run = runs.remove();
      return new SourceEvent.RunStart(run.timeS());
    }
    long end = next == null ? timeline.judged() : next.firstSample();
    int count = (int) Math.min(blockSamples, end - emitted);
    if (count == 0) {
      return null;
    }
    long intoRun = emitted - run.firstSample();
    if (recorder != null) {
      recorder.samples(raw, stampsS, count, run.timeS(), intoRun);
    }
    layout.decode(raw, count, uv);
    triggers.scan(raw, count, run.timeS(), intoRun);
    double lastStampS = stampsS[count - 1] * timeline.unitS() + offsetS;
    held -= count;
    emitted += count;
    int bytes = layout.sampleBytes();
    System.arraycopy(raw.array(), count * bytes, raw.array(), 0, held * bytes);
    System.arraycopy(stampsS, count, stampsS, 0, held);
    return new SourceEvent.Samples(uv, count, lastStampS, arrivalNanos);
  }

  @Override
  public void run(Timeline.Run started) {
    runs.add(started);
  }

  @Override
  public void measuredRate(double rateHz) {
    if (!clock.adrift()) {
      events.accept(new SourceEvent.MeasuredRate(rateHz));
    }
  }

  @Override
  public void warning(String text) {
    events.accept(new SourceEvent.Warning(text));
  }
}
