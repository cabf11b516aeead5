package undertone.streams.simulated;

import undertone.models.neuron.Excitability;
import undertone.models.neuron.SlowChannels;
import undertone.models.signals.SeededRandom;

/** Each channel's slow gain, from a neuron of its own that starts at its steady state. */
final class GainDrifts {
  /** Keeps a channel's dice for its neuron apart from those for its frames. */
  private static final long NEURON = -2;

  private final SlowChannels[] neurons;
  private final long[] pulses;
  private final double steady;
  private final double depthDb;
  private final double rateHz;

  GainDrifts(Scenario scenario, Scenario.Drift drift, long seed) {
    int channels = scenario.signal().channels().size();
    neurons = new SlowChannels[channels];
    pulses = new long[channels];
    steady = Excitability.of(drift.neuron()).steadyAvailability(drift.neuron().seconds("period"));
    depthDb = drift.depthDb();
    rateHz = scenario.signal().rateHz();
    for (int channel = 0; channel < channels; channel++) {
      neurons[channel] = SlowChannels.of(drift.neuron(), new SeededRandom(seed, channel, NEURON));
      neurons[channel].setAvailability(steady);
    }
  }

  /** The factor on power at a sample. Each channel is asked in time order. */
  double gain(int channel, long sample) {
    SlowChannels neuron = neurons[channel];
    for (; pulses[channel] * neuron.periodS() < sample / rateHz; pulses[channel]++) {
      neuron.pulse();
    }
    return Math.pow(10, depthDb * 100 * (neuron.availability() - steady) / 10);
  }
}
