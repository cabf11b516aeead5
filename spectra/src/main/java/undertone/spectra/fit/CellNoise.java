package undertone.spectra.fit;

import org.jspecify.annotations.Nullable;

/**
 * What sampling noise does to the logarithm of each cell's power. Most fits repeat the last one's.
 */
final class CellNoise {
  /** By how much the logarithm reads too low. */
  final double[] logBias;

  /** One over its variance. */
  final double[] precision;

  double meanVariance;

  private @Nullable Cells cells;
  private double segments;
  private double binsPerValue;

  CellNoise(int capacity) {
    logBias = new double[capacity];
    precision = new double[capacity];
  }

  void set(Cells newCells, double newSegments, double newBinsPerValue) {
    if (newCells.equals(cells) && newSegments == segments && newBinsPerValue == binsPerValue) {
      return;
    }
    cells = newCells;
    segments = newSegments;
    binsPerValue = newBinsPerValue;
    meanVariance = 0;
    for (int c = 0; c < newCells.count; c++) {
      double relative = binsPerValue / (segments * (binsPerValue + newCells.bins[c] - 1));
      double variance = relative * (1 + relative / 2);
      logBias[c] = relative * (0.5 + relative / 12);
      precision[c] = 1 / variance;
      meanVariance += variance / newCells.count;
    }
  }
}
