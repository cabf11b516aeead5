package undertone.spectra.signal;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/** Seeded Gaussian signals with a known spectrum. */
public final class Noise {
  private Noise() {}

  /** Noise of this one-sided density, in uV^2/Hz, level below 0.5 Hz. */
  public static double[] of(
      DoubleUnaryOperator uv2PerHz, double rateHz, double seconds, long seed) {
    int count = (int) Math.round(rateHz * seconds);
    int length = 2 * Integer.highestOneBit(count + (int) (4 * rateHz));
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double[] samples = new double[length];
    for (int bin = 1; bin < length / 2; bin++) {
      double density = uv2PerHz.applyAsDouble(Math.max(0.5, bin * rateHz / length));
      double size = Math.sqrt(density * rateHz * length / 4);
      samples[2 * bin] = size * random.nextGaussian();
      samples[2 * bin + 1] = size * random.nextGaussian();
    }
    new DoubleFFT_1D(length).realInverse(samples, true);
    return Arrays.copyOf(samples, count);
  }

  /** Like scalp EEG without its rhythms: about 20 uV, with an exponent of 1.5. */
  public static double[] eeg(double rateHz, double seconds, long seed) {
    return of(f -> 100 * Math.pow(f, -1.5), rateHz, seconds, seed);
  }

  /** Independent channels of {@link #eeg}. */
  public static double[][] eeg(int channels, double rateHz, double seconds, long seed) {
    double[][] uv = new double[channels][];
    for (int c = 0; c < channels; c++) {
      uv[c] = eeg(rateHz, seconds, 1000 * seed + c);
    }
    return uv;
  }

  /** Adds a function of time to the samples from one time to another. */
  public static void add(
      double[] uv, double rateHz, double fromS, double toS, DoubleUnaryOperator added) {
    for (int i = (int) Math.round(fromS * rateHz);
        i < Math.min(uv.length, Math.round(toS * rateHz));
        i++) {
      uv[i] += added.applyAsDouble(i / rateHz);
    }
  }

  /** Adds another signal, times a gain that is a function of time. */
  public static void mix(double[] uv, double rateHz, double[] other, DoubleUnaryOperator gain) {
    for (int i = 0; i < uv.length; i++) {
      uv[i] += gain.applyAsDouble(i / rateHz) * other[i];
    }
  }

  public static double bump(double x, double centre, double sd) {
    return Math.exp(-Math.pow((x - centre) / sd, 2) / 2);
  }
}
