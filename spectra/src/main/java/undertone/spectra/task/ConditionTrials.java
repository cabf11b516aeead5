package undertone.spectra.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One condition's usable trials on one channel. */
final class ConditionTrials {
  final Trial[] trials;
  final double[] spectra;

  /** The mean spectrum by band, with every trial counting the same. */
  final double[] mean;

  private final int channel;

  // Several contrasts share a rest, which has the most trials.
  private final Map<BandWeights, double[]> levels = new HashMap<>();
  private final Map<Quotient, PowerRatio.Summary> summaries = new HashMap<>();

  private record Quotient(BandWeights of, @Nullable BandWeights over) {}

  ConditionTrials(List<Trial> all, int channel, int bands) {
    this.channel = channel;
    trials = all.stream().filter(trial -> trial.spectra[channel] > 0).toArray(Trial[]::new);
    spectra = new double[trials.length];
    mean = new double[bands];
    double share = 1.0 / trials.length;
    for (int i = 0; i < trials.length; i++) {
      spectra[i] = trials[i].spectra[channel];
      float[] power = trials[i].power;
      for (int band = 0; band < bands; band++) {
        mean[band] += share * power[channel * bands + band];
      }
    }
  }

  /** One over the number of independent spectra that the mean is worth. */
  double samplingShare() {
    double sum = 0;
    for (double worth : spectra) {
      sum += 1 / worth;
    }
    return sum / trials.length / trials.length;
  }

  double[] levels(BandWeights weights) {
    return levels.computeIfAbsent(weights, this::measure);
  }

  private double[] measure(BandWeights weights) {
    double[] measured = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      measured[i] = weights.level(trials[i].power, channel);
    }
    return measured;
  }

  /** The trials' levels by one set of weights, each over its level by another, if that is given. */
  PowerRatio.Summary summary(BandWeights of, @Nullable BandWeights over) {
    return summaries.computeIfAbsent(
        new Quotient(of, over),
        key -> {
          double[] own = levels(of);
          double[] ones = new double[trials.length];
          Arrays.fill(ones, 1);
          return PowerRatio.Summary.of(
              own,
              over == null ? ones : levels(over),
              spectra,
              of.leastVariance(PowerRatio.mean(own)));
        });
  }
}
