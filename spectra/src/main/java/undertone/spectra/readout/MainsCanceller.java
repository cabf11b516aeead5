package undertone.spectra.readout;

import java.util.Arrays;
import undertone.spectra.results.Bins;

/**
 * Follows the amplitude and phase of each mains harmonic, and subtracts it.
 *
 * <p>That is a narrow notch on each. Leaving bins out instead would cost four of them a harmonic,
 * which is all of a spectrum of 0.1 s.
 */
final class MainsCanceller {
  /** Wide enough for the drift of the mains' frequency, and to forget within half a second. */
  private static final double NOTCH_WIDTH_HZ = 1.5;

  /** A harmonic is there from the start where it has this many times the power beside it. */
  private static final double STANDS_OUT = 10;

  private static final int HANN_REACH_BINS = 2;
  private static final int STEPS_PER_BIN = 64;

  private final double rateHz;
  private final double step;
  private final double[] harmonicsHz;

  /** A sine of one frequency, by its value at the next sample and at the one before. */
  private static final class Harmonic {
    final double cos;
    double nextUv;
    double lastUv;

    Harmonic(double cos) {
      this.cos = cos;
    }

    /** Goes on by a sample, with a push; returns the value that it would have had without. */
    double turn(double push) {
      double ahead = 2 * cos * nextUv - lastUv;
      lastUv = nextUv + push;
      nextUv = ahead + cos * push;
      return ahead;
    }
  }

  private final Harmonic[] harmonics;
  private final double stepCosSum;
  private double offsetUv;
  private double expectedUv;

  MainsCanceller(double rateHz, double[] harmonicsHz) {
    this.rateHz = rateHz;
    this.harmonicsHz = harmonicsHz;
    step = 2 * Math.PI * NOTCH_WIDTH_HZ / rateHz;
    harmonics = new Harmonic[harmonicsHz.length];
    Arrays.setAll(harmonics, k -> new Harmonic(Math.cos(2 * Math.PI * harmonicsHz[k] / rateHz)));
    stepCosSum = step * Arrays.stream(harmonics).mapToDouble(harmonic -> harmonic.cos).sum();
  }

  /** Starts afresh at this segment's first sample, already in step with the mains in it. */
  void startAt(double[] uv) {
    offsetUv = uv[0];
    expectedUv = 0;
    double reachHz = HANN_REACH_BINS * rateHz / uv.length;
    double[][] found = new double[harmonicsHz.length][];
    Arrays.setAll(found, k -> phasor(uv, harmonicsHz[k]));
    for (int k = 0; k < found.length; k++) {
      double hz = harmonicsHz[k];
      double beside = (power(phasor(uv, hz - reachHz)) + power(phasor(uv, hz + reachHz))) / 2;
      boolean line = power(found[k]) > STANDS_OUT * beside;
      for (int other = 0; other < found.length; other++) {
        // In a short segment, a line at 60 Hz shows at 50 Hz too.
        line &=
            Math.abs(harmonicsHz[other] - hz) >= reachHz || power(found[other]) <= power(found[k]);
      }
      Harmonic harmonic = harmonics[k];
      double sin = Math.sin(2 * Math.PI * hz / rateHz);
      harmonic.nextUv = line ? found[k][0] : 0;
      harmonic.lastUv = line ? found[k][0] * harmonic.cos + found[k][1] * sin : 0;
      expectedUv += harmonic.nextUv;
    }
  }

  /** The next sample without the mains, and without the offset that the first one had. */
  double cancel(double uv) {
    double rest = uv - offsetUv - expectedUv;
    // The turn does not wait for this sample, so only one product lies between two samples.
    double turned = 0;
    for (Harmonic harmonic : harmonics) {
      turned += harmonic.turn(step * rest);
    }
    expectedUv = turned + rest * stepCosSum;
    return rest;
  }

  /** The share of a smooth spectrum's power that reaches each bin of a Hann periodogram. */
  double[] gainAt(Bins bins) {
    int steps = (int) Math.min(STEPS_PER_BIN, Math.ceil(4 * bins.spacingHz() / NOTCH_WIDTH_HZ));
    double[] gains = new double[bins.count()];
    double total = 0;
    for (int i = -HANN_REACH_BINS * steps; i < HANN_REACH_BINS * steps; i++) {
      double offset = (i + 0.5) / steps;
      double lobe = Math.sin(Math.PI * offset) / (offset * (1 - offset * offset));
      total += lobe * lobe;
      for (int bin = 0; bin < gains.length; bin++) {
        gains[bin] += lobe * lobe * powerGain(bins.frequencyHz(bin) + offset * bins.spacingHz());
      }
    }
    for (int bin = 0; bin < gains.length; bin++) {
      gains[bin] /= total;
    }
    return gains;
  }

  private double powerGain(double hz) {
    double cosine = Math.cos(2 * Math.PI * hz / rateHz);
    double sine = Math.sin(2 * Math.PI * hz / rateHz);
    double real = 1 - step * harmonics.length / 2;
    double imaginary = 0;
    for (Harmonic harmonic : harmonics) {
      imaginary += step / 2 * sine / (cosine - harmonic.cos);
    }
    return 1 / (real * real + imaginary * imaginary);
  }

  /** The complex amplitude, at the segment's first sample, of a sine in it, by a Hann taper. */
  private double[] phasor(double[] uv, double hz) {
    double omega = 2 * Math.PI * hz / rateHz;
    double bin = 2 * Math.PI / uv.length;
    double[] sum = new double[2];
    correlate(uv, omega, 2.0 / uv.length, sum);
    correlate(uv, omega - bin, -1.0 / uv.length, sum);
    correlate(uv, omega + bin, -1.0 / uv.length, sum);
    return sum;
  }

  private void correlate(double[] uv, double omega, double scale, double[] sum) {
    // Goertzel's recurrence, run backwards so that the phase is that of the first sample.
    double cosine = Math.cos(omega);
    double last = 0;
    double beforeLast = 0;
    for (int i = uv.length - 1; i >= 0; i--) {
      double now = uv[i] - offsetUv - beforeLast + 2 * cosine * last;
      beforeLast = last;
      last = now;
    }
    sum[0] += scale * (last - cosine * beforeLast);
    sum[1] -= scale * Math.sin(omega) * beforeLast;
  }

  private static double power(double[] phasor) {
    return phasor[0] * phasor[0] + phasor[1] * phasor[1];
  }
}
