package undertone.models.signals;

import static undertone.models.Parameter.number;

import java.util.List;
import undertone.models.Parameter;
import undertone.models.Spectrum;
import undertone.models.Values;

/**
 * Miller's neuron, simulated in time: Poisson spikes at many synapses start decaying currents,
 * whose charge leaks out through the membrane. The signal is that leak, less its mean.
 */
public final class ShotNoise {
  public static final List<Parameter> PARAMETERS =
      List.of(
          number("rate", "15", 0.01, 1000, "spikes a second at each synapse"),
          number("synapses", "6000", 1, 1e5, "their number; weights are uniform from -1 to 1"),
          number("decay", "2.3", 0.2, 100, "a synaptic current's decay time, in ms"),
          number("leak", "100", 1, 1000, "the membrane's time constant, in ms"),
          number("scale", "30", 1e-6, 1e6, "microvolts for one unit of current"));

  /** The paper's step is 0.1 ms; this one is never longer. */
  private static final double LEAST_STEP_RATE_HZ = 10_000;

  /** The share of the sampling rate up to which the spectrum is true. */
  public static final double PASS_BAND = 0.4;

  private final double[] weights;
  private final double meanWeight;
  private final double stepS;
  private final double currentKept;

  /** What is left of a current at the end of the step in which it began, on average. */
  private final double arrivalKept;

  private final double chargeKept;
  private final double scaleUv;
  private final Decimator decimator;
  private double current;
  private double leak;
  private double untilSpikeS = Double.NaN;

  /** A neuron at rest, whose weights come from the dice. */
  public ShotNoise(Values values, double rateHz, SeededRandom dice) {
    weights = new double[values.whole("synapses")];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 2 * dice.uniform() - 1;
      sum += weights[i];
    }
    meanWeight = sum / weights.length;
    decimator = new Decimator((int) Math.ceil(LEAST_STEP_RATE_HZ / rateHz));
    stepS = 1 / (rateHz * decimator.factor());
    currentKept = Math.exp(-stepS / values.seconds("decay"));
    arrivalKept = (1 - currentKept) * values.seconds("decay") / stepS;
    chargeKept = Math.exp(-stepS / values.seconds("leak"));
    scaleUv = values.number("scale");
  }

  /** Campbell's theorem, for weights whose mean square is a third. */
  public static Spectrum spectrum(Values values) {
    double decayS = values.seconds("decay");
    double leakS = values.seconds("leak");
    double size = values.number("scale") * decayS;
    double atZero = 2 * values.number("rate") * values.number("synapses") / 3 * size * size;
    return hz -> {
      double omega = 2 * Math.PI * hz;
      return atZero / (1 + Math.pow(omega * decayS, 2)) / (1 + Math.pow(omega * leakS, 2));
    };
  }

  /** How long it takes to forget its start, to a part in 10^8. */
  public static double settlingS(Values values) {
    return 19 * Math.max(values.seconds("leak"), values.seconds("decay"));
  }

  /** Forgets the time of the next spike, so that the next ones depend on new dice alone. */
  public void redraw() {
    untilSpikeS = Double.NaN;
  }

  /** The next sample, in microvolts, while each synapse gets so many spikes a second. */
  public double next(double spikesPerS, SeededRandom dice) {
    double meanGapS = 1 / (spikesPerS * weights.length);
    if (Double.isNaN(untilSpikeS)) {
      untilSpikeS = gap(dice) * meanGapS;
    }
    for (int step = 0; step < decimator.factor(); step++) {
      double arrived = -meanWeight * stepS / meanGapS;
      for (; untilSpikeS < stepS; untilSpikeS += gap(dice) * meanGapS) {
        arrived += weights[(int) (dice.uniform() * weights.length)];
      }
      untilSpikeS -= stepS;
      current = current * currentKept + arrived * arrivalKept;
      leak = leak * chargeKept + current * (1 - chargeKept);
      decimator.push(leak);
    }
    return scaleUv * decimator.output();
  }

  private static double gap(SeededRandom dice) {
    return -Math.log(1 - dice.uniform());
  }
}
