package undertone.spectra.decoupling;

import java.util.stream.IntStream;

/**
 * How much each band counts towards the broadband's level.
 *
 * <p>On real cortex the fall of beta reaches up to about 55 Hz, and the rise of the broadband is
 * largest from there to 110 Hz and fades above. So where the band reaches high gamma, the weights
 * have that shape. In a narrower band every frequency counts the same.
 */
public final class BroadbandWeights {
  private static final double RISE_FROM_HZ = 50;
  private static final double RISE_TO_HZ = 68;

  /** Above this the weights fall with the fourth power of frequency. */
  private static final double FALL_FROM_HZ = 90;

  private final boolean shaped;

  /** Each band's width, times how clear it is of the low rhythms. */
  private final double[] clearHz;

  public BroadbandWeights(PooledBands bands) {
    shaped = bands.reachesHighGamma();
    clearHz = IntStream.range(0, bands.count()).mapToDouble(b -> clearHz(bands, b)).toArray();
  }

  private double clearHz(PooledBands bands, int band) {
    double sum = 0;
    for (int bin = bands.firstBin(band); bin < bands.firstBin(band) + bands.width(band); bin++) {
      double rise = (bands.bins().frequencyHz(bin) - RISE_FROM_HZ) / (RISE_TO_HZ - RISE_FROM_HZ);
      sum += shaped ? Math.max(0, Math.min(1, rise)) : 1;
    }
    return sum * bands.bins().spacingHz();
  }

  /** The width of a band that the low rhythms leave to the broadband. */
  public double clearHz(int band) {
    return clearHz[band];
  }

  /** Fills in the weights, and returns their sum. The other arrays are by band too. */
  public double fill(double[] trust, double[] aboveFloor, double[] weights) {
    double sum = 0;
    // Only usable frequencies count towards the fall, so those above make up for a gamma rhythm.
    double reachedHz = (RISE_FROM_HZ + RISE_TO_HZ) / 2;
    for (int band = 0; band < weights.length; band++) {
      double usableHz = clearHz[band] * trust[band];
      double fall = shaped ? Math.min(1, FALL_FROM_HZ / (reachedHz + usableHz / 2)) : 1;
      weights[band] = usableHz * aboveFloor[band] * fall * fall * fall * fall;
      reachedHz += usableHz;
      sum += weights[band];
    }
    return sum;
  }
}
