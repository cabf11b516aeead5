package undertone.spectra.decoupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.results.Bins;

/**
 * Neighbouring bins pooled into a few dozen bands, which widen with frequency as rhythms do.
 *
 * <p>Pooling keeps the covariance small and its eigenvectors cheap. Bins around a possible mains
 * harmonic form bands of their own, so that they can be left out once the mains is known.
 */
public final class PooledBands {
  /** High gamma, which the band-power readout measures. */
  public static final double BAND_POWER_LOW_HZ = 70;

  public static final double BAND_POWER_HIGH_HZ = 150;

  /** The correlation of power between Hann bins that are one and two apart. */
  private static final double NEXT_BIN = 4.0 / 9;

  private static final double NEXT_BUT_ONE = 1.0 / 36;

  private static final double WIDTH_OVER_FREQUENCY = 0.07;
  private static final double NARROWEST_HZ = 2;

  /** A spectrum with more bins than this has no single-bin bands, other than remainders. */
  private static final int FEW_BINS = 32;

  /** Just inside the Hann main lobe, whose edge holds no power. */
  private static final double MAINS_REACH_BINS = 1.99;

  /** A band that ends lower has too little of high gamma to read the broadband from it. */
  private static final double LEAST_HIGH_GAMMA_HZ = 90;

  /** Higher harmonics lie where the weights are nearly nothing. */
  private static final double HIGHEST_CANCELLED_HZ = 420;

  private static final int NEAR_50 = 1;
  private static final int NEAR_60 = 2;

  private final Bins bins;
  private final FitSettings.Mains mains;
  private final int[] edges;
  private final double[] perBin;
  private final int[] nearMains;
  private final double[] independent;

  /** The bands for short spectra at these bins. */
  public PooledBands(Bins bins, FitSettings.Mains mains) {
    this.bins = bins;
    this.mains = mains;
    edges = cut();
    perBin = IntStream.range(0, count()).mapToDouble(b -> 1.0 / width(b)).toArray();
    nearMains = IntStream.range(0, count()).map(b -> mainsAt(edges[b])).toArray();
    independent = IntStream.range(0, count()).mapToDouble(b -> independentIn(width(b))).toArray();
  }

  private int[] cut() {
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (int start = 0, end = 1; end <= bins.count(); end++) {
      if (end == bins.count() || mainsAt(end) != mainsAt(start)) {
        double widthHz = Math.max(NARROWEST_HZ, WIDTH_OVER_FREQUENCY * bins.frequencyHz(start));
        double width = Math.max(bins.count() > FEW_BINS ? 2 : 1, widthHz / bins.spacingHz());
        divide(start, end, mainsAt(start) == 0 ? width : end - start, cuts);
        start = end;
      }
    }
    return cuts.stream().mapToInt(Integer::intValue).toArray();
  }

  private void divide(int start, int end, double narrowest, List<Integer> cuts) {
    for (int at = start; at < end; ) {
      int width = (int) Math.round(Math.max(narrowest, WIDTH_OVER_FREQUENCY * (bins.first() + at)));
      at = 2 * (end - at - width) <= width ? end : at + width;
      cuts.add(at);
    }
  }

  private int mainsAt(int bin) {
    return switch (mains) {
      case OFF -> 0;
      case HZ_50 -> near(bin, 50, NEAR_50);
      case HZ_60 -> near(bin, 60, NEAR_60);
      case AUTO -> near(bin, 50, NEAR_50) | near(bin, 60, NEAR_60);
    };
  }

  private int near(int bin, double mainsHz, int flag) {
    double hz = bins.frequencyHz(bin);
    double harmonicHz = mainsHz * Math.max(1, Math.rint(hz / mainsHz));
    return Math.abs(hz - harmonicHz) < MAINS_REACH_BINS * bins.spacingHz() ? flag : 0;
  }

  private static double independentIn(double bins) {
    double pairs = (bins - 1) * NEXT_BIN + Math.max(0, bins - 2) * NEXT_BUT_ONE;
    return bins * bins / (bins + 2 * pairs);
  }

  public Bins bins() {
    return bins;
  }

