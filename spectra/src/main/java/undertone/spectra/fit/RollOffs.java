package undertone.spectra.fit;

import java.util.Arrays;
import undertone.spectra.BadInputException;

/** Amplifier responses that a user can declare. */
public final class RollOffs {
  private static final int MAX_ORDER = 32;

  private RollOffs() {}

  /** A Butterworth low-pass filter, applied once: it passes half the power at its corner. */
  public static RollOff filter(int order, double cornerHz) {
    if (order < 1 || order > MAX_ORDER || !(cornerHz > 0) || Double.isInfinite(cornerHz)) {
      throw new BadInputException(
          "a roll-off filter needs an order from 1 to " + MAX_ORDER + " and a corner above 0 Hz");
    }
    return new Filter(order, cornerHz);
  }

  /**
   * A measured response: the share of power that passes at each of some rising frequencies. It is
   * interpolated in decibels, and held level beyond both ends.
   */
  public static RollOff table(double[] frequencyHz, double[] powerGain) {
    if (frequencyHz.length < 2 || frequencyHz.length != powerGain.length) {
      throw new BadInputException("a roll-off table needs two rows or more of frequency and gain");
    }
    for (int i = 0; i < frequencyHz.length; i++) {
      boolean rises = i == 0 ? frequencyHz[0] >= 0 : frequencyHz[i] > frequencyHz[i - 1];
      if (!rises || Double.isInfinite(frequencyHz[i])) {
        throw new BadInputException(
            "the frequencies of a roll-off table must rise, but row " + (i + 1) + " does not");
      }
      if (!(powerGain[i] > 0) || Double.isInfinite(powerGain[i])) {
        throw new BadInputException(
            "the gain in row "
                + (i + 1)
                + " of the roll-off table is not above 0: give ratios of power, not decibels");
      }
    }
    return new Table(frequencyHz.clone(), powerGain.clone());
  }

  private record Filter(int order, double cornerHz) implements RollOff {
    @Override
    public double powerGain(double frequencyHz) {
      return 1 / (1 + Math.pow(frequencyHz / cornerHz, 2 * order));
    }
  }

  private static final class Table implements RollOff {
    private final double[] hz;
    private final double[] gain;

    Table(double[] hz, double[] gain) {
      this.hz = hz;
      this.gain = gain;
    }

    @Override
    public double powerGain(double frequencyHz) {
      int found = Arrays.binarySearch(hz, frequencyHz);
      int above = found >= 0 ? found : -found - 1;
      if (above == 0 || above == hz.length) {
        return gain[Math.min(above, hz.length - 1)];
      }
      double share = (frequencyHz - hz[above - 1]) / (hz[above] - hz[above - 1]);
      return gain[above - 1] * Math.pow(gain[above] / gain[above - 1], share);
    }
  }
}
