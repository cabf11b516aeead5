package undertone.spectra.fit;

import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** One candidate explanation of a spectrum: which terms it has, and their values, by slot. */
final class Parameters {
  /** The natural logarithm of the broadband at the pivot. */
  static final int LEVEL = 0;

  /** The exponent of a power law, or that below the knee. */
  static final int SLOPE = 1;

  /** What the knee adds to the exponent. */
  static final int BEND = 2;

  /** The natural logarithm of the knee over the pivot. */
  static final int KNEE = 3;

  /** The synaptic model keeps its two linear amplitudes where the others keep level and slope. */
  static final int INHIBITORY = 0;

  static final int EXCITATORY = 1;

  /** Linear, so that it can reach zero. */
  static final int FLOOR = 4;

  /** From a rhythm's slot: a natural logarithm, or a density where the rhythm is subtractive. */
  static final int HEIGHT = 0;

  static final int CENTRE = 1;
  static final int LOG_SD = 2;
  static final int SLOTS = rhythm(Fit.MAX_RHYTHMS);

  final double[] values = new double[SLOTS];
  final boolean[] subtractive = new boolean[Fit.MAX_RHYTHMS];

  /** A bump with weak evidence stays in the model, for the broadband's sake, but is not listed. */
  final boolean[] listed = new boolean[Fit.MAX_RHYTHMS];

  /** The chi-square that each rhythm earns. */
  final double[] evidence = new double[Fit.MAX_RHYTHMS];

  Model shape = Model.POWER_LAW;
  boolean hasFloor;
  int rhythms;

  /** Minus twice the log posterior, as a chi-square, when last evaluated. */
  double cost;

  double misfit;

  /**
   * What a floor that was left out adds to the variance of the exponent, and of the log amplitude.
   */
  double exponentDoubt;

  double amplitudeDoubt;

  static int rhythm(int index) {
    return FLOOR + 1 + 3 * index;
  }

  double centreHz(int index) {
    return values[rhythm(index) + CENTRE];
  }

  double sdHz(int index) {
    return Math.exp(values[rhythm(index) + LOG_SD]);
  }

  /** Lists the slots in use, the broadband's first and the rhythms' last, and counts them. */
  int slotsInUse(int[] slots, boolean floorInDoubt) {
    int count = 0;
    slots[count++] = LEVEL;
    if (shape != Model.KNEE) {
      slots[count++] = SLOPE;
    }
    if (isBent()) {
      slots[count++] = BEND;
      slots[count++] = KNEE;
    }
    if (hasFloor || floorInDoubt) {
      slots[count++] = FLOOR;
    }
    for (int slot = rhythm(0); slot < rhythm(rhythms); slot++) {
      slots[count++] = slot;
    }
    return count;
  }

  /** The exponent above any knee. The synaptic shape has none. */
  double exponent() {
    return values[SLOPE] + (isBent() ? values[BEND] : 0);
  }

  boolean isBent() {
    return shape == Model.KNEE || shape == Model.TWO_POWER_LAW;
  }

  void addRhythm(double height, double centreHz, double sdHz, boolean isSubtractive) {
    values[rhythm(rhythms) + HEIGHT] = height;
    values[rhythm(rhythms) + CENTRE] = centreHz;
    values[rhythm(rhythms) + LOG_SD] = Math.log(sdHz);
    subtractive[rhythms] = isSubtractive;
    listed[rhythms++] = false;
  }

  void removeRhythm(int index) {
    int last = --rhythms;
    System.arraycopy(values, rhythm(last), values, rhythm(index), 3);
    subtractive[index] = subtractive[last];
    listed[index] = listed[last];
    evidence[index] = evidence[last];
  }

  void copyFrom(Parameters other) {
    shape = other.shape;
    hasFloor = other.hasFloor;
    rhythms = other.rhythms;
    cost = other.cost;
    misfit = other.misfit;
    exponentDoubt = other.exponentDoubt;
    amplitudeDoubt = other.amplitudeDoubt;
    System.arraycopy(other.values, 0, values, 0, rhythm(rhythms));
    System.arraycopy(other.subtractive, 0, subtractive, 0, rhythms);
    System.arraycopy(other.listed, 0, listed, 0, rhythms);
    System.arraycopy(other.evidence, 0, evidence, 0, rhythms);
  }
}
