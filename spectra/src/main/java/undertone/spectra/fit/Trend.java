package undertone.spectra.fit;

import java.util.Arrays;
import undertone.spectra.broadband.BroadbandShape;
import undertone.spectra.kernels.Tabulated;
import undertone.spectra.kernels.WeightedSum;

/**
 * The broadband and the floor together, in log power, as a Hann taper sees them. Its values are the
 * shape's, and then the floor, as a multiple of {@link #floorUnit}.
 */
final class Trend {
  final BroadbandShape shape;
  final double[] values;
  final int floor;
  final boolean hasFloor;

  /** By cell, for the values that were last evaluated. */
  final double[] logPower;

  /** A density near the trend's at the top of the band, which keeps the floor's value near 1. */
  double floorUnit = 1;

  private final Design design;
  private final double[] gradient;

  // The gradient, by cell: the shape's own, the broadband's share of the trend, and the floor's.
  private final double[][] shapeColumns;
  private final double[] share;
  private final double[] byFloor;

  Trend(Design design, BroadbandShape shape, boolean hasFloor) {
    this.design = design;
    this.shape = shape;
    this.hasFloor = hasFloor;
    floor = shape.priors().size();
    values = new double[floor + (hasFloor ? 1 : 0)];
    gradient = new double[values.length];
    logPower = new double[design.cells.count];
    shapeColumns =
        design.linear == null ? new double[floor][logPower.length] : design.linear.logDensities;
    share = new double[hasFloor ? logPower.length : 0];
    byFloor = new double[share.length];
  }

  /** In uV^2/Hz. */
  double floorDensity() {
    return hasFloor ? values[floor] * floorUnit : 0;
  }

  /** Starts near the straight line through a spectrum. */
  void start(Workspace work) {
    double[] measured = work.measured;
    double[] u = design.at.u();
    double meanU = 0;
    double mean = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int c = 0; c < u.length; c++) {
      meanU += u[c] / u.length;
      mean += measured[c] / u.length;
      lowest = Math.min(lowest, measured[c]);
    }
    double across = 0;
    double spread = 0;
    for (int c = 0; c < u.length; c++) {
      across += (u[c] - meanU) * (measured[c] - mean);
      spread += (u[c] - meanU) * (u[c] - meanU);
    }
    Arrays.fill(values, 0);
    values[BroadbandShape.LEVEL] = mean - across / spread * meanU;
    shape.start(-across / spread, values);
    if (hasFloor) {
      floorUnit = Math.exp(lowest);
      values[floor] = 0.25;
    }
    evaluate(work);
  }

  void evaluate(Workspace work) {
    double[] leak = design.cells.leak;
    double[] exponents = work.residual;
    LinearTables linear = design.linear;
    if (linear == null) {
      for (int c = 0; c < logPower.length; c++) {
        logPower[c] = shape.logAt(values, design.at.u()[c], gradient);
      }
      for (int c = 0; c < leak.length; c++) {
        exponents[c] = shape.localExponent(values, design.at.u()[c]);
      }
    } else {
      combine(linear.logDensities, values, work.sum, logPower);
      combine(linear.localExponents, values, work.sum, exponents);
    }
    for (int c = 0; c < leak.length; c++) {
      logPower[c] += leak[c] * exponents[c] * (exponents[c] + 1);
    }
    double floorDensity = floorDensity();
    if (floorDensity > 0) {
      double logFloor = Tabulated.log(floorDensity);
      for (int c = 0; c < logPower.length; c++) {
        logPower[c] = logFloor + Softplus.of(logPower[c] - logFloor);
      }
    }
  }

  private static void combine(double[][] rows, double[] weights, WeightedSum sum, double[] out) {
    for (int v = 0; v < rows.length; v++) {
      sum.add(rows[v], weights[v]);
    }
    sum.into(out, rows[0].length);
  }

  /** The broadband's logarithm where the amplitude is read, and its gradient. */
  double logAmplitude(double[] byValue) {
    if (design.linear == null) {
      return shape.logAt(values, design.amplitudeU, byValue);
    }
    System.arraycopy(design.linear.logAmplitudes, 0, byValue, 0, floor);
    return Sums.dot(design.linear.logAmplitudes, values);
  }

  /** Takes the gradient at the present values, and chooses the floor's unit. */
  void differentiate() {
    if (design.linear == null) {
      shape.differentiate(values, gradient, shapeColumns);
    }
    if (hasFloor) {
      double floorDensity = floorDensity();
      floorUnit = Math.exp(Math.min(logPower[0], logPower[logPower.length - 1]));
      values[floor] = floorDensity / floorUnit;
      for (int c = 0; c < logPower.length; c++) {
        byFloor[c] = floorUnit * Tabulated.exp(-logPower[c]);
        share[c] = 1 - values[floor] * byFloor[c];
      }
    }
  }

  /** By that gradient: what a move of the values does to each cell's log power. */
  void predict(double[] move, WeightedSum sum, double[] out) {
    combine(shapeColumns, move, sum, out);
    if (hasFloor) {
      double floorMove = move[floor];
      for (int c = 0; c < share.length; c++) {
        out[c] = out[c] * share[c] + floorMove * byFloor[c];
      }
    }
  }

  /** Each value's gradient times some values by cell, which are spent. */
  void correlate(double[] byCell, double[] out) {
    if (hasFloor) {
      out[floor] = Sums.dot(byFloor, byCell);
      for (int c = 0; c < share.length; c++) {
        byCell[c] *= share[c];
      }
    }
    if (design.linear == null) {
      for (int v = 0; v < floor; v++) {
        out[v] = Sums.dot(shapeColumns[v], byCell);
      }
    } else {
      design.linear.matrix.times(byCell, out);
    }
  }
}
