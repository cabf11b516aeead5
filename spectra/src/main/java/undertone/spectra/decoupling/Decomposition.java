package undertone.spectra.decoupling;

import java.util.Arrays;
import java.util.List;

/** What each band of one channel is made of. Never changed once made. */
public final class Decomposition {

  final double[] mean;
  public final double[] aboveFloor;
  private final double[] aboveLikelyFloor;
  public final double[] trust;
  public final double[] firstComponent;

  /** Each has a peak of 1. */
  public final List<double[]> motifs;

  Decomposition(
      double[] mean,
      double[] aboveFloor,
      double[] aboveLikelyFloor,
      double[] trust,
      double[] firstComponent,
      List<double[]> motifs) {
    this.mean = mean;
    this.aboveFloor = aboveFloor;
    this.aboveLikelyFloor = aboveLikelyFloor;
    this.trust = trust;
    this.firstComponent = firstComponent;
    this.motifs = motifs;
  }

  /**
   * The same with the likeliest floor, in place of the least that is sure; itself if they agree.
   */
  public Decomposition withLikelyFloor() {
    return Arrays.equals(aboveFloor, aboveLikelyFloor)
        ? this
        : new Decomposition(
            mean, aboveLikelyFloor, aboveLikelyFloor, trust, firstComponent, motifs);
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
}
