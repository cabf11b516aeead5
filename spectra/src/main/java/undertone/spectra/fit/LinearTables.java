package undertone.spectra.fit;

import java.util.Arrays;
import undertone.spectra.broadband.BroadbandShape;
import undertone.spectra.kernels.BandMatrix;

/** What one of each value gives, for a shape that is linear in them. Shared, never changed. */
final class LinearTables {
  /** By value and cell, and the same as a matrix. */
  final double[][] logDensities;

  final BandMatrix matrix;

  /** By value and cell, for the cells that leakage lifts. */
  final double[][] localExponents;

  /** By value. */
  final double[] logAmplitudes;

  /** Those of the {@link NormalEquations} where there is no floor, which then never change. */
  final double[][] rows;

  LinearTables(BroadbandShape shape, double[] u, Cells cells, Bumps bumps, double amplitudeU) {
    int leakingCells = cells.leak.length;
    int count = shape.priors().size();
    double[] values = new double[count];
    logDensities = new double[count][u.length];
    logAmplitudes = new double[count];
    shape.differentiate(values, logAmplitudes, logDensities);
    shape.logAt(values, amplitudeU, logAmplitudes);
    matrix = new BandMatrix(new int[count], logDensities);
    localExponents = new double[count][leakingCells];
    for (int v = 0; v < count; v++) {
      Arrays.fill(values, 0);
      values[v] = 1;
      for (int c = 0; c < leakingCells; c++) {
        localExponents[v][c] = shape.localExponent(values, u[c]);
      }
    }
    rows = Arrays.copyOf(bumps.gram, bumps.count + count);
    double[] weighted = new double[u.length + BandMatrix.SPARE];
    for (int v = 0; v < count; v++) {
      for (int c = 0; c < u.length; c++) {
        weighted[c] = logDensities[v][c] * cells.bins[c];
      }
      double[] row = new double[rows.length];
      bumps.matrix.times(weighted, row);
      matrix.times(weighted, values);
      System.arraycopy(values, 0, row, bumps.count, count);
      rows[bumps.count + v] = row;
    }
  }
}
