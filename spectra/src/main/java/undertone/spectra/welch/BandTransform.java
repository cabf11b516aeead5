package undertone.spectra.welch;

import java.util.Optional;

/**
 * Only the low bins of a transform, as two small matrix products that suit vector instructions.
 *
 * <p>Segments of 250, 500 or 1000 samples are the commonest, and JTransforms runs such lengths
 * without vectors and allocates on every call. Here the segment is a table of rows and columns.
 * Each column is transformed, with one lane for each of its frequencies j, and turned by its delay.
 * A transform across the columns then gives bins m * rows + j and, as mirror images, m * rows - j.
 *
 * <p>The arithmetic is in floats, on a segment that has already lost its offset. Its rounding noise
 * lies about 140 dB under the segment's power.
 */
abstract class BandTransform implements PowerTransform {
  /** Up to this cost for each sample and each halving of the length, this way is faster. */
  private static final double MAX_COST = 1.5;

  private static final int MAX_LENGTH = 1 << 14;

  private static final String VECTOR_CLASS = "undertone.spectra.welch.VectorBandTransform";

  final int lanes;
  final int rows;
  final int columns;

  /** Rows r and rows - r are folded together, and a real column has as many frequencies. */
  final int folded;

  /** How many vectors hold a column's frequencies. */
  final int vectors;

  /** How many values of m reach the top bin. */
  final int groups;

  /** The columns, and some of zeros to make a multiple of four. */
  final int paddedColumns;

  /** By [vector][folded row][lane]. */
  final float[] cosines;

  final float[] sines;

  /** By [vector][column][cosine, sine][lane]. */
  final float[] delays;

  /** By [m][column][cosine, sine]. */
  final float[] across;

  /** The segment, and zeros after it. */
  final float[] samples;

  /** Of each row and its mirror image, by [folded row][padded column]. */
  final float[] sums;

  final float[] differences;

  /** One vector of frequencies, by [column][real, minus imaginary][lane]. */
  final float[] spectra;

  /** By [vector][m][plus, minus][lane]. */
  final float[] squares;

  private final int[] squareOfBin;

  /** The transform, if this JVM has the Vector API and this length gains by it. */
  static Optional<PowerTransform> ifFaster(int length, int topBin) {
    int lanes = vectorLanes();
    // At powers of two JTransforms is about as quick, and allocates nothing.
    if (lanes == 1 || Integer.bitCount(length) == 1 || length > MAX_LENGTH) {
      return Optional.empty();
    }
    try {
      Class<?> type = Class.forName(VECTOR_CLASS);
      int rows = bestRows(length, topBin, lanes);
      if (cost(length, topBin, lanes, rows) > MAX_COST * length * Math.log(length) / Math.log(2)) {
        return Optional.empty();
      }
      return Optional.of(
          type.asSubclass(BandTransform.class)
              .getDeclaredConstructor(int.class, int.class, int.class)
              .newInstance(length, topBin, rows));
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  static int vectorLanes() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
      Class<?> type = Class.forName(VECTOR_CLASS);
      boolean usable = type.getDeclaredField("USABLE").getBoolean(null);
      return usable ? type.getDeclaredField("LANES").getInt(null) : 1;
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return 1;
    }
  }

  private static int bestRows(int length, int topBin, int lanes) {
    int best = 1;
    for (int rows = 2; rows <= length; rows++) {
      if (length % rows == 0
          && cost(length, topBin, lanes, rows) < cost(length, topBin, lanes, best)) {
        best = rows;
      }
    }
    return best;
  }

  /** In vector products. */
  private static double cost(int length, int topBin, int lanes, int rows) {
    int folded = rows / 2 + 1;
    int vectors = (folded + lanes - 1) / lanes;
    int columns = length / rows;
    return (double) vectors * columns * (2 * folded + 8 + 4 * (group(topBin, rows) + 1));
  }

  /** The m whose multiple of rows is nearest to a bin. */
  private static int group(int bin, int rows) {
    return (bin + (rows - 1) / 2) / rows;
  }

  BandTransform(int length, int topBin, int rows, int lanes) {
    this.lanes = lanes;
    this.rows = rows;
    columns = length / rows;
    folded = rows / 2 + 1;
    vectors = (folded + lanes - 1) / lanes;
    groups = group(topBin, rows) + 1;
    paddedColumns = (columns + 3) / 4 * 4;
    float[] down = phasors(vectors, folded, lanes, rows);
    cosines = new float[down.length / 2];
    sines = new float[down.length / 2];
    for (int at = 0; at < cosines.length; at += lanes) {
      System.arraycopy(down, 2 * at, cosines, at, lanes);
      System.arraycopy(down, 2 * at + lanes, sines, at, lanes);
    }
    delays = phasors(vectors, columns, lanes, length);
    across = phasors(groups, columns, 1, columns);
    samples = new float[length + columns + lanes];
    sums = new float[folded * paddedColumns + lanes];
    differences = new float[folded * paddedColumns + lanes];
    spectra = new float[paddedColumns * 2 * lanes];
    squares = new float[vectors * groups * 2 * lanes];
    squareOfBin = new int[topBin + 1];
    for (int bin = 0; bin <= topBin; bin++) {
      int m = group(bin, rows);
      int j = Math.abs(bin - m * rows);
      squareOfBin[bin] =
          ((j / lanes * groups + m) * 2 + (bin < m * rows ? 1 : 0)) * lanes + j % lanes;
    }
  }

  /**
   * Cosines and sines of 2 pi * frequency * step / period, for {@code width} frequencies a block.
   */
  private static float[] phasors(int blocks, int steps, int width, int period) {
    float[] phasors = new float[blocks * steps * 2 * width];
    for (int frequency = 0; frequency < blocks * width; frequency++) {
      for (int step = 0; step < steps; step++) {
        double angle = 2 * Math.PI * (frequency * step % period) / period;
        int at = (frequency / width * steps + step) * 2 * width + frequency % width;
        phasors[at] = (float) Math.cos(angle);
        phasors[at + width] = (float) Math.sin(angle);
      }
    }
    return phasors;
  }

  @Override
  public final void power(double[] segment, double[] power) {
    narrow(segment);
    for (int row = 0; row < folded; row++) {
      // The first row, and a middle one, have the zeros after the segment for a partner.
      boolean alone = row == 0 || 2 * row == rows;
      fold(row, row * columns, (alone ? rows : rows - row) * columns);
    }
    for (int vector = 0; vector < vectors; vector++) {
      for (int column = 0; column < columns; column += 4) {
        transformFourColumns(vector, column);
      }
      delay(vector);
      for (int m = 0; m < groups; m++) {
        transformAcross(vector, m);
      }
    }
    for (int bin = 0; bin < squareOfBin.length; bin++) {
      power[bin] = squares[squareOfBin[bin]];
    }
  }

  /** From the segment into {@link #samples}. */
  abstract void narrow(double[] segment);

  /** From two rows of {@link #samples}; it may write up to a vector past the row's end. */
  abstract void fold(int row, int upper, int lower);

  /** From the folded rows into {@link #spectra}. */
  abstract void transformFourColumns(int vector, int column);

  /** Turns each column of {@link #spectra} by its delay. */
  abstract void delay(int vector);

  /** From {@link #spectra} into {@link #squares}. */
  abstract void transformAcross(int vector, int m);
}
