package undertone.spectra.decoupling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The principal components, across frequency, of a channel's log spectra.
 *
 * <p>Each band is first divided by its sampling noise, so that noise alone gives eigenvalues near
 * 1. A component's rank says nothing of what it is, and rhythms of like strength share components.
 * So each is split into its flat part, the broadband, and the lobes that stand out of that.
 */
final class PrincipalComponents {
  private static final int MOST = 6;

  /** In standard errors of a loading: what a lobe must reach, and where it ends. */
  private static final double LOBE_PEAK = 4;

  private static final double LOBE_EDGE = 1.25;
  private static final double LOBE_EDGE_OF_PEAK = 0.15;

  /** Below this, rhythms rise and fall together across wide ranges. Above it they are narrow. */
  static final double WIDE_RHYTHMS_BELOW_HZ = 50;

  private static final double WIDEST_OVER_CENTRE = 0.45;
  private static final double WIDEST_GAMMA_HZ = 30;

  private final PooledBands bands;
  private final int[] used;
  private final double[] aboveFloor;
  private final double[] noise;
  private final double[] first;
  private final List<double[]> lobes = new ArrayList<>();

  /**
   * Solves for the components.
   *
   * @param used the bands that take part, in order
   * @param aboveFloor by band, the share of a change in the broadband that shows in its power
   * @param independentSpectra what the overlapping spectra are worth
   */
  PrincipalComponents(
      PooledBands bands,
      int[] used,
      double[] aboveFloor,
      SpectralMoments moments,
      double independentSpectra) {
    this.aboveFloor = Arrays.stream(used).mapToDouble(band -> aboveFloor[band]).toArray();
    this.bands = bands;
    this.used = used;
    noise = Arrays.stream(used).mapToDouble(b -> logNoise(bands.independent(b))).toArray();
    first = new double[bands.count()];
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(used.length, true, true);
    if (!eigen.decompose(whitened(moments))) {
      Arrays.stream(used).forEach(band -> first[band] = 1.0 / used.length);
      return;
    }
    List<Integer> ranked =
        IntStream.range(0, used.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .limit(MOST)
            .toList();
    keepFirst(eigen.getEigenVector(ranked.get(0)).data);
    double chance = largestByChance(independentSpectra);
    for (int i : ranked) {
      double value = eigen.getEigenvalue(i).real;
      if (value > chance) {
        split(eigen.getEigenVector(i).data, value, independentSpectra);
      }
    }
  }

  /** The first component as weights on log power, scaled so that a flat one reads dB for dB. */
  double[] first() {
    return first;
  }

  /** Rhythm-shaped lobes, strongest component first: by band, the spread of ln power. */
  List<double[]> lobes() {
    return lobes;
  }

  private static double logNoise(double independentValues) {
    // The recurrence takes trigamma to where its series is good; the library's takes fifty steps.
    double x = independentValues + 2;
    double tail = 1 / x + 1 / (2 * x * x) + 1 / (6 * x * x * x);
    return Math.sqrt(1 / ((x - 2) * (x - 2)) + 1 / ((x - 1) * (x - 1)) + tail);
  }

  private DMatrixRMaj whitened(SpectralMoments moments) {
    DMatrixRMaj matrix = new DMatrixRMaj(used.length, used.length);
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < used.length; j++) {
        matrix.unsafe_set(i, j, moments.logCovariance(used[i], used[j]) / (noise[i] * noise[j]));
      }
    }
    return matrix;
  }

  /** The Marchenko-Pastur edge, raised for the correlation of neighbouring bands. */
  private double largestByChance(double independentSpectra) {
    double correlation =
        IntStream.range(0, bands.count() - 1)
            .mapToDouble(bands::correlationWithNext)
            .average()
            .orElse(0);
    double edge = 1 + Math.sqrt(used.length / independentSpectra);
    return edge * edge + 2 * correlation;
  }

  private void keepFirst(double[] vector) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < used.length; i++) {
      sum += vector[i] / noise[i];
      size += Math.abs(vector[i] / noise[i]);
    }
    for (int i = 0; i < used.length; i++) {
      first[used[i]] = vector[i] / noise[i] / Math.copySign(size, sum);
    }
  }

  private void split(double[] vector, double eigenvalue, double independentSpectra) {
    double[] loading = new double[used.length];
    Arrays.setAll(loading, i -> vector[i] * noise[i] * Math.sqrt(eigenvalue - 1));
    double flat = flatPart(loading);
    double error = Math.sqrt(eigenvalue / (eigenvalue - 1) / independentSpectra);
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] excess = new double[used.length];
      for (int i = 0; i < used.length; i++) {
        excess[i] = sign * (loading[i] - flat * aboveFloor[i]);
      }
      takeLobes(excess, error);
    }
  }

  /** How much broadband a component holds: a weighted median, which rhythms do not move. */
  private double flatPart(double[] loading) {
    double[] weights = new double[used.length];
    Arrays.setAll(weights, i -> bands.width(used[i]) * aboveFloor[i]);
    Integer[] order = new Integer[used.length];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> loading[i] / aboveFloor[i]));
    double left = Arrays.stream(weights).sum() / 2;
    int rank = 0;
    while (left > weights[order[rank]]) {
      left -= weights[order[rank++]];
    }
    return loading[order[rank]] / aboveFloor[order[rank]];
  }

  private void takeLobes(double[] excess, double error) {
    for (int peak = highest(excess, error); peak >= 0; peak = highest(excess, error)) {
      int from = edge(excess, error, peak, -1);
      int to = edge(excess, error, peak, 1);
      double widthHz = halfHeightWidthHz(excess, from, peak, to);
      // One that runs off the top of the band may be of any width.
      if (to < used.length - 1 && isRhythm(bands.centreHz(used[peak]), widthHz)) {
        double[] lobe = new double[bands.count()];
        for (int i = from; i <= to; i++) {
          lobe[used[i]] = excess[i];
        }
        lobes.add(lobe);
      }
      Arrays.fill(excess, from, to + 1, 0);
    }
  }

  private int highest(double[] excess, double error) {
    int best = -1;
    for (int i = 0; i < used.length; i++) {
      if (excess[i] > LOBE_PEAK * error * noise[i] && (best < 0 || excess[i] > excess[best])) {
        best = i;
      }
    }
    return best;
  }

  private int edge(double[] excess, double error, int peak, int step) {
    int at = peak;
    for (int next = peak + step; next >= 0 && next < used.length; next += step) {
      if (excess[next]
          < Math.max(LOBE_EDGE * error * noise[next], LOBE_EDGE_OF_PEAK * excess[peak])) {
        break;
      }
      at = next;
    }
    return at;
  }

  private double halfHeightWidthHz(double[] excess, int from, int peak, int to) {
    int bins = 0;
    for (int i = from; i <= to; i++) {
      bins += excess[i] > excess[peak] / 2 ? bands.width(used[i]) : 0;
    }
    return bins * bands.bins().spacingHz();
  }

  /** A wide hump at high frequencies is a part of the broadband, not a rhythm. */
  static boolean isRhythm(double centreHz, double halfHeightWidthHz) {
    return centreHz < WIDE_RHYTHMS_BELOW_HZ
        ? halfHeightWidthHz < WIDE_RHYTHMS_BELOW_HZ
        : halfHeightWidthHz < Math.min(WIDEST_GAMMA_HZ, WIDEST_OVER_CENTRE * centreHz);
  }
}
