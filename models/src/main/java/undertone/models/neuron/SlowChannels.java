package undertone.models.neuron;

import static undertone.models.Parameter.choice;
import static undertone.models.Parameter.number;

import java.util.Arrays;
import java.util.List;
import undertone.models.Parameter;
import undertone.models.Values;
import undertone.models.signals.SeededRandom;

/**
 * Soudry and Meir's neuron: Hodgkin and Huxley's, with several slow and noisy kinds of sodium
 * inactivation, each slower than the last. It answers each current pulse with a spike or none.
 */
public abstract sealed class SlowChannels permits FullNeuron, ReducedNeuron {
  public static final List<Parameter> PARAMETERS =
      List.of(
          choice("form", "a map from pulse to pulse, or every equation", "reduced", "full"),
          choice("start", "every slow gate open, or at its settled level", "rested", "settled"),
          number("current", "7.7", 0, 100, "the pulse, in uA/cm^2"),
          number("period", "50", 20, 1000, "from pulse to pulse, in ms"),
          number("processes", "5", 1, 20, "M, the number of slow processes"),
          number("epsilon", "0.2", 0.01, 1, "each one's speed over that of the one before"),
          number("nu", "0.5", 0, 2, "process k has channels x epsilon^(nu k) channels"),
          number("channels", "10000", 100, 1e12, "the number of slow channels"),
          number("fast-channels", "1000000", 1e4, 1e12, "the number of fast channels"));

  private final double[] open;
  private final double[] speed;
  private final double[] noise;
  final SeededRandom dice;
  double periodS;

  SlowChannels(Values values, SeededRandom dice) {
    this.dice = dice;
    periodS = values.seconds("period");
    int count = values.whole("processes");
    open = new double[count];
    speed = new double[count];
    noise = new double[count];
    for (int k = 0; k < count; k++) {
      open[k] = 1;
      speed[k] = speed(values, k);
      noise[k] = Math.sqrt(speed[k] / channels(values, k));
    }
  }

  /** A process's rates over those of the first, which is number 0. */
  static double speed(Values values, int process) {
    return Math.pow(values.number("epsilon"), process);
  }

  static double channels(Values values, int process) {
    return values.number("channels") * Math.pow(speed(values, process + 1), values.number("nu"));
  }

  public static SlowChannels of(Values values, SeededRandom dice) {
    SlowChannels neuron =
        values.is("form", "full") ? new FullNeuron(values, dice) : new ReducedNeuron(values, dice);
    if (values.is("start", "settled")) {
      neuron.setAvailability(Excitability.of(values).steadyAvailability(neuron.periodS));
    }
    return neuron;
  }

  /** Gives one pulse, and waits out the period. True if the neuron fired. */
  public abstract boolean pulse();

  public double periodS() {
    return periodS;
  }

  /** Changes the time from pulse to pulse, which is the neuron's input. */
  public void setPeriodS(double periodS) {
    this.periodS = periodS;
  }

  /** The share of sodium channels that slow inactivation has left available. */
  public double availability() {
    double sum = 0;
    for (double share : open) {
      sum += share;
    }
    return sum / open.length;
  }

  /** Puts every slow gate at one level. */
  public void setAvailability(double share) {
    Arrays.fill(open, share);
  }

  /**
   * Moves the slow gates on by one period. They change by a part in a thousand in that time, so one
   * step with the rates' integrals is enough.
   */
  final void inactivate(double opening, double closing) {
    for (int k = 0; k < open.length; k++) {
      double up = opening * (1 - open[k]);
      double down = closing * open[k];
      double moved = speed[k] * (up - down) + noise[k] * Math.sqrt(up + down) * dice.gaussian();
      open[k] = Math.max(0, Math.min(1, open[k] + moved));
    }
  }
}
