package undertone.spectra.interference;

import java.util.Arrays;
import java.util.BitSet;
import undertone.spectra.kernels.Tabulated;

/**
 * The running geometric mean of one channel's spectra. What belongs to the equipment shows in it
 * ever more clearly, while a spindle or a seizure in one window hardly moves it.
 */
public final class LongTermSpectrum {
  /** Older spectra fade with this time constant, in spectra added. */
  private static final int MEMORY = 16;

  final double[] hz;

  /** The natural logarithm of the density; NaN where a bin is empty. */
  final double[] logPower;

  /** The independent periodograms that one spectrum is worth, and that the mean is. */
  double windowSegments;

  double segments;
  double binsPerValue;

  private final double newShare;
  private int count;

  /** Of each spectrum that is added, {@code newShare} is signal that the last one did not hold. */
  public LongTermSpectrum(double[] hz, double newShare) {
    this.hz = hz;
    this.newShare = newShare;
    logPower = new double[hz.length];
  }

  public void clear() {
    count = 0;
  }

  /** How many spectra were added since it was last cleared. */
  public int count() {
    return count;
  }

  public double segments() {
    return segments;
  }

  public void add(double[] uv2PerHz, double worthSegments, double binsPerIndependentValue) {
    count++;
    double step = 1.0 / Math.min(count, MEMORY);
    double bias = 0.5 / worthSegments;
    for (int i = 0; i < hz.length; i++) {
      double now = uv2PerHz[i] > 0 ? Tabulated.log(uv2PerHz[i]) + bias : Double.NaN;
      boolean fresh = count == 1 || Double.isNaN(logPower[i]);
      logPower[i] = fresh ? now : logPower[i] + step * (now - logPower[i]);
    }
    windowSegments =
        count == 1 ? worthSegments : windowSegments + step * (worthSegments - windowSegments);
    segments = windowSegments * (1 + (Math.min(count, 2 * MEMORY) - 1) * newShare);
    binsPerValue = binsPerIndependentValue;
  }

  /** By how much a spectrum's logarithm lies under the mean, over the last quarter of the bins. */
  public double fallAtTop(double[] uv2PerHz, double worthSegments, BitSet leftOut) {
    int end = leftOut.previousClearBit(hz.length - 1) + 1;
    double sum = 0;
    int used = 0;
    for (int i = leftOut.nextClearBit(3 * end / 4); i < end; i = leftOut.nextClearBit(i + 1)) {
      sum += logPower[i] - Tabulated.log(uv2PerHz[i]);
      used++;
    }
    return sum / used - 0.5 / worthSegments;
  }

  /** The mean as a density that is worth {@link #segments}; zero where a bin is empty. */
  public void density(double[] density) {
    for (int i = 0; i < hz.length; i++) {
      density[i] = Double.isNaN(logPower[i]) ? 0 : Tabulated.exp(logPower[i] - 0.5 / segments);
    }
  }

  /** The variance of one bin's logarithm. */
  double binVariance() {
    return (1 + 0.6 / windowSegments) / segments;
  }

  /** The first bin at or above a frequency; the number of bins where there is none. */
  int indexOf(double frequencyHz) {
    int found = Arrays.binarySearch(hz, frequencyHz * (1 - 1e-9));
    return found >= 0 ? found : -found - 1;
  }

  double spacingHz(int bin) {
    int below = Math.max(0, Math.min(bin, hz.length - 1) - 1);
    int above = Math.min(hz.length - 1, bin + 1);
    return (hz[above] - hz[below]) / (above - below);
  }

  /** The mean logarithm over some bins; NaN where fewer than two of them exist. */
  double mean(int from, int to) {
    int start = Math.max(0, from);
    int end = Math.min(hz.length, to);
    double sum = 0;
    for (int i = start; i < end; i++) {
      sum += logPower[i];
    }
    return end - start >= 2 ? sum / (end - start) : Double.NaN;
  }
}
