package undertone.streams.simulated;

import java.util.Arrays;
import undertone.models.Values;
import undertone.models.neuron.SlowChannels;
import undertone.models.signals.SeededRandom;

/** Slow-channel neurons' answers. They never forget, so every hop is run from the start. */
final class NeuronGenerator implements SampleGenerator {
  private static final int PULSES = 16;

  private final SlowChannels[] neurons;
  private final double[][] samples;
  private long filled = -1;

  NeuronGenerator(Values values, int count, long seed) {
    neurons = new SlowChannels[count];
    Arrays.setAll(neurons, i -> SlowChannels.of(values, new SeededRandom(seed, i)));
    samples = new double[2 * count][PULSES];
  }

  @Override
  public int hopSamples() {
    return PULSES;
  }

  @Override
  public double[][] hop(long number) {
    for (; filled < number; filled++) {
      for (int i = 0; i < neurons.length; i++) {
        for (int pulse = 0; pulse < PULSES; pulse++) {
          samples[2 * i + 1][pulse] = neurons[i].availability();
          samples[2 * i][pulse] = neurons[i].pulse() ? 1 : 0;
        }
      }
    }
    return samples;
  }
}
