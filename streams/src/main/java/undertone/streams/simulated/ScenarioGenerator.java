package undertone.streams.simulated;

import org.jspecify.annotations.Nullable;
import undertone.models.signals.NoiseFrames;
import undertone.models.signals.SeededRandom;
import undertone.models.signals.ShotNoise;
import undertone.streams.simulated.ChannelState.Fault;

/**
 * A scenario's samples: noise and shot noise, then patterns, mains, the electrode's gain and
 * faults.
 */
final class ScenarioGenerator implements SampleGenerator {
  // Keys that keep each use of a channel's dice apart.
  private static final long WEIGHTS = -3;
  private static final long SPIKES = -4;
  private static final long POPS = -5;

  private static final double THIRD_HARMONIC = 0.2;
  private static final double FLAT_UV = 12;

  /** Far above the noise, and within what a 16-bit file resolves. */
  private static final double POP_UV = 2000;

  private static final double POP_DECAY_S = 0.02;
  private static final double POP_EVERY_S = 1.5;

  private final Scenario scenario;
  private final Schedule schedule;
  private final long seed;
  private final double rateHz;
  private final int hop;
  private final NoiseBank noise;
  private final @Nullable ShotNoise[] neurons;
  private final double[] mains;
  private final double[][] uv;
  private final int warmUpHops;
  private long filled = Long.MIN_VALUE;

  ScenarioGenerator(Scenario scenario, long seed) {
    this.scenario = scenario;
    schedule = scenario.schedule();
    this.seed = seed;
    rateHz = scenario.signal().rateHz();
    hop = NoiseFrames.hopSamples(rateHz);
    Scenario.Drift drift = scenario.drift();
    noise =
        new NoiseBank(
            scenario, schedule, seed, drift == null ? null : new GainDrifts(scenario, drift, seed));
    mains = new double[hop];
    uv = new double[scenario.signal().channels().size()][hop];
    neurons = new ShotNoise[uv.length];
    double settlingS = 0;
    for (int channel = 0; channel < uv.length; channel++) {
      ChannelState state = schedule.step(0).states().get(channel);
      if (state.shotNoise()) {
        neurons[channel] =
            new ShotNoise(state.parameters(), rateHz, new SeededRandom(seed, channel, WEIGHTS));
        settlingS = Math.max(settlingS, ShotNoise.settlingS(state.parameters()));
      }
    }
    warmUpHops = Math.max(1, (int) Math.ceil(settlingS * rateHz / hop));
  }

  @Override
  public int hopSamples() {
    return hop;
  }

  @Override
  public double[][] hop(long number) {
    for (long next = Math.max(filled + 1, number - warmUpHops); next <= number; next++) {
      fill(next);
    }
    filled = number;
    return uv;
  }

  private void fill(long number) {
    long first = number * hop;
    noise.fill(number, uv);
    makeMains(first);
    for (int channel = 0; channel < uv.length; channel++) {
      SeededRandom spikes = new SeededRandom(seed, channel, SPIKES, number);
      ShotNoise neuron = neurons[channel];
      if (neuron != null) {
        neuron.redraw();
      }
      int from = 0;
      for (long step = schedule.numberAt(first); from < hop; step++) {
        int to = (int) Math.min(hop, schedule.start(step + 1) - first);
        ChannelState state = schedule.step(step).states().get(channel);
        if (neuron != null) {
          double spikesPerS = state.parameters().number("rate") * state.gain();
          for (int n = from; n < to; n++) {
            uv[channel][n] += neuron.next(spikesPerS, spikes);
          }
        }
        for (int n = from; n < to && state.patterns().any(); n++) {
          double intoStepS = (first + n - schedule.start(step)) / rateHz;
          uv[channel][n] =
              state.patterns().apply(uv[channel][n], (first + n) / rateHz, intoStepS, seed);
        }
        record(channel, state, first, from, to);
        from = to;
      }
    }
  }

  private void makeMains(long first) {
    double mainsHz = scenario.signal().mainsHz();
    if (!(mainsHz < rateHz / 2)) {
      return;
    }
    double third = 3 * mainsHz < rateHz / 2 ? THIRD_HARMONIC : 0;
    for (int n = 0; n < hop; n++) {
      double sine = Math.sin(2 * Math.PI * ((first + n) * mainsHz / rateHz % 1));
      mains[n] = sine + third * sine * (3 - 4 * sine * sine);
    }
  }

  /** What the electrode makes of a stretch of signal. */
  private void record(int channel, ChannelState state, long first, int from, int to) {
    double[] x = uv[channel];
    double gain = scenario.electrodeGain(channel);
    double mainsUv = state.mainsUv();
    for (int n = from; n < to; n++) {
      x[n] = gain * (x[n] + mainsUv * mains[n]);
    }
    Fault fault = state.fault();
    for (int n = from; n < to && fault != Fault.NONE; n++) {
      x[n] =
          switch (fault) {
            case FLAT -> FLAT_UV;
            // An offset has taken the signal to the rail, which cuts off its upper half.
            case CLIPPED -> POP_UV + Math.min(0, x[n]);
            case POPS -> x[n] + pop(channel, (first + n) / rateHz);
            default -> Double.NaN;
          };
    }
  }

  /** One pop at a random moment early in each slot, so that it dies within it. */
  private double pop(int channel, double timeS) {
    long slot = (long) Math.floor(timeS / POP_EVERY_S);
    SeededRandom dice = new SeededRandom(seed, channel, POPS, slot);
    double sinceS = timeS - (slot + dice.uniform() / 8) * POP_EVERY_S;
    return sinceS < 0 ? 0 : POP_UV * Math.signum(dice.gaussian()) * Math.exp(-sinceS / POP_DECAY_S);
  }
}
