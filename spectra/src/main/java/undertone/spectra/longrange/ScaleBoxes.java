package undertone.spectra.longrange;

/**
 * What is kept of a series at one scale: its boxes of {@code size} consecutive values, summed up as
 * they pass.
 */
final class ScaleBoxes {
  /** How many box sums make one short periodogram, and which of its bins stand for this octave. */
  static final int FRAME = 8;

  static final int FIRST_BIN = 2;
  static final int BINS = 2;

  private static final double FRAME_TAPER_ENERGY = 0.375 * FRAME;
  private static final double[][] KERNELS = kernels();

  final double size;
  long boxes;
  long pairs;
  long frames;

  private double meanSum;
  private double sumSquares;
  private double residualSquares;
  private double differenceSquares;
  private double framePower;
  private double previousSum = Double.NaN;
  private final double[] frame = new double[2 * BINS];
  private int inFrame;

  /** The first half of a box of the next octave. */
  private final Box half = new Box();

  private boolean hasHalf;

  ScaleBoxes(double size) {
    this.size = size;
  }

  /** A box's sum, and the least-squares line through its running sum. */
  static final class Box {
    double sum;
    double level;
    double slope;
    double residualSquares;

    void set(double sum, double level, double slope, double residualSquares) {
      this.sum = sum;
      this.level = level;
      this.slope = slope;
      this.residualSquares = residualSquares;
    }
  }

  /** Takes a box. Returns true if it has been turned into a whole box of the next octave. */
  boolean add(Box box) {
    boxes++;
    double deviation = box.sum - meanSum;
    meanSum += deviation / boxes;
    sumSquares += deviation * (box.sum - meanSum);
    residualSquares += box.residualSquares;
    if (!Double.isNaN(previousSum)) {
      differenceSquares += (box.sum - previousSum) * (box.sum - previousSum);
      pairs++;
    }
    previousSum = box.sum;
    addToFrame(box.sum);
    hasHalf = !hasHalf;
    if (hasHalf) {
      half.set(box.sum, box.level, box.slope, box.residualSquares);
    } else {
      join(box);
    }
    return !hasHalf;
  }

  /** Keeps what comes next from being joined to what came before. */
  void interrupt() {
    hasHalf = false;
    previousSum = Double.NaN;
    inFrame = 0;
  }

  double meanSum() {
    return meanSum;
  }

  double variance() {
    return sumSquares / (boxes - 1);
  }

  double allanVariance() {
    return differenceSquares / (2.0 * pairs);
  }

  /** DFA's squared fluctuation, corrected so that white noise gives a pure power law. */
  double detrendedVariance() {
    return residualSquares / (boxes * size) * (size * size / (size * size - 4));
  }

  /** The one-sided density of the values, for a step of 1. */
  double density() {
    return 2 * framePower / (FRAME_TAPER_ENERGY * BINS * frames * size);
  }

  /** Two lines and their residuals give the line through both, with nothing large to cancel. */
  private void join(Box second) {
    double rise = half.sum + second.level - half.level;
    double spread = size * (size * size - 1) / 12;
    double between = size * size * size / 2;
    double slope =
        (spread * (half.slope + second.slope) + between * rise / size) / (2 * spread + between);
    double added =
        spread * (square(half.slope - slope) + square(second.slope - slope))
            + between * square(rise / size - slope);
    second.set(
        half.sum + second.sum,
        half.level + rise / 2,
        slope,
        half.residualSquares + second.residualSquares + added);
  }

  private void addToFrame(double sum) {
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (inFrame == 0 ? 0 : frame[i]) + KERNELS[i][inFrame] * sum;
    }
    if (++inFrame == FRAME) {
      for (double part : frame) {
        framePower += part * part;
      }
      frames++;
      inFrame = 0;
    }
  }

  private static double[][] kernels() {
    double[][] kernels = new double[2 * BINS][FRAME];
    for (int i = 0; i < FRAME; i++) {
      double angle = 2 * Math.PI * i / FRAME;
      double taper = 0.5 - 0.5 * Math.cos(angle);
      for (int bin = 0; bin < BINS; bin++) {
        kernels[2 * bin][i] = taper * Math.cos((FIRST_BIN + bin) * angle);
        kernels[2 * bin + 1][i] = taper * Math.sin((FIRST_BIN + bin) * angle);
      }
    }
    return kernels;
  }

  private static double square(double value) {
    return value * value;
  }
}
