package undertone.spectra.fit;

/**
 * Trims one channel's band where an undeclared filter cuts into it. A filter shows as a slope that
 * no tissue gives; the slope is taken from the lowest level nearby, so a rhythm's flank is not one.
 */
final class Edges {
  /** Measured spectra fall no faster than about f^-5. */
  private static final double STEEPEST_FALL = 6.5;

  /** A high-pass filter leaves the lowest step below all of the next two octaves. */
  private static final double FOOT_SPAN = Math.log(4);

  /** However exact the spectrum, a smaller step, in natural logarithms, is not a filter. */
  private static final double MIN_STEP = 0.5;

  /** Standard errors by which a slope must pass that, to start a trim and to keep one. */
  private static final double TO_START = 3;

  private static final double TO_KEEP = -1.5;

  /** A filter already bends the spectrum this far, in log frequency, before it shows plainly. */
  private static final double MARGIN = Math.log(1.35);

  /** A trim moves only when it is out by more than this. */
  private static final double SLACK = Math.log(1.45);

  private static final int MAX_LAG = 3;
  private static final int ENVELOPE_STEPS = 10;

  private final Band band;
  private int from;
  private int to;

  /** The trim that a fit called for; the outline cannot undo it. */
  private int heldTo;

  /** True where a filter was found, whether or not enough of the band was left to trim it. */
  boolean filtered;

  Edges(Band band) {
    this.band = band;
    reset();
  }

  void reset() {
    from = 0;
    to = band.count;
    filtered = false;
    release();
  }

  /** Lets the next look undo a trim that a fit called for. */
  void release() {

    heldTo = band.count;
  }

  /** Trims below a fitted bend too steep for tissue; true where the trim has changed. */
  boolean look(Parameters at) {
    double kneeLogHz = at.values[Parameters.KNEE];
    if (!at.isBent() || at.exponent() <= Limits.STEEPEST_TISSUE || kneeLogHz <= 0) {
      return false;
    }
    heldTo = Math.min(to, indexOf(kneeLogHz - MARGIN));
    return move(from, heldTo);
  }

  /** Looks at the outline of the whole band; true where the trim has changed. */
  boolean look(Octaves outline) {
    int newTo = Math.min(heldTo, lowPassEdge(outline));
    int newFrom = highPassEdge(outline, from > 0 ? 0 : TO_START);
    if (newTo < band.count && to < band.count && isNear(newTo, to)) {
      newTo = to;
    }
    if (newFrom > 0 && from > 0 && isNear(newFrom, from)) {
      newFrom = from;
    }
    return move(newFrom, newTo);
  }

  private boolean move(int newFrom, int newTo) {
    filtered = newFrom > 0 || newTo < band.count;
    if (newTo - newFrom < 2 * Band.MIN_BINS) {
      newFrom = 0;
      newTo = band.count;
    }
    boolean changed = newFrom != from || newTo != to;
    from = newFrom;
    to = newTo;
    return changed;
  }

  void trim(Observation data) {
    data.trim(from, to);
  }

  private boolean isNear(int bin, int other) {
    return Math.abs(band.logHz[Math.min(bin, band.count - 1)] - band.logHz[other]) < SLACK;
  }

  private int lowPassEdge(Octaves outline) {
    for (int step = 2; step < outline.count; step++) {
      // What lies above must stay down, or this is a notch.
      double level = extreme(outline, step, outline.count, 1);
      for (int before = step - 1; before >= Math.max(1, step - MAX_LAG); before--) {
        double fall = outline.logPower[before] - level;
        if (isBeyond(outline, before, step, fall, TO_KEEP)) {
          int edge = indexOf(outline.logHz[before] - MARGIN);
          double errors = to < band.count && isNear(edge, to) ? TO_KEEP : TO_START;
          fall = underRhythms(outline, before) - level;
          if (isBeyond(outline, before, step, fall, errors)) {
            return edge;
          }
        }
      }
    }
    return band.count;
  }

  /** A step's level, or the lower one that the troughs before it point to. */
  private static double underRhythms(Octaves outline, int step) {
    int first = Math.max(1, step - ENVELOPE_STEPS);
    double slope = 0;
    for (int i = first; i < step - 1; i++) {
      double fall = outline.logPower[0] - outline.logPower[i];
      slope = Math.max(slope, fall / (outline.logHz[i] - outline.logHz[0]));
    }
    double level = outline.logPower[step];
    for (int i = Math.max(0, step - ENVELOPE_STEPS); i < step; i++) {
      double span = outline.logHz[step] - outline.logHz[i];
      // Each is raised by its error, or the least of many noisy levels would lie too low.
      double here = outline.logPower[i] + Math.sqrt(outline.variance[i]);
      level = Math.min(level, here - Math.min(slope, STEEPEST_FALL / 2) * span);
    }
    return level;
  }

  private int highPassEdge(Octaves outline, double errors) {
    int first = Band.search(outline.logHz, outline.count, outline.logHz[0] + FOOT_SPAN / 3);
    int end = Band.search(outline.logHz, outline.count, outline.logHz[0] + FOOT_SPAN);
    double rise = end - first < 2 ? 0 : extreme(outline, first, end, -1) - outline.logPower[0];
    double error = Math.sqrt(2 * outline.variance[0]);
    return rise > MIN_STEP + errors * error ? pastTheCrest(outline) : 0;
  }

  private int pastTheCrest(Octaves outline) {
    int top = 0;
    while (top < outline.count - 1 && outline.logPower[top + 1] > outline.logPower[top]) {
      top++;
    }
    return top == 0 ? 0 : indexOf(outline.logHz[top] + MARGIN);
  }

  private static boolean isBeyond(
      Octaves outline, int low, int high, double change, double errors) {
    double error = Math.sqrt(outline.variance[low] + outline.variance[high]);
    double allowed = STEEPEST_FALL * (outline.logHz[high] - outline.logHz[low]);
    return change > Math.max(allowed + errors * error, 0.8 * allowed + error);
  }

  /** The highest level of some steps for a sign of 1, and the lowest for -1. */
  private static double extreme(Octaves outline, int first, int end, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, first); i < Math.min(outline.count, end); i++) {
      most = Math.max(most, sign * outline.logPower[i]);
    }
    return sign * most;
  }

  private int indexOf(double logHz) {
    return band.indexOf(band.pivotHz * Math.exp(logHz));
  }
}
