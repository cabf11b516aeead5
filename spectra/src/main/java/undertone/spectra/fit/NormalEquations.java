package undertone.spectra.fit;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.broadband.Prior;

/**
 * The least-squares matrix of the bumps' heights and then the trend's values. The bumps' part is
 * the design's own; the trend's rows hold while its values stay near those they were made at.
 */
final class NormalEquations {

  /** The length of each value's column, once level and slope have taken what they can of it. */
  final double[] distinctNorm;

  private final Design design;
  private final Trend trend;
  private final double[] unit;
  private final int bumps;

  /** Each holds the entries up to its own at least. */
  private final double[][] rows;

  private final boolean[] signed;

  NormalEquations(Design design, Trend trend) {
    int values = trend.values.length;
    this.design = design;
    bumps = design.bumps.count;
    this.trend = trend;
    unit = new double[values];
    distinctNorm = new double[values];
    rows = Arrays.copyOf(design.bumps.gram, bumps + values);
    signed = new boolean[bumps + values];
    List<Prior> priors = trend.shape.priors();
    for (int v = 0; v < values; v++) {
      rows[bumps + v] = new double[bumps + values];
      signed[bumps + v] = v < priors.size() && priors.get(v).signed();
    }
  }

  void linearise(Workspace work) {
    trend.differentiate();
    for (int v = 0; v < unit.length; v++) {
      unit[v] = 1;
      trend.predict(unit, work.residual);
      unit[v] = 0;
      correlate(work.residual, work.scratch, rows[bumps + v]);
    }
    double[] level = rows[bumps];
    double[] slope = rows[bumps + 1];
    double tilt = slope[bumps] / level[bumps];
    double slopeSquares = slope[bumps + 1] - tilt * slope[bumps];
    for (int i = bumps + 2; i < rows.length; i++) {
      double withSlope = slope[i] - tilt * level[i];
      double left = rows[i][i] - level[i] * level[i] / level[bumps];
      distinctNorm[i - bumps] =
          Math.sqrt(Math.max(0, left - withSlope * withSlope / (slopeSquares + Double.MIN_NORMAL)));
    }
  }

  /** Every variable's weighted product with values by cell. */
  void correlate(double[] byCell, double[] weighted, double[] out) {
    double[] bins = design.cells.bins;
    for (int c = 0; c < bins.length; c++) {
      weighted[c] = byCell[c] * bins[c];
    }
    design.bumps.correlate(weighted, out);
    trend.correlate(weighted, out, bumps);
  }

  boolean isSigned(int variable) {
    return signed[variable];
  }

  double entry(int i, int j) {
    return rows[Math.max(i, j)][Math.min(i, j)];
  }

  /** Takes Gx from a vector, for an x that is zero but at some places. */
  void subtractProduct(int[] places, int count, double[] x, double[] from) {
    Sums.subtractRows(from, rows, places, count, x, bumps);
    for (int v = bumps; v < rows.length; v++) {
      double[] row = rows[v];
      double sum = 0;
      for (int p = 0; p < count; p++) {
        sum += row[places[p]] * x[places[p]];
      }
      from[v] -= sum;
    }
  }
}
