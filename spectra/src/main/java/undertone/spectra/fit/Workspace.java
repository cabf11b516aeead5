package undertone.spectra.fit;

import undertone.spectra.kernels.WeightedSum;

/** The scratch memory of a fit. Each thread has one, so that a channel's own state stays small. */
final class Workspace {
  private static final ThreadLocal<Workspace> OF_THREAD = new ThreadLocal<>();

  final WeightedSum sum = new WeightedSum(ActiveSet.MAX_ACTIVE + 1);
  final CellNoise noise;
  final Readings readings = new Readings(this);

  /** By bin, with any declared roll-off divided out. */
  final double[] uv2PerHz;

  final double[] longTermUv2PerHz;

  // By cell, in log power.
  final double[] measured;
  final double[] bumps;
  final double[] residual;
  final double[] scratch;

  // By variable.
  final double[] correlation;
  final double[] target;
  final double[] ridge;
  final double[] clarity;
  final double[] price;
  final double[] gradient;

  /** By place among the active variables. */
  final double[] byPlace = new double[ActiveSet.MAX_ACTIVE];

  private Workspace(int size) {
    uv2PerHz = new double[size];
    longTermUv2PerHz = new double[size];
    noise = new CellNoise(size);
    measured = new double[size];
    bumps = new double[size];
    residual = new double[size];
    scratch = new double[size];
    correlation = new double[size];
    target = new double[size];
    ridge = new double[size];
    clarity = new double[size];
    price = new double[size];
    gradient = new double[size];
  }

  static Workspace of(Band band) {
    // Two rows of bumps, each with less than three to a bin, and the trend's values.
    int size = 6 * band.count + 32;
    Workspace workspace = OF_THREAD.get();
    if (workspace == null || workspace.measured.length < size) {
      workspace = new Workspace(size);
      OF_THREAD.set(workspace);
    }
    return workspace;
  }
}
