package undertone.models.neuron;

import undertone.models.Values;
import undertone.models.signals.SeededRandom;

/** Integrates the membrane through every pulse and every wait. */
final class FullNeuron extends SlowChannels {
  private final Membrane membrane;
  private final double current;

  FullNeuron(Values values, SeededRandom dice) {
    super(values, dice);
    current = values.number("current");
    membrane = new Membrane(values.number("fast-channels"), dice);
    membrane.run(0, 1000 * periodS, 1);
  }

  @Override
  public boolean pulse() {
    boolean fired = membrane.run(current, 1000 * periodS, availability());
    inactivate(membrane.opening, membrane.closing);
    return fired;
  }
}
