package undertone.spectra.bedside;

/**
 * Brings a signal down to between 100 and 200 Hz, so that all else costs the same at any rate.
 * Three moving averages in a row put their zeros where mains and muscle would fold into the band.
 */
final class Downsampler {
  private static final double LEAST_RATE_HZ = 100;
  private static final int AVERAGES = 3;

  final int factor;
  final double rateHz;

  /** Three for each place in a group of samples: for the next output, and for the two after it. */
  private final double[] weights;

  /** What has come out and is yet to be taken. */
  final double[] out;

  private int made;
  private int place;
  private double next;
  private double second;
  private double third;

  /** Its output must be taken at least so often. */
  Downsampler(double sourceRateHz, double takenEveryS) {
    factor = (int) Math.max(1, sourceRateHz / LEAST_RATE_HZ);
    rateHz = sourceRateHz / factor;
    out = new double[(int) Math.round(takenEveryS * rateHz)];
    weights = new double[AVERAGES * factor];
    double total = Math.pow(factor, AVERAGES);
    for (int i = 0; i < factor; i++) {
      weights[3 * i] = (factor - i) * (factor - i + 1.0) / 2 / total;
      weights[3 * i + 2] = i * (i - 1.0) / 2 / total;
      weights[3 * i + 1] = 1.0 / factor - weights[3 * i] - weights[3 * i + 2];
    }
  }

  void reset() {
    made = place = 0;
    next = second = third = 0;
  }

  /** Takes samples, less an offset. */
  void push(double[] uv, int from, int to, double offsetUv) {
    int at = place;
    double a = next;
    double b = second;
    double c = third;
    for (int i = from; i < to; i++) {
      double x = uv[i] - offsetUv;
      a += weights[at] * x;
      b += weights[at + 1] * x;
      c += weights[at + 2] * x;
      at += AVERAGES;
      if (at == weights.length) {
        out[made++] = a;
        a = b;
        b = c;
        c = 0;
        at = 0;
      }
    }
    place = at;
    next = a;
    second = b;
    third = c;
  }

  /** How many are in {@link #out}. */
  int made() {
    return made;
  }

  /** Returns how many are in {@link #out}, which the next ones will replace. */
  int take() {
    int count = made;
    made = 0;
    return count;
  }

  /** The section that undoes most of the averages' droop below 30 Hz. */
  double[] correction() {
    return Filter.sharpen(AVERAGES * (1 - 1.0 / factor / factor) / 24);
  }

  double powerGain(double frequencyHz) {
    double angle = Math.PI * frequencyHz / rateHz;
    return Math.pow(Math.sin(angle) / (factor * Math.sin(angle / factor)), 2 * AVERAGES);
  }
}
