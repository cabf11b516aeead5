package undertone.spectra.interference;

import java.util.BitSet;

/**
 * Where an undeclared filter cuts into a band: the bins {@code from} up to {@code to} are clear of
 * it. A filter shows as a slope that no tissue gives.
 */
public record FilterEdges(int from, int to) {
  /** Broadbands fall no faster than about f^-5, and a rhythm's flank adds to that. */
  private static final double STEEPEST_FALL = 7.5;

  /** A high-pass filter leaves the lowest step below all of the next three octaves. */
  private static final double FOOT_SPAN = Math.log(8);

  /** However exact the spectrum, a smaller step, in natural logarithms, is not a filter. */
  private static final double MIN_STEP = 0.5;

  private static final double MIN_ERRORS = 2.5;

  /** A filter already bends the spectrum this far, in log frequency, before it shows plainly. */
  private static final double MARGIN = Math.log(1.5);

  private static final int MAX_LAG = 3;
  private static final int ENVELOPE_STEPS = 10;

  public static FilterEdges of(LongTermSpectrum spectrum, BitSet leftOut) {
    Outline outline = new Outline(spectrum, leftOut);
    if (outline.count < 4) {
      return new FilterEdges(0, spectrum.hz.length);
    }
    return new FilterEdges(
        spectrum.indexOf(Math.exp(highPassEdge(outline))),
        spectrum.indexOf(Math.exp(lowPassEdge(outline))));
  }

  private static double lowPassEdge(Outline outline) {
    for (int step = 2; step < outline.count; step++) {
      // What lies above must stay down, or this is a notch.
      double level = outline.extreme(step, outline.count, 1);
      for (int before = step - 1; before >= Math.max(1, step - MAX_LAG); before--) {
        double error = Math.sqrt(outline.variance[before] + outline.variance[step]);
        double allowed =
            STEEPEST_FALL * (outline.logHz[step] - outline.logHz[before]) + MIN_ERRORS * error;
        if (outline.logPower[before] - level > allowed
            && underRhythms(outline, before) - level > allowed) {
          return outline.logHz[before] - MARGIN;
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** A step's level, or the lower one that the troughs before it point to. */
  private static double underRhythms(Outline outline, int step) {
    int first = Math.max(0, step - ENVELOPE_STEPS);
    double slope = 0;
    for (int i = Math.max(1, first); i < step - 1; i++) {
      double fall = outline.logPower[0] - outline.logPower[i];
      slope = Math.max(slope, fall / (outline.logHz[i] - outline.logHz[0]));
    }
    double level = outline.logPower[step];
    for (int i = first; i < step; i++) {
      double span = outline.logHz[step] - outline.logHz[i];
      // Each is raised by its error, or the least of many noisy levels would lie too low.
      double here = outline.logPower[i] + Math.sqrt(outline.variance[i]);
      level = Math.min(level, here - Math.min(slope, STEEPEST_FALL / 2) * span);
    }
    return level;
  }

  private static double highPassEdge(Outline outline) {
    int first = outline.stepAt(outline.logHz[0] + FOOT_SPAN / 4);
    int end = outline.stepAt(outline.logHz[0] + FOOT_SPAN);
    double rise = end - first < 2 ? 0 : outline.extreme(first, end, -1) - outline.logPower[0];
    int crest = 0;
    while (crest < outline.count - 1 && outline.logPower[crest + 1] > outline.logPower[crest]) {
      crest++;
    }
    // A spectrum that goes on rising is muscle's, or an amplifier's, and has no passband.
    boolean falls = outline.logPower[outline.count - 1] < outline.logPower[crest] - MIN_STEP;
    return falls && rise > MIN_STEP + MIN_ERRORS * Math.sqrt(2 * outline.variance[0])
        ? outline.logHz[crest] + MARGIN
        : Double.NEGATIVE_INFINITY;
  }
}
