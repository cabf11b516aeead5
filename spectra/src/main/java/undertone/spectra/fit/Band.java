package undertone.spectra.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The bins that are fitted. Shared, never changed. */
final class Band {
  static final int MIN_BINS = 8;

  /** Below this gain, dividing a roll-off out would only magnify the digitiser's noise. */
  private static final double MIN_GAIN = 1e-3;

  private static final double SLACK = 1e-9;
  private static final int REMEMBERED_DESIGNS = 128;

  /** A pure tone under a Hann taper is about this wide, in bins. */
  private static final double TONE_SD_BINS = 0.7;

  final FitSettings settings;

  /** The frequency of every bin of the input, in or out of the band. */
  final double[] inputHz;

  /** One over the Hann segment's length, or zero to leave leakage out. */
  final double resolutionHz;

  /** Where the band starts in the input. */
  final int first;

  final int count;
  final double[] hz;
  final double[] widthHz;

  /** One over the declared roll-off; zero where a bin cannot be restored. */
  final double[] restore;

  private final Map<BitSet, Design> designs = new LinkedHashMap<>(16, 0.75f, true);

  Band(FitSettings settings, double[] inputHz, double resolutionHz, double nyquistHz) {
    this.settings = settings;
    this.inputHz = inputHz;
    this.resolutionHz = resolutionHz;
    double lowHz = Math.max(settings.lowHz(), 1.99 * resolutionHz) * (1 - SLACK);
    double highHz = Math.min(settings.highHz() * (1 + SLACK), nyquistHz * (1 - SLACK));
    first = search(inputHz, Math.max(lowHz, Double.MIN_NORMAL));
    count = Math.max(0, search(inputHz, highHz) - first);
    hz = Arrays.copyOfRange(inputHz, first, first + count);
    widthHz = IntStream.range(first, first + count).mapToDouble(this::spacingAround).toArray();
    restore =
        Arrays.stream(hz)
            .map(settings.rollOff()::powerGain)
            .map(gain -> gain >= MIN_GAIN ? 1 / gain : 0)
            .toArray();
  }

  /** The design without some bins. Channels that leave out the same ones share it. */
  synchronized Design without(BitSet leftOut) {
    Design design = designs.get(leftOut);
    if (design == null) {
      design = new Design(this, (BitSet) leftOut.clone());
      if (designs.size() == REMEMBERED_DESIGNS) {
        designs.remove(designs.keySet().iterator().next());
      }
      designs.put(design.leftOut, design);
    }
    return design;
  }

  /** The narrowest that a peak at a bin can be. */
  double toneSdHz(int bin) {
    return TONE_SD_BINS * Math.max(widthHz[bin], resolutionHz);
  }

  /** The first place at or above a value. */
  static int search(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found >= 0 ? found : -found - 1;
  }

  private double spacingAround(int index) {
    int below = Math.max(0, index - 1);
    int above = Math.min(inputHz.length - 1, index + 1);
    return (inputHz[above] - inputHz[below]) / (above - below);
  }
}
