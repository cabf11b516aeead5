package undertone.spectra.bedside;

/** A causal filter of second-order sections, designed by the bilinear transform. */
final class Filter {
  /**
   * The quality factors of a Butterworth filter of order 2, and of the halves of one of order 4.
   */
  static final double Q2 = Math.sqrt(0.5);

  static final double Q4_FIRST = 0.5 / Math.cos(Math.PI / 8);
  static final double Q4_SECOND = 0.5 / Math.cos(3 * Math.PI / 8);

  /** For each section: b0, b1, b2, a1, a2, and two of state. */
  private static final int SECTION = 7;

  private static final double[] PASS = {1, 0, 0, 0, 0};

  /** An even number of sections. */
  private final double[] terms;

  Filter(double[]... sections) {
    terms = new double[(sections.length + 1) / 2 * 2 * SECTION];
    for (int s = 0; s * SECTION < terms.length; s++) {
      System.arraycopy(
          s < sections.length ? sections[s] : PASS, 0, terms, s * SECTION, PASS.length);
    }
  }

  /** Frequencies are in cycles a sample, here and below. */
  static double[] lowPass(double corner, double q) {
    double k = Math.tan(Math.PI * corner);
    return resonant(k, q, k * k, 2 * k * k);
  }

  static double[] highPass(double corner, double q) {
    return resonant(Math.tan(Math.PI * corner), q, 1, -2);
  }

  private static double[] resonant(double k, double q, double ends, double middle) {
    double a0 = 1 + k / q + k * k;
    return new double[] {
      ends / a0, middle / a0, ends / a0, 2 * (k * k - 1) / a0, (1 - k / q + k * k) / a0
    };
  }

  /** A gain that rises between two frequencies. */
  static double[] shelf(double from, double to) {
    double zero = Math.tan(Math.PI * from);
    double pole = Math.tan(Math.PI * to);
    return new double[] {
      (zero + 1) / (pole + 1), (zero - 1) / (pole + 1), 0, (pole - 1) / (pole + 1), 0
    };
  }

  /** Lifts the high frequencies, and leaves the lowest as they are. */
  static double[] sharpen(double amount) {
    return new double[] {-amount, 1 + 2 * amount, -amount, 0, 0};
  }

  /** Filters the first so many samples, in place. */
  void apply(double[] samples, int count) {
    for (int at = 0; at < terms.length; at += 2 * SECTION) {
      applyTwo(at, samples, count);
    }
  }

  /** Two sections side by side, with their state in registers: each sample waits for the last. */
  private void applyTwo(int at, double[] samples, int count) {
    double[] t = terms;
    double a = t[at + 5];
    double b = t[at + 6];
    double c = t[at + 12];
    double d = t[at + 13];
    for (int i = 0; i < count; i++) {
      double x = samples[i];
      double y = t[at] * x + a;
      a = t[at + 1] * x + b - t[at + 3] * y;
      b = t[at + 2] * x - t[at + 4] * y;
      double z = t[at + 7] * y + c;
      c = t[at + 8] * y + d - t[at + 10] * z;
      d = t[at + 9] * y - t[at + 11] * z;
      samples[i] = z;
    }
    t[at + 5] = a;
    t[at + 6] = b;
    t[at + 12] = c;
    t[at + 13] = d;
  }

  void reset() {
    for (int at = 0; at < terms.length; at += SECTION) {
      terms[at + 5] = terms[at + 6] = 0;
    }
  }

  double powerGain(double frequency) {
    double gain = 1;
    for (int at = 0; at < terms.length; at += SECTION) {
      gain *= squared(terms[at], terms[at + 1], terms[at + 2], frequency);
      gain /= squared(1, terms[at + 3], terms[at + 4], frequency);
    }
    return gain;
  }

  private static double squared(double first, double second, double third, double frequency) {
    double angle = 2 * Math.PI * frequency;
    double real = (first + third) * Math.cos(angle) + second;
    double imaginary = (first - third) * Math.sin(angle);
    return real * real + imaginary * imaginary;
  }
}
