package undertone.models;

/** Shapes that several models share. */
final class FilterShapes {
  private FilterShapes() {}

  /** The share of power that an exponential decay passes. */
  static double lowPass(double frequencyHz, double tauS) {
    double x = 2 * Math.PI * frequencyHz * tauS;
    return 1 / (1 + x * x);
  }
}
