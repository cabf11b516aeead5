package undertone.spectra.readout;

import java.util.List;

/** What each band of one channel is made of. Never changed once made. */
public final class Makeup {
  /** Subtracting the floor may take away this much of a level at most, so that it stays above 0. */
  private static final double MOST_SUBTRACTED = 0.9;

  final double[] mean;
  final double[] aboveFloor;
  final double[] trust;
  final double[] firstComponent;

  /** Each has a peak of 1. */
  final List<double[]> motifs;

  Makeup(
      double[] mean,
      double[] aboveFloor,
      double[] trust,
      double[] firstComponent,
      List<double[]> motifs) {
    this.mean = mean;
    this.aboveFloor = aboveFloor;
    this.trust = trust;
    this.firstComponent = firstComponent;
    this.motifs = motifs;
  }

  /** The mean density of the spectra behind it, in uV^2/Hz. */
  public double mean(int band) {
    return mean[band];
  }

  /** The share of the mean that is not floor. */
  public double aboveFloor(int band) {
    return aboveFloor[band];
  }

  /** 1 for a band of pure broadband, near 0 under a rhythm, and 0 for mains. */
  public double trust(int band) {
    return trust[band];
  }

  /**
   * The broadband level that explains a change in power.
   *
   * @param change the weighted mean of power over its baseline
   * @param aboveFloor the mean, with the same weights, of the baseline's share above the floor
   */
  public static double level(double change, double aboveFloor) {
    return Math.max(1 + (change - 1) / aboveFloor, (1 - MOST_SUBTRACTED) * change);
  }
}
