package undertone.spectra.welch;

import java.util.Arrays;
import undertone.spectra.results.Quality;
import undertone.spectra.screening.RecentFaults;

/**
 * The mean of the clean segments of one channel's window. The sum is made afresh, oldest segment
 * first, for every window: nothing is ever subtracted, so nothing drifts and no artefact lingers.
 */
public final class Welch {
  /** A window with a smaller share of usable segments gives no values. */
  private static final double MIN_USABLE_SHARE = 0.2;

  /** Segments with muscle are left out while this share of the window is clean without them. */
  private static final double MIN_SHARE_WITHOUT_MUSCLE = 0.5;

  private final SegmentOverlap overlap;
  private final double wholeEffectiveSegments;
  private final double wholeBinFactor;
  private final float[][] spectra;
  private final Quality[] qualities;
  private final boolean[] used;
  private final float[][] chosen;
  private final float[] sum;

  /** The oldest segment's place in the rings, which the next one takes. */
  private int head;

  private int clean;
  private int usedCount;

  public Welch(SegmentGrid lattice, int segmentSamples, int bins) {
    int segments = lattice.perWindow();
    overlap = new SegmentOverlap(segmentSamples, lattice.strideSamples());
    wholeEffectiveSegments = overlap.effectiveSegments(segments);
    wholeBinFactor = overlap.binFactor(segments);
    spectra = new float[segments][bins];
    qualities = new Quality[segments];
    Arrays.fill(qualities, Quality.SKIPPED);
    used = new boolean[segments];
    chosen = new float[segments][];
    sum = new float[bins];
  }

  /** Takes a segment in place of the oldest. */
  public void add(Quality quality, double[] uv2PerHz) {
    clean += (quality == Quality.OK ? 1 : 0) - (qualities[head] == Quality.OK ? 1 : 0);
    qualities[head] = quality;
    if (quality.hasValues()) {
      float[] row = spectra[head];
      for (int i = 0; i < row.length; i++) {
        row[i] = (float) uv2PerHz[i];
      }
    }
    head = head + 1 == qualities.length ? 0 : head + 1;
  }

  /** Gives the window's spectrum, if it is OK or MUSCLE, or else the reason why it has none. */
  public Quality average(double[] uv2PerHz) {
    int segments = qualities.length;
    boolean withMuscle = clean < MIN_SHARE_WITHOUT_MUSCLE * segments;
    usedCount = 0;
    for (int age = 0, at = head; age < segments; age++, at = at + 1 == segments ? 0 : at + 1) {
      used[age] = withMuscle ? qualities[at].hasValues() : qualities[at] == Quality.OK;
      if (used[age]) {
        chosen[usedCount++] = spectra[at];
      }
    }
    if (usedCount < MIN_USABLE_SHARE * segments) {
      return commonestFault();
    }
    sumChosen();
    double weight = 1.0 / usedCount;
    for (int i = 0; i < sum.length; i++) {
      uv2PerHz[i] = sum[i] * weight;
    }
    return usedCount > clean ? Quality.MUSCLE : Quality.OK;
  }

  public double cleanShare() {
    return (double) clean / qualities.length;
  }

  /** Of the last average. */
  public double effectiveSegments() {
    return usedCount == used.length ? wholeEffectiveSegments : overlap.effectiveSegments(used);
  }

  /** Of the last average. */
  public double binFactor() {
    return usedCount == used.length ? wholeBinFactor : overlap.binFactor(used);
  }

  private void sumChosen() {
    System.arraycopy(chosen[0], 0, sum, 0, sum.length);
    int row = 1;
    for (; row + 4 <= usedCount; row += 4) {
      addFour(sum, chosen[row], chosen[row + 1], chosen[row + 2], chosen[row + 3]);
    }
    for (; row < usedCount; row++) {
      float[] spectrum = chosen[row];
      for (int i = 0; i < sum.length; i++) {
        sum[i] += spectrum[i];
      }
    }
  }

  private static void addFour(float[] sum, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (a[i] + b[i]) + (c[i] + d[i]);
    }
  }

  private Quality commonestFault() {
    Quality commonest = Quality.SKIPPED;
    int most = 0;
    for (Quality kind : RecentFaults.KINDS) {
      int count = 0;
      for (Quality quality : qualities) {
        count += quality == kind ? 1 : 0;
      }
      if (count > most) {
        commonest = kind;
        most = count;
      }
    }
    return commonest;
  }
}
