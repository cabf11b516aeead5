package undertone.spectra.fit;

import java.util.Arrays;
import undertone.spectra.broadband.BroadbandShape;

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
        design.linearColumns == null ? new double[floor][logPower.length] : design.linearColumns;
    share = new double[hasFloor ? logPower.length : 0];
    byFloor = new double[share.length];
  }

  /** In uV^2/Hz. */
  double floorDensity() {
    return hasFloor ? values[floor] * floorUnit : 0;
  }

  /** Starts near the straight line through a spectrum. */
  void start(double[] measured) {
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
    evaluate();
  }

  void evaluate() {
    shape.logDensity(values, gradient, logPower);
    double[] leak = design.cells.leak;
    for (int c = 0; c < leak.length; c++) {
      double exponent = shape.localExponent(values, design.at.u()[c]);
      logPower[c] += leak[c] * exponent * (exponent + 1);
    }
    double floorDensity = floorDensity();
    if (floorDensity > 0) {
      double logFloor = Math.log(floorDensity);
      for (int c = 0; c < logPower.length; c++) {
        logPower[c] = logFloor + Softplus.of(logPower[c] - logFloor);
      }
    }
  }

  /** Takes the gradient at the present values, and chooses the floor's unit. */
  void differentiate() {
    if (design.linearColumns == null) {
      shape.differentiate(values, gradient, shapeColumns);
    }
    if (hasFloor) {
      double floorDensity = floorDensity();
      floorUnit = Math.exp(Math.min(logPower[0], logPower[logPower.length - 1]));
      values[floor] = floorDensity / floorUnit;
      for (int c = 0; c < logPower.length; c++) {
        byFloor[c] = floorUnit * Math.exp(-logPower[c]);
        share[c] = 1 - values[floor] * byFloor[c];
      }
    }
  }

  /** By that gradient: what a move of the values does to each cell's log power. */
  void predict(double[] move, double[] out) {
    int cells = logPower.length;
    Arrays.fill(out, 0, cells, 0);
    for (int v = 0; v < floor; v++) {
      if (move[v] != 0) {
        Sums.addScaled(out, shapeColumns[v], move[v], cells);
      }
    }
    if (hasFloor) {
      double floorMove = move[floor];
      for (int c = 0; c < cells; c++) {
        out[c] = out[c] * share[c] + floorMove * byFloor[c];
      }
    }
  }

  /** Each value's gradient times some values by cell, which are spent; from an offset in out. */
  void correlate(double[] byCell, double[] out, int offset) {
    if (hasFloor) {
      out[offset + floor] = Sums.dot(byFloor, byCell);
      for (int c = 0; c < share.length; c++) {
        byCell[c] *= share[c];
      }
    }
    for (int v = 0; v < floor; v++) {
      out[offset + v] = Sums.dot(shapeColumns[v], byCell);
    }
  }
}
