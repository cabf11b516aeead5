package undertone.spectra.fit;

/**
 * Trims one channel's band where an undeclared filter cuts into it. A filter shows as a slope that
 * no tissue gives; the slope is taken from the lowest level nearby, so a rhythm's flank is not one.
 */
final class Edges {
  /** Measured spectra fall no faster than about f^-5, and rise with no power of f for long. */
  private static final double STEEPEST_FALL = 6.5;

  private static final double STEEPEST_RISE = 1;

  /** Standard errors by which a slope must pass that, to start a trim and to keep one. */
  private static final double TO_START = 3;

  private static final double TO_KEEP = -1.5;

  /** A filter already bends the spectrum this far, in log frequency, before it shows plainly. */
  private static final double MARGIN = Math.log(1.3);

  /** A trim moves only when it is out by more than this. */
  private static final double SLACK = Math.log(1.45);

  private static final int MAX_LAG = 3;
  private static final int ENVELOPE_STEPS = 5;

  private final Band band;
  private int from;
  private int to;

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
  }

  /** Looks at the outline of the whole band; true where the trim has changed. */
  boolean look(Octaves outline) {
    int newTo = lowPassEdge(outline, to < band.count ? TO_KEEP : TO_START);
    int newFrom = highPassEdge(outline, from > 0 ? TO_KEEP : TO_START);
    filtered = newFrom > 0 || newTo < band.count;
    if (newTo - newFrom < 2 * Band.MIN_BINS) {
      newFrom = 0;
      newTo = band.count;
    }
    if (newTo < band.count && to < band.count && isNear(newTo, to)) {
      newTo = to;
    }
    if (newFrom > 0 && from > 0 && isNear(newFrom, from)) {
      newFrom = from;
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
    return Math.abs(band.logHz[bin] - band.logHz[other]) < SLACK;
  }

  private int lowPassEdge(Octaves outline, double errors) {
    for (int step = 2; step < outline.count; step++) {
      // What lies above must stay down, or this is a notch.
      double level = extreme(outline, step, outline.count, 1);
      for (int before = step - 1; before >= Math.max(1, step - MAX_LAG); before--) {
        double fall = extreme(outline, before - ENVELOPE_STEPS, before + 1, -1) - level;
        if (isBeyond(outline, before, step, fall, STEEPEST_FALL, errors)) {
          return indexOf(outline.logHz[before] - MARGIN);
        }
      }
    }
    return band.count;
  }

  private int highPassEdge(Octaves outline, double errors) {
    for (int after = Math.min(outline.count - 2, 2 * MAX_LAG); after > 0; after--) {
      double rise = extreme(outline, after, after + ENVELOPE_STEPS, -1) - outline.logPower[0];
      if (isBeyond(outline, 0, after, rise, STEEPEST_RISE, errors) || steepFoot(outline, errors)) {
        int top = 1;
        while (top < outline.count - 1 && outline.logPower[top + 1] > outline.logPower[top]) {
          top++;
        }
        return indexOf(outline.logHz[top] + MARGIN);
      }
    }
    return 0;
  }

  /** The lowest step lies under both of the next two, by more than a rhythm's skirt would. */
  private static boolean steepFoot(Octaves outline, double errors) {
    double rise = extreme(outline, 1, 4, -1) - outline.logPower[0];
    return outline.count > 4 && isBeyond(outline, 0, 1, rise, 3 * STEEPEST_RISE, errors);
  }

  private static boolean isBeyond(
      Octaves outline, int low, int high, double change, double slope, double errors) {
    double error = Math.sqrt(outline.variance[low] + outline.variance[high]);
    double allowed = slope * (outline.logHz[high] - outline.logHz[low]);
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
