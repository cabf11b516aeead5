package undertone.streams.simulated;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import undertone.models.Spectrum;
import undertone.models.signals.NoiseFrames;
import undertone.models.signals.SeededRandom;

/**
 * The Gaussian part of every channel, a hop at a time. Where the state changes within a frame, the
 * same noise is given both spectra and faded from one to the other, so each step has its own
 * spectrum exactly and a change makes no click.
 */
final class NoiseBank {
  private final Schedule schedule;
  private final long seed;
  private final NoiseFrames frames;
  private final int hop;
  private final Colour[][] colours;
  private final double[][] tails;
  private final double[] frame;
  private final double[] shaped;
  private final float[] drifted;
  private final @Nullable GainDrifts drifts;
  private final List<Span> spans = new ArrayList<>();

  /** One state's Fourier amplitudes, worked out when first needed. */
  private final class Colour {
    final ChannelState state;
    float[] total = {};
    float[] added = {};

    Colour(ChannelState state) {
      this.state = state;
    }

    float[] amplitudes(double neuralGain) {
      if (total.length == 0) {
        Spectrum rest = state.added();
        total = frames.amplitudes(state.shotNoise() ? rest : state.total());
        added = drifts == null ? total : frames.amplitudes(rest);
      }
      if (neuralGain == 1) {
        return total;
      }
      for (int bin = 0; bin < hop; bin++) {
        double fixed = (double) added[bin] * added[bin];
        double neural = Math.max(0, (double) total[bin] * total[bin] - fixed);
        drifted[bin] = (float) Math.sqrt(neuralGain * neural + fixed);
      }
      return drifted;
    }
  }

  /** One step's share of each sample of the frame, from {@code first} on. */
  private static final class Span {
    final int place;
    final int first;
    final double[] weights;

    Span(int place, int first, int count) {
      this.place = place;
      this.first = first;
      weights = new double[count];
    }
  }

  NoiseBank(Scenario scenario, Schedule schedule, long seed, @Nullable GainDrifts drifts) {
    this.schedule = schedule;
    this.seed = seed;
    this.drifts = drifts;
    int channels = scenario.signal().channels().size();
    frames = new NoiseFrames(scenario.signal().rateHz());
    hop = NoiseFrames.hopSamples(scenario.signal().rateHz());
    tails = new double[channels][hop];
    frame = new double[2 * hop];
    shaped = new double[2 * hop];
    drifted = new float[hop];
    Map<ChannelState, Colour> shared = new HashMap<>();
    colours = new Colour[channels][schedule.steps().size()];
    for (int channel = 0; channel < channels; channel++) {
      for (int place = 0; place < schedule.steps().size(); place++) {
        ChannelState state = schedule.steps().get(place).states().get(channel);
        colours[channel][place] = shared.computeIfAbsent(state, Colour::new);
      }
    }
  }

  /** Fills a hop. It is right only if the hop before was the last to be filled. */
  void fill(long hopNumber, double[][] out) {
    findSpans(hopNumber * hop);
    for (int channel = 0; channel < out.length; channel++) {
      frames.draw(new SeededRandom(seed, channel, hopNumber));
      double gain = drifts == null ? 1 : drifts.gain(channel, (hopNumber + 1) * hop);
      for (int i = 0; i < spans.size(); i++) {
        if (firstOfItsColour(channel, i)) {
          addColour(channel, i, gain);
        }
      }
      frames.overlap(frame, tails[channel], out[channel]);
    }
  }

  private Colour colour(int channel, int span) {
    return colours[channel][spans.get(span).place];
  }

  private boolean firstOfItsColour(int channel, int span) {
    for (int earlier = 0; earlier < span; earlier++) {
      if (colour(channel, earlier) == colour(channel, span)) {
        return false;
      }
    }
    return true;
  }

  private void addColour(int channel, int firstSpan, double gain) {
    Colour colour = colour(channel, firstSpan);
    frames.shape(colour.amplitudes(gain), shaped);
    for (int i = firstSpan; i < spans.size(); i++) {
      if (colour(channel, i) == colour) {
        double[] weights = spans.get(i).weights;
        int first = spans.get(i).first;
        for (int n = 0; n < weights.length; n++) {
          frame[first + n] += weights[n] * shaped[first + n];
        }
      }
    }
  }

  private void findSpans(long frameStart) {
    spans.clear();
    long frameEnd = frameStart + frame.length;
    long lastStep = schedule.numberAt(frameEnd) + 1;
    for (long step = Math.max(0, schedule.numberAt(frameStart) - 1); step <= lastStep; step++) {
      long start = step == 0 ? Math.min(0, frameStart) : schedule.start(step);
      long end = schedule.start(step + 1);
      long rise = schedule.halfRamp(step);
      long fall = schedule.halfRamp(step + 1);
      long from = Math.max(frameStart, start - rise);
      long to = Math.min(frameEnd, end + fall);
      if (from < to) {
        Span span = new Span(schedule.place(step), (int) (from - frameStart), (int) (to - from));
        for (long n = from; n < to; n++) {
          span.weights[(int) (n - from)] = risen(n - start, rise) - risen(n - end, fall);
        }
        spans.add(span);
      }
    }
  }

  /** A raised cosine from 0 to 1, centred on a step's start. */
  private static double risen(long sinceStart, long halfRamp) {
    if (sinceStart >= halfRamp || sinceStart < -halfRamp) {
      return sinceStart < 0 ? 0 : 1;
    }
    return (1 + Math.sin(Math.PI / 2 * (sinceStart + 0.5) / halfRamp)) / 2;
  }
}
