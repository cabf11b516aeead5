package undertone.streams.simulated;

import java.util.ArrayDeque;
import java.util.Queue;
import undertone.spectra.results.StreamStatus;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.SourceEvent;

/** Hands out a simulation's samples as fast as they are asked for, with its outages. */
final class SimulatedSource implements SampleSource {
  private static final int BLOCK_SAMPLES = 512;
  private static final StreamStatus DOWN =
      new StreamStatus(StreamStatus.State.DOWN, "the simulated amplifier has dropped out");

  private final SignalInfo info;
  private final Schedule schedule;
  private final SampleGenerator hops;
  private final long endSample;
  private final double[][] block;
  private final Queue<SourceEvent> waiting = new ArrayDeque<>();
  private long sample;
  private boolean running;
  private boolean down;

  /** An {@code endSample} of {@link Long#MAX_VALUE} is endless, and gets its markers woven in. */
  SimulatedSource(
      SignalInfo info, Schedule schedule, SampleGenerator hops, long firstSample, long endSample) {
    this.info = info;
    this.schedule = schedule;
    this.hops = hops;
    this.endSample = endSample;
    sample = firstSample;
    block = new double[info.channels().size()][BLOCK_SAMPLES];
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public SourceEvent next() {
    while (waiting.isEmpty() && sample < endSample) {
      advance();
    }
    return waiting.isEmpty() ? SourceEvent.Pause.END : waiting.remove();
  }

  private void advance() {
    long number = schedule.numberAt(sample);
    Scenario.Step step = schedule.step(number);
    long stepEnd = Math.min(endSample, schedule.start(number + 1));
    if (step.outage() != down) {
      down = step.outage();
      running = false;
      waiting.add(new SourceEvent.Status(down ? DOWN : StreamStatus.UP));
    }
    if (!down && !running) {
      running = true;
      waiting.add(new SourceEvent.RunStart(sample / info.rateHz()));
    }
    boolean marked = sample == schedule.start(number) && !step.marker().isEmpty();
    if (marked && endSample == Long.MAX_VALUE) {
      waiting.add(new SourceEvent.Marked(schedule.marker(number, endSample)));
    }
    if (down) {
      sample = stepEnd;
    } else {
      waiting.add(samplesBefore(stepEnd));
    }
  }

  private SourceEvent samplesBefore(long limit) {
    int offset = (int) (sample % hops.hopSamples());
    int count = (int) Math.min(Math.min(BLOCK_SAMPLES, hops.hopSamples() - offset), limit - sample);
    double[][] hop = hops.hop(sample / hops.hopSamples());
    for (int channel = 0; channel < block.length; channel++) {
      System.arraycopy(hop[channel], offset, block[channel], 0, count);
    }
    sample += count;
    return new SourceEvent.Samples(block, count, Double.NaN, System.nanoTime());
  }

  @Override
  public void close() {}
}
