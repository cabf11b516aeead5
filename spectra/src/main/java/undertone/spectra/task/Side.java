package undertone.spectra.task;

import java.util.Arrays;
import java.util.List;

/** One condition's usable trials on one channel. */
final class Side {
  final Trial[] trials;
  final double[] spectra;

  /** The mean spectrum by band, with every trial counting the same. */
  final double[] mean;

  private final int channel;

  Side(List<Trial> all, int channel, int bands) {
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

  double[] levels(Weights weights) {
    double[] levels = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      levels[i] = weights.level(trials[i].power, channel);
    }
    return levels;
  }

  /** The trials' levels by these weights, each over the given number. */
  Ratio.Summary summary(Weights weights, double[] over) {
    double[] levels = levels(weights);
    return Ratio.Summary.of(levels, over, spectra, weights.leastVariance(Ratio.mean(levels)));
  }

  Ratio.Summary summary(Weights weights) {
    double[] ones = new double[trials.length];
    Arrays.fill(ones, 1);
    return summary(weights, ones);
  }
}
