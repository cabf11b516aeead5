package undertone.spectra.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One condition's usable trials on one channel, as the units that the tests count. */
final class ConditionTrials {
  final Trial[] trials;

  /** The mean spectrum by band, with every unit counting the same. */
  final double[] mean;

  private final int channel;

  /** Each unit's first trial, and then the number of trials. */
  private final int[] starts;

  /** How many independent spectra each unit is worth. */
  private final double[] spectra;

  // Several contrasts share a rest, which has the most trials.
  private final Map<BandWeights, double[]> levels = new HashMap<>();
  private final Map<Quotient, PowerRatio.Summary> summaries = new HashMap<>();

  private record Quotient(BandWeights of, @Nullable BandWeights over) {}

  /** The unit is the trial or, where their order is given, the block. */
  ConditionTrials(List<Trial> all, int channel, int bands, @Nullable TrialOrder blocks) {
    this.channel = channel;
    trials = all.stream().filter(trial -> trial.spectra[channel] > 0).toArray(Trial[]::new);
    starts =
        IntStream.rangeClosed(0, trials.length)
            .filter(
                i ->
                    blocks == null
                        || i == 0
                        || i == trials.length
                        || blocks.blockOf(trials[i]) != blocks.blockOf(trials[i - 1]))
            .toArray();
    spectra = new double[starts.length - 1];
    mean = new double[bands];
    for (int unit = 0; unit < spectra.length; unit++) {
      double size = starts[unit + 1] - starts[unit];
      double share = 1 / size / spectra.length;
      double variance = 0;
      for (int i = starts[unit]; i < starts[unit + 1]; i++) {
        variance += 1 / (size * size * trials[i].spectra[channel]);
        float[] power = trials[i].power;
        for (int band = 0; band < bands; band++) {
          mean[band] += share * power[channel * bands + band];
        }
      }
      spectra[unit] = 1 / variance;
    }
  }

  /** One over the number of independent spectra that the mean is worth. */
  double samplingShare() {
    double sum = 0;
    for (double worth : spectra) {
      sum += 1 / worth;
    }
    return sum / spectra.length / spectra.length;
  }

  /** By trial. */
  double[] trialLevels(BandWeights weights) {
    return levels.computeIfAbsent(weights, this::measure);
  }

  /** By unit. */
  double[] levels(BandWeights weights) {
    return byUnit(trialLevels(weights));
  }

  private double[] measure(BandWeights weights) {
    double[] measured = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      measured[i] = weights.level(trials[i].power, channel, trials[i].spectra[channel]);
    }
    return measured;
  }

  private double[] byUnit(double[] byTrial) {
    if (spectra.length == trials.length) {
      return byTrial;
    }
    double[] means = new double[spectra.length];
    Arrays.setAll(
        means, u -> PowerRatio.mean(Arrays.copyOfRange(byTrial, starts[u], starts[u + 1])));
    return means;
  }

  /** The units' levels by one set of weights, each over its level by another, if that is given. */
  PowerRatio.Summary summary(BandWeights of, @Nullable BandWeights over) {
    return summaries.computeIfAbsent(
        new Quotient(of, over),
        key -> {
          double[] own = levels(of);
          double[] ones = new double[spectra.length];
          Arrays.fill(ones, 1);
          return PowerRatio.Summary.of(
              own,
              over == null ? ones : levels(over),
              spectra,
              of.leastVariance(PowerRatio.mean(own)));
        });
  }

  /** How the units scatter in what they add to a weighted sum of the logs of {@link #mean}. */
  LogRatio.Spread spread(double[] perLnPower, double leastVariance) {
    double[] perPower = new double[mean.length];
    Arrays.setAll(perPower, band -> perLnPower[band] / mean[band]);
    double[] added = new double[trials.length];
    for (int i = 0; i < trials.length; i++) {
      for (int band = 0; band < mean.length; band++) {
        added[i] += perPower[band] * trials[i].power[channel * mean.length + band];
      }
    }
    double[] units = byUnit(added);
    return LogRatio.Spread.about(PowerRatio.mean(units), units, spectra, leastVariance);
  }
}
