package undertone.models.neuron;

import undertone.models.Values;
import undertone.models.signals.SeededRandom;

/** Draws each answer from the membrane's measured chance of firing: one step a pulse. */
final class ReducedNeuron extends SlowChannels {
  private final Excitability excitability;

  ReducedNeuron(Values values, SeededRandom dice) {
    super(values, dice);
    excitability = Excitability.of(values);
  }

  @Override
  public boolean pulse() {
    double availability = availability();
    boolean fired = dice.uniform() < excitability.chance(availability);
    inactivate(
        excitability.opening(fired, availability, periodS),
        excitability.closing(fired, availability, periodS));
    return fired;
  }
}
