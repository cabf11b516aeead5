package undertone.spectra.task;

import java.util.Arrays;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.detrending.MixedDetrending;

/** Turns one channel's pooled spectrum into a level: 1 for its mean, with the floor subtracted. */
final class BandWeights {
  final Decomposition makeup;
  private final double[] perPower;
  private final int from;
  private final int to;
  private final double aboveFloor;

  /** The relative variance that sampling alone gives the weighted power of one short spectrum. */
  private final double samplingVariance;

  /** Weighs each band's power, over its mean, as given. The weights must not all be zero. */
  BandWeights(PooledBands bands, Decomposition makeup, double[] weights) {
    this.makeup = makeup;
    perPower = new double[weights.length];
    double sum = Arrays.stream(weights).sum();
    double above = 0;
    double variance = 0;
    int first = weights.length;
    int last = 0;
    for (int band = 0; band < weights.length; band++) {
      double share = weights[band] / sum;
      if (share > 0) {
        perPower[band] = share / makeup.mean(band);
        above += share * makeup.aboveFloor(band);
        variance += share * share / bands.independent(band);
        first = Math.min(first, band);
        last = band;
      }
    }
    from = first;
    to = last + 1;
    aboveFloor = above;
    samplingVariance = variance;
  }

  /** The weights of the broadband: by how much each band tells of it. */
  static double[] broadband(PooledBands bands, Decomposition makeup) {
    double[] weights = new double[bands.count()];
    Arrays.setAll(weights, b -> bands.width(b) * makeup.trust(b) * makeup.aboveFloor(b));
    return weights;
  }

  /** The level of one channel in an array of {@code [channel * bands + band]}. */
  double level(float[] power, int channel) {
    int offset = channel * perPower.length;
    double change = 0;
    for (int band = from; band < to; band++) {
      change += perPower[band] * power[offset + band];
    }
    return MixedDetrending.level(change, aboveFloor);
  }

  /** The least relative variance that one short spectrum's level can have, near a given level. */
  double leastVariance(double level) {
    double lift = Math.min(1 + (1 / aboveFloor - 1) / level, 1 / aboveFloor);
    return samplingVariance * lift * lift;
  }
}
