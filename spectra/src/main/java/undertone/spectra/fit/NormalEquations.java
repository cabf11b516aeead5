package undertone.spectra.fit;

import java.util.Arrays;
import java.util.List;
import undertone.spectra.broadband.Prior;
import undertone.spectra.kernels.BandMatrix;
import undertone.spectra.kernels.WeightedSum;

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

  private final boolean constant;
  private final boolean[] signed;

  NormalEquations(Design design, Trend trend) {
    int values = trend.values.length;
    this.design = design;
    bumps = design.bumps.count;
    this.trend = trend;
    unit = new double[values];
    distinctNorm = new double[values];
    LinearTables shared = trend.hasFloor ? null : design.linear;
    constant = shared != null;
    rows = shared == null ? Arrays.copyOf(design.bumps.gram, bumps + values) : shared.rows;
    signed = new boolean[bumps + values];
    List<Prior> priors = trend.shape.priors();
    for (int v = 0; v < values; v++) {
      if (!constant) {
        rows[bumps + v] = new double[bumps + values];
      }
      signed[bumps + v] = v < priors.size() && priors.get(v).signed();
    }
  }

  void linearise(Workspace work) {
    trend.differentiate();
    for (int v = 0; !constant && v < unit.length; v++) {
      unit[v] = 1;
      trend.predict(unit, work.sum, work.residual);
      unit[v] = 0;
      correlate(work.residual, work, rows[bumps + v]);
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
  void correlate(double[] byCell, Workspace work, double[] out) {
    double[] weighted = work.scratch;
    double[] bins = design.cells.bins;
    for (int c = 0; c < bins.length; c++) {
      weighted[c] = byCell[c] * bins[c];
    }
    Arrays.fill(weighted, bins.length, bins.length + BandMatrix.SPARE, 0);
    design.bumps.matrix.times(weighted, out);
    trend.correlate(weighted, work.byPlace);
    System.arraycopy(work.byPlace, 0, out, bumps, unit.length);
  }

  int variables() {
    return rows.length;
  }

  boolean isSigned(int variable) {
    return signed[variable];
  }

  double entry(int i, int j) {
    return rows[Math.max(i, j)][Math.min(i, j)];
  }

  /** b - Gx; zero for the signed variables, which are never held. */
  void subtractProduct(double[] b, ActiveSet x, WeightedSum sum, double[] out) {
    sum.add(b, 1);
    for (int p = 0; p < x.size; p++) {
      sum.add(rows[x.active[p]], -x.x[p]);
    }
    sum.into(out, bumps);
    for (int v = bumps; v < rows.length; v++) {
      out[v] = signed[v] ? 0 : b[v] - x.dot(rows[v]);
    }
  }
}
