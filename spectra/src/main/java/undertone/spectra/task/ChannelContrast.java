package undertone.spectra.task;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.NarrowPeaks;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.results.TaskMap.Effect;
import undertone.spectra.results.TaskMap.RhythmChange;

/** Condition A against condition B on one channel. Each must have a trial. */
final class ChannelContrast {
  private static final double DB_PER_LN = 10 / Math.log(10);

  /** Peaks that take more than this share of the weight are no longer narrow. */
  private static final double MOST_MASKED = 0.5;

  private final PooledBands bands;
  private final Decomposition makeup;
  private final int channel;
  private final ConditionTrials a;
  private final ConditionTrials b;
  private final double[] weights;
  private final double[] levelsA;
  private final BandWeights level;
  private final List<ChannelWeights.Rhythm> rhythms;
  private final double levelA;
  private final double levelB;
  private final PowerRatio broadband;

  ChannelContrast(ChannelWeights scales, int channel, ConditionTrials a, ConditionTrials b) {
    bands = scales.bands();
    makeup = scales.makeup();
    rhythms = scales.rhythms();
    this.channel = channel;
    this.a = a;
    this.b = b;
    double[] all = BandWeights.broadband(bands, makeup);
    weights = withoutPeaks(all);
    level =
        Arrays.equals(weights, all) ? scales.broadband() : new BandWeights(bands, makeup, weights);
    levelsA = a.levels(level);
    levelA = PowerRatio.mean(levelsA);
    levelB = PowerRatio.mean(b.levels(level));
    broadband = new PowerRatio(a.summary(level, null), b.summary(level, null));
  }

  double p() {
    return broadband.p();
  }

  /** Without a q-value, which takes every channel. */
  Effect effect(double evidenceNeeded, int lags) {
    Double[] averageDb = new Double[lags];
    Double[] averageSeDb = new Double[lags];
    for (int lag = 0; lag < lags; lag++) {
      average(lag, averageDb, averageSeDb);
    }
    return new Effect(
        Math.exp(broadband.ln()),
        Math.exp(broadband.lnLow()),
        Math.exp(broadband.lnHigh()),
        exponentShift(),
        Double.NaN,
        broadband.evidence() >= evidenceNeeded,
        rhythms.stream().map(this::change).toList(),
        List.of(averageDb),
        List.of(averageSeDb),
        a.trials.length,
        b.trials.length);
  }

  /** A rhythm of a rare condition hardly shows in the makeup, but stands out between A and B. */
  private double[] withoutPeaks(double[] all) {
    double[] trust = new double[bands.count()];
    Arrays.setAll(trust, makeup::trust);
    NarrowPeaks peaks = new NarrowPeaks(bands, trust, 1 / (a.samplingShare() + b.samplingShare()));
    double[] kept = all.clone();
    double[] ratio = new double[bands.count()];
    Arrays.setAll(ratio, band -> a.mean[band] / b.mean[band]);
    peaks.mask(ratio, kept);
    Arrays.setAll(ratio, band -> b.mean[band] / a.mean[band]);
    peaks.mask(ratio, kept);
    return Arrays.stream(kept).sum() > (1 - MOST_MASKED) * Arrays.stream(all).sum() ? kept : all;
  }

  /** How much steeper A's broadband is: minus the slope of what its level leaves unexplained. */
  private double exponentShift() {
    double sumW = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    // The log of a noisy mean reads low, and more so in narrow bands.
    double logBias = (b.samplingShare() - a.samplingShare()) / 2;
    for (int band = 0; band < bands.count(); band++) {
      if (weights[band] > 0) {
        double above = makeup.aboveFloor(band);
        double expectedA = 1 + above * (levelA - 1);
        double expectedB = 1 + above * (levelB - 1);
        double residual =
            Math.log(a.mean[band] / b.mean[band] * expectedB / expectedA)
                - logBias / bands.independent(band);
        double gain = above * (levelA / expectedA + levelB / expectedB) / 2;
        double w = weights[band] / above * gain * gain;
        double x = Math.log(bands.centreHz(band));
        sumW += w;
        sumX += w * x;
        sumY += w * residual / gain;
        sumXx += w * x * x;
        sumXy += w * x * residual / gain;
      }
    }
    double spread = sumXx - sumX * sumX / sumW;
    return spread > 1e-9 * sumW ? -(sumXy - sumX * sumY / sumW) / spread : Double.NaN;
  }

  /** Mixed detrending: the floor subtracted, and the broadband's own change divided out. */
  private RhythmChange change(ChannelWeights.Rhythm rhythm) {
    PowerRatio ratio =
        new PowerRatio(a.summary(rhythm.weights(), level), b.summary(rhythm.weights(), level));
    return new RhythmChange(
        rhythm.name(),
        rhythm.lowHz(),
        rhythm.highHz(),
        DB_PER_LN * ratio.ln(),
        DB_PER_LN * ratio.lnLow(),
        DB_PER_LN * ratio.lnHigh());
  }

  /** A's mean level at one lag against B's level, and its standard error across A's trials. */
  private void average(int lag, Double[] db, Double[] seDb) {
    int count = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < levelsA.length; i++) {
      double level = a.trials[i].courseAt(channel, lag) * levelsA[i];
      if (!Double.isNaN(level)) {
        count++;
        sum += level;
        squares += level * level;
      }
    }
    double mean = sum / count;
    double variance = count < 2 ? Double.NaN : Math.max(0, squares - sum * mean) / (count - 1);
    db[lag] = DB_PER_LN * Math.log(mean / levelB);
    seDb[lag] = DB_PER_LN * Math.sqrt(variance / count) / mean;
  }
}
