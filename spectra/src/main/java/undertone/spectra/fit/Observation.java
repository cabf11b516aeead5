package undertone.spectra.fit;

import java.util.Arrays;

/** The spectrum being fitted: roll-off divided out, with a weight of zero on bins left out. */
final class Observation {
  final double[] power;
  final double[] weight;

  Band band;

  /** The bins that remain after trimming. */
  int from;

  int to;
  int used;

  /** The effective number of periodograms averaged. */
  double segments;

  /** How many neighbouring bins hold one independent value. */
  double binsPerValue;

  Observation(Band band, int capacity) {
    this.band = band;
    power = new double[capacity];
    weight = new double[capacity];
  }

  /** The inverse variance that one bin adds to anything smooth. */
  double information() {
    return segments / binsPerValue;
  }

  /** The mean deviance of a bin that the model describes: 2 (ln K - digamma K). */
  double noiseDeviance() {
    return (1 + (1 - 0.1 / (segments * segments)) / (6 * segments)) / segments;
  }

  /** Takes a spectrum in; false where it holds something that is not a density. */
  boolean load(Band newBand, double[] input) {
    band = newBand;
    from = 0;
    to = used = band.count;
    Arrays.fill(weight, 0, to, 1);
    Arrays.fill(weight, to, band.padded, 0);
    Arrays.fill(power, to, band.padded, 0);
    for (int i = 0; i < band.count; i++) {
      double value = input[band.first + i] * band.restore[i];
      power[i] = value;
      if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
        if (value != 0) {
          return false;
        }
        leaveOut(i, i + 1);
      }
    }
    return true;
  }

  void leaveOut(int start, int end) {
    for (int i = start; i < end; i++) {
      used -= (int) weight[i];
      weight[i] = 0;
    }
  }

  void trim(int start, int end) {
    leaveOut(0, start);
    leaveOut(end, band.count);
    from = start;
    to = end;
  }

  /** A floor is common in a band that reaches the gamma range, and rare in one that does not. */
  boolean floorIsLikely() {
    return highHz() > 60;
  }

  double lowHz() {
    return band.hz[from];
  }

  double highHz() {
    return band.hz[to - 1];
  }
}
