package undertone.spectra.bedside;

import java.util.Arrays;

/** A causal filter of second-order sections, designed by the bilinear transform. */
final class Filter {
  /**
   * The quality factors of a Butterworth filter of order 2, and of the halves of one of order 4.
   */
  static final double Q2 = Math.sqrt(0.5);

  static final double Q4_FIRST = 0.5 / Math.cos(Math.PI / 8);
  static final double Q4_SECOND = 0.5 / Math.cos(3 * Math.PI / 8);

  private static final int TERMS = 5;

  /** For each section: b0, b1, b2, a1, a2. */
  private final double[] terms;

  private final double[] state;

  Filter(double[]... sections) {
    terms = Arrays.stream(sections).flatMapToDouble(Arrays::stream).toArray();
    state = new double[2 * sections.length];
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

  double step(double sample) {
    double x = sample;
    for (int t = 0, s = 0; s < state.length; t += TERMS, s += 2) {
      double y = terms[t] * x + state[s];
      state[s] = terms[t + 1] * x + state[s + 1] - terms[t + 3] * y;
      state[s + 1] = terms[t + 2] * x - terms[t + 4] * y;
      x = y;
    }
    return x;
  }

  void reset() {
    Arrays.fill(state, 0);
  }

  double powerGain(double frequency) {
    double gain = 1;
    for (int t = 0; t < terms.length; t += TERMS) {
      gain *= squared(terms[t], terms[t + 1], terms[t + 2], frequency);
      gain /= squared(1, terms[t + 3], terms[t + 4], frequency);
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
