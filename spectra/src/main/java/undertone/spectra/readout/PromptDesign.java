package undertone.spectra.readout;

import java.util.Arrays;
import java.util.stream.IntStream;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.PowerTransform;
import undertone.spectra.welch.Taper;

/** The taper and the filters of a {@link PromptSpectrum}, and what undoes them. Never changed. */
final class PromptDesign {
  /** The share of a segment, at both ends together, over which the Tukey taper fades. */
  static final double TAPERED_SHARE = 0.06;

  private static final double HIGH_PASS_HZ = 55;

  /** Below this the high-pass leaves too little, and the Hann spectrum stands in. */
  static final double LOWEST_HZ = 44;

  /** A high-pass of order 2: its gain, and the two feedback coefficients. */
  record Section(double gain, double near, double far) {
    /** The damping is one over Q. */
    static Section of(double corner, double damping) {
      double gain = 1 / (1 + corner * damping + corner * corner);
      return new Section(
          gain, 2 * (corner * corner - 1) * gain, (1 - corner * damping + corner * corner) * gain);
    }
  }

  final WindowGrid grid;
  final double rateHz;
  final Bins bins;
  final Taper taper;
  final ThreadLocal<PowerTransform> transforms;
  final double[] cancelledHz;

  /** Together a Butterworth filter of order 4. */
  final Section first;

  final Section second;

  // By bin.
  final double[] overMainsGain;
  final double[] toDensity;

  /** How many lie under {@link #LOWEST_HZ}. */
  final int lowBins;

  PromptDesign(WindowGrid grid, double rateHz, PooledBands bands) {
    this.grid = grid;
    this.rateHz = rateHz;
    bins = bands.bins();
    taper = tukey(grid.lengthSamples());
    transforms = PowerTransform.shared(grid.lengthSamples(), bins.first() + bins.count() - 1);
    cancelledHz = bands.cancelledHz(rateHz);
    double[] mainsGain = new MainsCanceller(rateHz, cancelledHz).gainAt(bins);
    overMainsGain = Arrays.stream(mainsGain).map(gain -> 1 / gain).toArray();

    double corner = Math.tan(Math.PI * HIGH_PASS_HZ / rateHz);
    first = Section.of(corner, 2 * Math.cos(Math.PI / 8));
    second = Section.of(corner, 2 * Math.cos(3 * Math.PI / 8));
    toDensity = new double[bins.count()];
    for (int bin = 0; bin < toDensity.length; bin++) {
      double below = corner / Math.tan(Math.PI * bins.frequencyHz(bin) / rateHz);
      toDensity[bin] = 2 * (1 + Math.pow(below, 8)) / (rateHz * taper.energy * mainsGain[bin]);
    }
    lowBins =
        (int) IntStream.range(0, bins.count()).filter(b -> bins.frequencyHz(b) < LOWEST_HZ).count();
  }

  private static Taper tukey(int length) {
    double[] gains = new double[length];
    for (int i = 0; i < length; i++) {
      double fromEnd = Math.min(i + 0.5, length - i - 0.5) / (length * TAPERED_SHARE / 2);
      gains[i] = fromEnd < 1 ? 0.5 - 0.5 * Math.cos(Math.PI * fromEnd) : 1;
    }
    return new Taper(gains);
  }
}
