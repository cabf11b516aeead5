package undertone.models.neuron;

import org.apache.commons.math3.complex.Complex;
import undertone.models.Spectrum;
import undertone.models.Values;

/**
 * The spectrum of the firing about its steady state, in Soudry and Meir's linear theory (Eq. 8).
 */
public final class LinearFiring implements Spectrum {
  /** For the slope of the chance of firing; a third of the width of its step. */
  private static final double NUDGE = 0.003;

  private final Values values;
  private final double periodS;
  private final double chance;
  private final double weight;
  private final double relaxationHz;
  private final double diffusionHz;
  private final double feedbackHz;

  public LinearFiring(Values values) {
    this.values = values;
    Excitability neuron = Excitability.of(values);
    periodS = values.seconds("period");
    double open = neuron.steadyAvailability(periodS);
    chance = neuron.chance(open);
    weight =
        (neuron.chance(open + NUDGE) - neuron.chance(open - NUDGE))
            / (2 * NUDGE)
            / values.whole("processes");
    double spike = neuron.closing(true, open, periodS);
    double failure = neuron.closing(false, open, periodS);
    double closingHz = (chance * spike + (1 - chance) * failure) / periodS;
    double lostOpening = neuron.opening(false, open, periodS) - neuron.opening(true, open, periodS);
    relaxationHz = closingHz / (1 - open);
    diffusionHz = 2 * closingHz * open;
    feedbackHz = ((spike - failure) * open + lostOpening * (1 - open)) / periodS;
  }

  @Override
  public double power(double frequencyHz) {
    double openLoop = periodS * chance * (1 - chance);
    Complex loop = Complex.ONE;
    for (int k = 0; k < values.whole("processes"); k++) {
      double speed = SlowChannels.speed(values, k);
      Complex response =
          new Complex(speed * relaxationHz, 2 * Math.PI * frequencyHz)
              .reciprocal()
              .multiply(weight);
      openLoop +=
          Math.pow(response.abs(), 2) * speed * diffusionHz / SlowChannels.channels(values, k);
      loop = loop.add(response.multiply(speed * feedbackHz));
    }
    return 2 * openLoop / Math.pow(loop.abs(), 2);
  }
}
