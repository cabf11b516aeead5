package undertone.spectra.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import undertone.spectra.results.Synapses;

/** The bins that are fitted, and all that follows from their frequencies. Shared, never changed. */
final class Band {
  static final int MIN_BINS = 8;

  /** Below this gain, dividing a roll-off out would only magnify the digitiser's noise. */
  private static final double MIN_GAIN = 1e-3;

  private static final double SLACK = 1e-9;

  final FitSettings settings;

  /** The frequency of every bin of the input, in or out of the band. */
  final double[] inputHz;

  /** Where the band starts in the input. */
  final int first;

  final int count;

  /** The length of every table: beyond {@link #count} they repeat their last value. */
  final int padded;

  final double[] hz;
  final double[] widthHz;

  /** The geometric mean of the frequencies, about which amplitude and slope are independent. */
  final double pivotHz;

  /** The natural logarithm of frequency over the pivot. */
  final double[] logHz;

  /** Hann leakage lifts the logarithm of a power law by this, times x(x+1). */
  final double[] leak;

  /** One over the declared roll-off; zero where a bin cannot be restored. */
  final double[] restore;

  final double[] inhibitory;
  final double[] excitatory;

  /** One over the spacing, or zero where the bins are uneven. */
  private final double binsPerHz;

  /** The resolution is one over the Hann segment's length, or zero to leave leakage out. */
  Band(FitSettings settings, double[] inputHz, double resolutionHz, double nyquistHz) {
    this.settings = settings;
    this.inputHz = inputHz;
    double lowHz = Math.max(settings.lowHz(), 1.99 * resolutionHz) * (1 - SLACK);
    double highHz = Math.min(settings.highHz() * (1 + SLACK), nyquistHz * (1 - SLACK));
    first = search(inputHz, inputHz.length, Math.max(lowHz, Double.MIN_NORMAL));
    count = Math.max(0, search(inputHz, inputHz.length, highHz) - first);
    padded = Kernels.roundUp(count);
    hz = table(i -> inputHz[first + i]);
    widthHz = table(i -> spacingAround(inputHz, first + i));
    pivotHz = Math.exp(Arrays.stream(hz, 0, count).map(Math::log).average().orElse(0));
    logHz = table(i -> Math.log(hz[i] / pivotHz));
    leak = table(i -> Math.log(leaked(f -> 1 / (f * f), hz[i], resolutionHz) * hz[i] * hz[i]) / 6);
    restore = table(i -> restoring(settings.rollOff().powerGain(hz[i])));
    inhibitory = table(i -> leaked(Synapses::inhibitory, hz[i], resolutionHz));
    excitatory = table(i -> leaked(Synapses::excitatory, hz[i], resolutionHz));
    binsPerHz = count > 1 && isEven() ? (count - 1) / (hz[count - 1] - hz[0]) : 0;
  }

  /** The first bin at or above a frequency; {@link #count} where there is none. */
  int indexOf(double frequencyHz) {
    if (binsPerHz == 0) {
      return search(hz, count, frequencyHz);
    }
    return Math.max(0, Math.min(count, (int) Math.ceil((frequencyHz - hz[0]) * binsPerHz - SLACK)));
  }

  double spacingAt(double frequencyHz) {
    return widthHz[Math.min(count - 1, indexOf(frequencyHz))];
  }

  static int search(double[] rising, int length, double value) {
    int found = Arrays.binarySearch(rising, 0, length, value);
    return found >= 0 ? found : -found - 1;
  }

  static double spacingAround(double[] frequenciesHz, int index) {
    int below = Math.max(0, index - 1);
    int above = Math.min(frequenciesHz.length - 1, index + 1);
    return (frequenciesHz[above] - frequenciesHz[below]) / (above - below);
  }

  private boolean isEven() {
    for (int i = 1; i < count; i++) {
      if (Math.abs((hz[i] - hz[i - 1]) / (hz[1] - hz[0]) - 1) > 1e-7) {
        return false;
      }
    }
    return true;
  }

  private static double restoring(double gain) {
    return gain >= MIN_GAIN ? 1 / gain : 0;
  }

  /** Weights of 1/6, 2/3 and 1/6 have the second and fourth moments of the Hann kernel. */
  private static double leaked(DoubleUnaryOperator spectrum, double atHz, double resolutionHz) {
    return (spectrum.applyAsDouble(atHz - resolutionHz)
            + 4 * spectrum.applyAsDouble(atHz)
            + spectrum.applyAsDouble(atHz + resolutionHz))
        / 6;
  }

  private double[] table(IntToDoubleFunction value) {
    double[] table = new double[padded];
    Arrays.setAll(table, i -> value.applyAsDouble(Math.min(i, count - 1)));
    return table;
  }
}
