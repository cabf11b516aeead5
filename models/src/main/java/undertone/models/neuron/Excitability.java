package undertone.models.neuron;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undertone.models.Values;
import undertone.models.signals.SeededRandom;

/**
 * What the reduced neuron needs to know of the full one, measured on its membrane with the slow
 * gates held still: the chance of a spike at each availability, which is a Gaussian step, and what
 * a spike, a failure and rest do to the slow gates.
 */
public final class Excitability {
  /** The membrane is back at rest this long after a pulse. */
  private static final double ANSWER_MS = 40;

  private static final int LEVELS = 7;
  private static final int SPIKE_SIZES = 9;
  private static final int PULSES_A_SIZE = 20;
  private static final int PULSES_A_LEVEL = 250;
  private static final int TABLE_PER_WIDTH = 100;
  private static final int TABLE_WIDTHS = 6;
  private static final double[] STEP = gaussianStep();

  /** Measuring takes a fraction of a second, and a program uses few neurons. */
  private static final Map<Key, Excitability> MEASURED = new ConcurrentHashMap<>();

  private record Key(double current, double fastChannels, double answerMs) {}

  private final double answerS;
  private final double threshold;
  private final double width;

  /** Spikes grow with availability: their effect at even steps from the threshold up to 1. */
  private final Effect[] spike = new Effect[SPIKE_SIZES];

  private final Effect failure = new Effect();
  private final Effect rest = new Effect();

  private static final class Effect {
    double opening;
    double closing;
    int count;

    void add(Membrane membrane) {
      count++;
      opening += (membrane.opening - opening) / count;
      closing += (membrane.closing - closing) / count;
    }
  }

  /** Refuses a pulse that always or never fires the neuron. */
  public static Excitability of(Values values) {
    double answerMs = Math.min(ANSWER_MS, values.number("period"));
    Key key = new Key(values.number("current"), values.number("fast-channels"), answerMs);
    return MEASURED.computeIfAbsent(key, unknown -> new Excitability(unknown, values));
  }

  private Excitability(Key key, Values values) {
    answerS = key.answerMs / 1000;
    Arrays.setAll(spike, size -> new Effect());
    Membrane membrane = new Membrane(key.fastChannels, new SeededRandom(0));
    double low = edge(membrane, key, 0.1);
    double high = edge(membrane, key, 0.9);
    SimpleRegression probits = new SimpleRegression();
    for (int level = 0; level < LEVELS; level++) {
      double availability = low + (high - low) * level / (LEVELS - 1);
      int spikes = 0;
      for (int pulse = 0; pulse < PULSES_A_LEVEL; pulse++) {
        boolean fired = membrane.run(key.current, key.answerMs, availability);
        (fired ? spike[0] : failure).add(membrane);
        spikes += fired ? 1 : 0;
      }
      double share = (spikes + 0.5) / (PULSES_A_LEVEL + 1);
      probits.addData(availability, Math.sqrt(2) * Erf.erfInv(2 * share - 1));
    }
    width = 1 / probits.getSlope();
    threshold = -probits.getIntercept() * width;
    if (!(width > 0) || spike[0].count < PULSES_A_LEVEL || failure.count < PULSES_A_LEVEL) {
      throw values.refusal(
          "current", "near the neuron's threshold for the reduced form: use form=full for others");
    }
    measureSpikes(membrane, key);
    membrane.run(0, key.answerMs, threshold);
    membrane.run(0, key.answerMs, threshold);
    rest.add(membrane);
  }

  private void measureSpikes(Membrane membrane, Key key) {
    for (int size = 1; size < SPIKE_SIZES; size++) {
      double availability = threshold + (1 - threshold) * size / (SPIKE_SIZES - 1);
      for (int pulse = 0; pulse < PULSES_A_SIZE; pulse++) {
        if (membrane.run(key.current, key.answerMs, availability)) {
          spike[size].add(membrane);
        }
      }
      spike[size] = spike[size].count == 0 ? spike[size - 1] : spike[size];
    }
  }

  private Effect effect(boolean fired, double availability) {
    if (!fired || availability <= threshold) {
      return fired ? spike[0] : failure;
    }
    return spike[(int) ((availability - threshold) / (1 - threshold) * (SPIKE_SIZES - 1) + 0.5)];
  }

  /** The availability at which about this share of pulses fires, by bisection. */
  private static double edge(Membrane membrane, Key key, double share) {
    double low = 0;
    double high = 1.5;
    int pulses = 20;
    for (int halving = 0; halving < 11; halving++) {
      double middle = (low + high) / 2;
      int spikes = 0;
      for (int pulse = 0; pulse < pulses; pulse++) {
        spikes += membrane.run(key.current, key.answerMs, middle) ? 1 : 0;
      }
      if (spikes < share * pulses) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /** The availability at which the slow gates settle, for a time from pulse to pulse. */
  public double steadyAvailability(double periodS) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      double p = chance(middle);
      double opening =
          p * opening(true, middle, periodS) + (1 - p) * opening(false, middle, periodS);
      double closing =
          p * closing(true, middle, periodS) + (1 - p) * closing(false, middle, periodS);
      if (opening * (1 - middle) > closing * middle) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The chance that a pulse fires. */
  public double chance(double availability) {
    double place = ((availability - threshold) / width + TABLE_WIDTHS) * TABLE_PER_WIDTH;
    return STEP[(int) Math.max(0, Math.min(STEP.length - 1, place + 0.5))];
  }

  double opening(boolean fired, double availability, double periodS) {
    return effect(fired, availability).opening + rest.opening * (periodS / answerS - 1);
  }

  double closing(boolean fired, double availability, double periodS) {
    return effect(fired, availability).closing + rest.closing * (periodS / answerS - 1);
  }

  private static double[] gaussianStep() {
    double[] step = new double[2 * TABLE_WIDTHS * TABLE_PER_WIDTH + 1];
    for (int i = 0; i < step.length; i++) {
      step[i] = Erf.erfc((TABLE_WIDTHS - (double) i / TABLE_PER_WIDTH) / Math.sqrt(2)) / 2;
    }
    return step;
  }
}