  /** Whether the broadband is read from high gamma, with the mains cancelled in the signal. */
  public boolean reachesHighGamma() {
    return topHz() >= LEAST_HIGH_GAMMA_HZ;
  }

  private double topHz() {
    return bins.frequencyHz(bins.count() - 1);
  }

  /** The harmonics to cancel, of either mains where it is not given. */
  public double[] cancelledHz(double rateHz) {
    double reachHz = topHz() + MAINS_REACH_BINS * bins.spacingHz();
    double highestHz = Math.min(Math.min(reachHz, 0.49 * rateHz), HIGHEST_CANCELLED_HZ);
    boolean either = mains == FitSettings.Mains.AUTO;
    return IntStream.rangeClosed(1, (int) highestHz)
        .filter(
            hz ->
                (hz % 50 == 0 && (either || mains == FitSettings.Mains.HZ_50))
                    || (hz % 60 == 0 && (either || mains == FitSettings.Mains.HZ_60)))
        .asDoubleStream()
        .toArray();
  }

  /** Whether any mains in a band has been cancelled. */
  boolean isCancelled(int band) {
    return reachesHighGamma() && centreHz(band) <= HIGHEST_CANCELLED_HZ;
  }

  public int count() {
    return edges.length - 1;
  }

  public int firstBin(int band) {
    return edges[band];
  }

  /** In bins. */
  public int width(int band) {
    return edges[band + 1] - edges[band];
  }

  public double centreHz(int band) {
    return (bins.frequencyHz(edges[band]) + bins.frequencyHz(edges[band + 1] - 1)) / 2;
  }

  /** How many independent values a band of one short spectrum is worth. */
  public double independent(int band) {
    return independent[band];
  }

  /** The correlation of a band's noise with that of the next band. */
  double correlationWithNext(int band) {
    double shared = NEXT_BIN + 2 * NEXT_BUT_ONE;
    return shared
        * Math.sqrt(independent[band] * independent[band + 1])
        / (width(band) * width(band + 1));
  }

  /**
   * Whether a band is to be left out as mains.
   *
   * @param foundHz the mains that a fit found; NaN for none
   */
  boolean isMains(int band, double foundHz) {
    if (mains != FitSettings.Mains.AUTO) {
      return mayBeMains(band);
    }
    return !Double.isNaN(foundHz) && (nearMains[band] & (foundHz < 55 ? NEAR_50 : NEAR_60)) != 0;
  }

  boolean mayBeMains(int band) {
    return nearMains[band] != 0;
  }

  /** The weight, on a band's power over its mean, that gives plain 70-150 Hz power. */
  public double bandPowerWeight(int band, double trust, double meanUv2PerHz) {
    // Mains is left out, but where it is everywhere there must still be a level.
    return inBandPowerRange(band) ? width(band) * meanUv2PerHz * (trust > 0 ? 1 : 1e-9) : 0;
  }

  private boolean inBandPowerRange(int band) {
    return centreHz(band) >= BAND_POWER_LOW_HZ && centreHz(band) <= BAND_POWER_HIGH_HZ;
  }

  public boolean hasBandPowerRange() {
    return IntStream.range(0, count())
        .anyMatch(b -> inBandPowerRange(b) && (isCancelled(b) || !mayBeMains(b)));
  }

  /** Each band's mean of the values at its bins; true if all are positive and finite. */
  public boolean pool(double[] atBins, double[] out) {
    boolean positive = true;
    for (int band = 0, bin = 0; band < out.length; band++) {
      int end = edges[band + 1];
      double sum = atBins[bin++];
      while (bin < end) {
        sum += atBins[bin++];
      }
      out[band] = sum * perBin[band];
      positive &= sum > 0 && sum < Double.POSITIVE_INFINITY;
    }
    return positive;
  }

  public double[] pooled(double[] atBins) {
    double[] out = new double[count()];
    pool(atBins, out);
    return out;
  }

  /** Each band's value, repeated at its bins. */
  public double[] spread(double[] atBands) {
    double[] out = new double[bins.count()];
    for (int band = 0; band < count(); band++) {
      Arrays.fill(out, edges[band], edges[band + 1], atBands[band]);
    }
    return out;
  }
}
