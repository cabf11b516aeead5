package undertone.spectra.welch;

import java.util.Arrays;
import undertone.spectra.kernels.Kernels;
import undertone.spectra.results.Quality;
import undertone.spectra.screening.RecentFaults;

/**
 * The mean of the clean segments of one channel's window. For a steady signal it is Welch's. Where
 * a few segments are far louder than the rest, a bin is held to what the mean amplitude gives.
 *
 * <p>The sums follow the segments that come and go. They are made afresh now and then, and whenever
 * a segment leaves that dwarfed the rest, so nothing drifts and no artefact lingers.
 */
public final class Welch {
  /** A window with a smaller share of usable segments gives no values. */
  private static final double MIN_USABLE_SHARE = 0.2;

  /** Segments with muscle are left out while this share of the window is clean without them. */
  private static final double MIN_SHARE_WITHOUT_MUSCLE = 0.5;

  /** Gaussian noise has a mean power of this times its mean amplitude squared. */
  private static final double RAYLEIGH = 4 / Math.PI;

  /** The two means differ by chance: by about a fifth over the root of the segments. */
  private static final double CHANCE = 0.25;

  private static final long REFRESH_WINDOWS = 16;

  /** A segment with this many times the amplitude of all the rest leaves rounding errors behind. */
  private static final double DWARFS = 10;

  private final SegmentOverlap overlap;
  private final double wholeEffectiveSegments;
  private final double wholeBinFactor;
  private final float[][] amplitudes;
  private final Quality[] qualities;
  private final boolean[] used;

  /** By place in the rings: whether the segment is in the sums. */
  private final boolean[] summed;

  private final double[] sum;
  private final double[] squares;
  private boolean sumsHold;
  private long added;

  /** The oldest segment's place in the rings, which the next one takes. */
  private int head;

  private int clean;
  private int usedCount;

  public Welch(SegmentGrid lattice, int segmentSamples, int bins) {
    int segments = lattice.perWindow();
    overlap = new SegmentOverlap(segmentSamples, lattice.strideSamples());
    wholeEffectiveSegments = overlap.effectiveSegments(segments);
    wholeBinFactor = overlap.binFactor(segments);
    amplitudes = new float[segments][bins];
    qualities = new Quality[segments];
    Arrays.fill(qualities, Quality.SKIPPED);
    used = new boolean[segments];
    summed = new boolean[segments];
    sum = new double[bins];
    squares = new double[bins];
  }

  /** Takes a segment in place of the oldest. */
  public void add(Quality quality, double[] uv2PerHz) {
    clean += (quality == Quality.OK ? 1 : 0) - (qualities[head] == Quality.OK ? 1 : 0);
    qualities[head] = quality;
    sumsHold &= ++added % (REFRESH_WINDOWS * qualities.length) != 0;
    if (sumsHold && summed[head]) {
      takeOut(head);
    }
    if (quality.hasValues()) {
      Kernels.BEST.amplitudes(uv2PerHz, amplitudes[head]);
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
      usedCount += used[age] ? 1 : 0;
    }
    if (usedCount < MIN_USABLE_SHARE * segments) {
      return commonestFault();
    }
    sumUsed();
    double weight = 1.0 / usedCount;
    double segmentsWorth = effectiveSegments();
    double most = (1 + CHANCE / Math.sqrt(segmentsWorth)) * weight * weight;
    most *= RAYLEIGH / (1 + (RAYLEIGH - 1) / segmentsWorth);
    for (int i = 0; i < sum.length; i++) {
      double plain = squares[i] * weight;
      double capped = most * sum[i] * sum[i];
      uv2PerHz[i] = Math.min(plain, capped);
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

  private void sumUsed() {
    int segments = used.length;
    for (int age = 0, at = head; age < segments; age++, at = at + 1 == segments ? 0 : at + 1) {
      if (sumsHold && summed[at] && !used[age]) {
        takeOut(at);
      }
    }
    if (!sumsHold) {
      Arrays.fill(sum, 0);
      Arrays.fill(squares, 0);
      Arrays.fill(summed, false);
      sumsHold = true;
    }
    for (int age = 0, at = head; age < segments; age++, at = at + 1 == segments ? 0 : at + 1) {
      if (used[age] && !summed[at]) {
        putIn(at);
      }
    }
  }

  private void putIn(int place) {
    Kernels.BEST.accumulate(amplitudes[place], 1, sum, squares, DWARFS);
    summed[place] = true;
  }

  private void takeOut(int place) {
    sumsHold &= Kernels.BEST.accumulate(amplitudes[place], -1, sum, squares, DWARFS);
    summed[place] = false;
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
