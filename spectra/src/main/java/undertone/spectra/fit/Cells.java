package undertone.spectra.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import undertone.spectra.kernels.Tabulated;

/**
 * The bins that are not left out, pooled where they lie closer than any term of the model can
 * resolve. So a fit costs about the same at any resolution.
 */
final class Cells {
  /** A cell spans at most this share of its frequency. */
  private static final double WIDTH = 0.035;

  /** Over more than this span of log frequency everything is coarser, which bounds the work. */
  private static final double MAX_SPAN = 10;

  final int count;
  final double lowHz;
  final double highHz;
  final double coarseness;
  final double[] hz;

  /** How many bins each holds, which is its weight. */
  final double[] bins;

  final double[] widthHz;
  final double[] logWidth;

  /** Hann leakage lifts the logarithm of f^-x by this times x(x+1), in the first few cells. */
  final double[] leak;

  private final double[] perBin;
  private final int[] from;
  private final int[] to;

  Cells(Band band, BitSet leftOut) {
    lowHz = band.hz[leftOut.nextClearBit(0)];
    highHz = band.hz[leftOut.previousClearBit(band.count - 1)];
    double span = Math.log(highHz / lowHz);
    coarseness = Math.max(1, span / MAX_SPAN);
    double ratio = 1 + Math.min(WIDTH * coarseness, span / 32);
    int[] starts = new int[band.count];
    int[] ends = new int[band.count];
    int made = 0;
    for (int bin = leftOut.nextClearBit(0); bin < band.count; bin = leftOut.nextClearBit(bin)) {
      double topHz = band.hz[bin] * ratio;
      starts[made] = bin++;
      while (bin < band.count
          && !leftOut.get(bin)
          && band.hz[bin] + band.widthHz[bin] / 2 <= topHz) {
        bin++;
      }
      ends[made++] = bin;
    }
    count = made;
    from = Arrays.copyOf(starts, count);
    to = Arrays.copyOf(ends, count);
    hz = table(c -> (band.hz[from[c]] + band.hz[to[c] - 1]) / 2);
    bins = table(c -> to[c] - from[c]);
    perBin = table(c -> 1 / bins[c]);
    widthHz = table(c -> Arrays.stream(band.widthHz, from[c], to[c]).sum());
    logWidth = table(c -> widthHz[c] / hz[c]);
    leak =
        Arrays.stream(hz).map(f -> leak(band.resolutionHz / f)).takeWhile(x -> x > 5e-4).toArray();
  }

  /** Weights of 1/6, 2/3 and 1/6 have the second and fourth moments of the Hann kernel. */
  private static double leak(double step) {
    return Math.log((Math.pow(1 - step, -2) + 4 + Math.pow(1 + step, -2)) / 6) / 6;
  }

  /** The logarithm of each cell's mean power, raised by what noise takes from a logarithm. */
  void pool(double[] uv2PerHz, CellNoise noise, double[] out) {
    for (int c = 0; c < count; c++) {
      double sum = uv2PerHz[from[c]];
      for (int bin = from[c] + 1; bin < to[c]; bin++) {
        sum += uv2PerHz[bin];
      }
      out[c] = sum * perBin[c];
    }
    for (int c = 0; c < count; c++) {
      out[c] = Tabulated.log(out[c]) + noise.logBias[c];
    }
  }

  private double[] table(IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}
