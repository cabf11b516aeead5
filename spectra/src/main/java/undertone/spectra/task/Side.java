package undertone.spectra.task;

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

  /** Each trial's level over their mean, into {@code relative}; returns that mean. */
  double levels(Weights weights, double[] relative) {
    double sum = 0;
    for (int i = 0; i < trials.length; i++) {
      relative[i] = weights.level(trials[i].power, channel);
      sum += relative[i];
    }
    double meanLevel = sum / trials.length;
    for (int i = 0; i < trials.length; i++) {
      relative[i] /= meanLevel;
    }
    return meanLevel;
  }
}
