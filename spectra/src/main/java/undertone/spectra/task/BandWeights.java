package undertone.spectra.task;

import java.util.Arrays;
import undertone.spectra.decoupling.BroadbandWeights;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.readout.ReadoutSettings.Method;

/** Turns one channel's pooled spectrum into a level, which is 1 for its mean. */
final class BandWeights {
  final Decomposition makeup;
  private final Method method;
  private final double[] shares;
  private final double[] overMean;
  private final int from;
  private final int to;
  private final double aboveFloor;

  /** The relative variance that sampling alone gives the weighted power of one short spectrum. */
  private final double samplingVariance;

  /** How far the weighted logs of one short spectrum read low. */
  private final double logBias;

  private BandWeights(PooledBands bands, Decomposition makeup, Method method, double[] weights) {
    this.makeup = makeup;
    this.method = method;
    double sum = Arrays.stream(weights).map(Math::abs).sum();
    shares = Arrays.stream(weights).map(weight -> weight / sum).toArray();
    overMean = new double[weights.length];
    double above = 0;
    double variance = 0;
    double bias = 0;
    int first = weights.length;
    int last = -1;
    for (int band = 0; band < weights.length; band++) {
      if (shares[band] != 0) {
        overMean[band] = 1 / makeup.mean(band);
        above += shares[band] * makeup.aboveFloor(band);
        variance += shares[band] * shares[band] / bands.independent(band);
        bias += shares[band] / bands.independent(band) / 2;
        first = Math.min(first, band);
        last = band;
      }
    }
    from = first;
    to = last + 1;
    aboveFloor = method == Method.DECOUPLED ? above : 1;
    samplingVariance = variance;
    logBias = bias;
  }

  /** Weighs each band's power, over its mean, as given, and subtracts the floor. */
  static BandWeights aboveFloor(PooledBands bands, Decomposition makeup, double[] weights) {
    return new BandWeights(bands, makeup, Method.DECOUPLED, weights);
  }

  /** The broadband, as a readout method defines it. */
  static BandWeights broadband(PooledBands bands, Decomposition makeup, Method method) {
    double[] weights = new double[bands.count()];
    switch (method) {
      case DECOUPLED -> new BroadbandWeights(bands).fill(makeup.trust, makeup.aboveFloor, weights);
      case FIRST_COMPONENT -> Arrays.setAll(weights, band -> makeup.firstComponent[band]);
      case BAND_POWER ->
          Arrays.setAll(
              weights, band -> bands.bandPowerWeight(band, makeup.trust(band), makeup.mean(band)));
    }
    return new BandWeights(bands, makeup, method, weights);
  }

  /**
   * The level of one channel in an array of {@code [channel * bands + band]}.
   *
   * @param spectra how many independent spectra that power is worth
   */
  double level(float[] power, int channel, double spectra) {
    int offset = channel * shares.length;
    boolean logs = method == Method.FIRST_COMPONENT;
    double sum = 0;
    for (int band = from; band < to; band++) {
      if (shares[band] != 0) {
        double change = overMean[band] * power[offset + band];
        sum += shares[band] * (logs ? Math.log(change) : change);
      }
    }
    return logs ? Math.exp(sum + logBias / spectra) : MixedDetrending.level(sum, aboveFloor);
  }

  /** The least relative variance that one short spectrum's level can have, near a given level. */
  double leastVariance(double level) {
    double lift = Math.min(1 + (1 / aboveFloor - 1) / level, 1 / aboveFloor);
    return samplingVariance * lift * lift;
  }
}
