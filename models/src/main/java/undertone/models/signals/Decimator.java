package undertone.models.signals;

/** Keeps one sample in several, behind a Blackman low-pass that is flat to 0.4 of the new rate. */
final class Decimator {
  /** Gives a transition from 0.4 to 0.6 of the new rate, so that nothing folds below 0.4. */
  private static final int TAPS_PER_FACTOR = 30;

  private final int factor;
  private final double[] taps;
  private final double[] ring;
  private int at;

  Decimator(int factor) {
    this.factor = factor;
    taps = new double[factor == 1 ? 1 : TAPS_PER_FACTOR * factor + 1];
    ring = new double[2 * taps.length];
    for (int i = 0; i < taps.length; i++) {
      int lag = i - taps.length / 2;
      double x = Math.PI * lag / factor;
      double turn = 2 * Math.PI * lag / taps.length;
      double window = 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
      taps[i] = window * (lag == 0 ? 1 : Math.sin(x) / x) / factor;
    }
  }

  int factor() {
    return factor;
  }

  void push(double value) {
    ring[at] = value;
    ring[at + taps.length] = value;
    at = at + 1 == taps.length ? 0 : at + 1;
  }

  double output() {
    double sum = 0;
    for (int i = 0; i < taps.length; i++) {
      sum += taps[i] * ring[at + i];
    }
    return sum;
  }
}
