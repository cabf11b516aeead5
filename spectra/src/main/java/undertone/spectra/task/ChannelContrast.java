package undertone.spectra.task;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.decoupling.BroadbandWeights;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.NarrowPeaks;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.readout.ReadoutSettings.Method;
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
  private final ExponentShift shift;
  private final double[] levelsA;
  private final BandWeights level;
  private final List<ChannelWeights.Rhythm> rhythms;

  private final double levelB;
  private final PowerRatio broadband;

  ChannelContrast(ChannelWeights scales, int channel, ConditionTrials a, ConditionTrials b) {
    bands = scales.bands();
    makeup = scales.makeup();
    rhythms = scales.rhythms();
    this.channel = channel;
    this.a = a;
    this.b = b;
    boolean ours = scales.method() == Method.DECOUPLED;
    BandWeights decoupled = ours ? scales.broadband() : decoupled(makeup, makeup.trust);
    ExponentShift tilt = ExponentShift.of(bands, makeup.trust, decoupled, a, b);
    double[] trust = withoutPeaks(tilt);
    if (!Arrays.equals(trust, makeup.trust)) {
      decoupled = decoupled(makeup, trust);
      tilt = ExponentShift.of(bands, trust, decoupled, a, b);
    }
    level = ours ? decoupled : scales.broadband();
    // A floor too faint to be sure of hardly moves the level, but it does tilt the ratio.
    Decomposition likely = makeup.withLikelyFloor();
    shift =
        likely == makeup
            ? tilt
            : ExponentShift.of(bands, trust, decoupled(likely, trust), a, b).spanning(tilt);
    levelsA = a.trialLevels(level);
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
        shift.value(),
        shift.low(),
        shift.high(),
        Double.NaN,
        broadband.evidence() >= evidenceNeeded,
        rhythms.stream().map(this::change).toList(),
        List.of(averageDb),
        List.of(averageSeDb),
        a.trials.length,
        b.trials.length);
  }

  /** A rhythm of a rare condition hardly shows in the makeup, but stands out between A and B. */
  private double[] withoutPeaks(ExponentShift tilt) {
    NarrowPeaks peaks =
        new NarrowPeaks(bands, makeup.trust, 1 / (a.samplingShare() + b.samplingShare()));
    double[] kept = makeup.trust.clone();
    double[] ratio = new double[bands.count()];
    Arrays.setAll(ratio, band -> a.mean[band] / b.mean[band] * tilt.levelling(bands, band));
    peaks.mask(ratio, kept);
    Arrays.setAll(ratio, band -> 1 / ratio[band]);
    peaks.mask(ratio, kept);
    BroadbandWeights weights = new BroadbandWeights(bands);
    double[] unused = new double[bands.count()];
    double all = weights.fill(makeup.trust, makeup.aboveFloor, unused);
    return weights.fill(kept, makeup.aboveFloor, unused) > (1 - MOST_MASKED) * all
        ? kept
        : makeup.trust;
  }

  private BandWeights decoupled(Decomposition of, double[] trust) {
    double[] weights = new double[bands.count()];
    new BroadbandWeights(bands).fill(trust, of.aboveFloor, weights);
    return BandWeights.aboveFloor(bands, of, weights);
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
