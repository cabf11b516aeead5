package undertone.spectra.welch;

import java.util.Arrays;
import java.util.Optional;
import undertone.spectra.kernels.Kernels;
import undertone.spectra.signal.SampleRing;

/**
 * Only the low bins of a transform, as two small matrix products that suit vector instructions.
 *
 * <p>Segments of 250, 500 or 1000 samples are the commonest, and JTransforms runs such lengths
 * without vectors and allocates on every call. Here the segment is a table of rows and columns.
 * Each column is transformed, with one lane for each of its frequencies j, and turned by its delay.
 * A transform across the columns then gives bins m * rows + j and, as mirror images, m * rows - j.
 *
 * <p>Power does not depend on where time starts. So the ring is taken as it lies, with the taper
 * turned to match. And delays count from the middle column, which lets the columns pair off as the
 * rows do: a pair's sum meets only cosines, and its difference only sines.
 *
 * <p>The arithmetic is in floats, on a segment that has already lost its offset. Its rounding noise
 * lies about 140 dB under the segment's power.
 */
abstract class BandTransform extends PowerTransform {
  /** Up to this cost for each sample and each halving of the length, this way is faster. */
  private static final double MAX_COST = 1.5;

  private static final int MIN_LENGTH = 16;
  private static final int MAX_LENGTH = 1 << 14;
  private static final int LANES = 2 * Kernels.BEST.lanes();

  /** A way to cut a segment into rows, and what follows from it. */
  record Table(int rows, int columns, int topBin) {
    /** Rows r and rows - r are folded together, and a real column has as many frequencies. */
    int folded() {
      return rows / 2 + 1;
    }

    /** How many vectors hold a column's frequencies. */
    int vectors() {
      return (folded() + LANES - 1) / LANES;
    }

    /** A middle column is paired with itself. */
    int pairs() {
      return (columns + 1) / 2;
    }

    /** Columns are transformed in fours. */
    int fours() {
      return (columns + 3) / 4;
    }

    /** An even number of values of m that reaches the top bin. */
    int groups() {
      return ((topBin + (rows - 1) / 2) / rows + 2) / 2 * 2;
    }

    /** In vector instructions. */
    double cost() {
      return (double) vectors() * (8 * fours() * folded() + pairs() * (16 + 4 * groups()));
    }
  }

  final int folded;
  final int pairs;
  final int groups;

  /** By [vector][folded row][cosine, sine][lane]. */
  private final float[][] down;

  /** Of each pair's left column, by [vector][pair][cosine, sine][lane]. */
  final float[] delays;

  /** By [two values of m][pair][cosine, sine][m]. */
  final float[] across;

  /** The segment, and zeros after it. */
  final float[] samples;

  /**
   * The columns, with each row and its mirror image folded: by [tile of a vector's columns][folded
   * row][sum, difference][column].
   */
  final float[] tiles;

  /** One vector of frequencies, by [column][real, minus imaginary][lane]. */
  final float[] columnSpectra;

  /** The same, by [pair][sum, difference][real, minus imaginary][lane]. */
  final float[] spectra;

  /** The power by bin, from {@link #zeroBin} on: the lowest mirror images fall before it. */
  final float[] squares;

  final int zeroBin;

  final Table table;

  /** The transform, if this JVM has the Vector API and this length gains by it. */
  static Optional<PowerTransform> ifFaster(int length, int topBin) {
    if (Kernels.BEST.lanes() == 1 || length < MIN_LENGTH || length > MAX_LENGTH) {
      return Optional.empty();
    }
    Table best = new Table(1, length, topBin);
    for (int rows = 2; 2 * rows <= length; rows++) {
      Table table = new Table(rows, length / rows, topBin);
      if (length % rows == 0 && table.cost() < best.cost()) {
        best = table;
      }
    }
    if (best.cost() > MAX_COST * length * Math.log(length) / Math.log(2)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName("undertone.spectra.welch.VectorBandTransform")
              .asSubclass(BandTransform.class)
              .getDeclaredConstructor(Table.class)
              .newInstance(best));
    } catch (ReflectiveOperationException builtTogether) {
      throw new LinkageError("the vector kernels are incomplete", builtTogether);
    }
  }

  BandTransform(Table table) {
    super((table.topBin / LANES + 1) * LANES);
    int length = table.rows * table.columns;
    int vectors = table.vectors();
    this.table = table;
    folded = table.folded();
    pairs = table.pairs();
    groups = table.groups();

    double middle = (table.columns - 1) / 2.0;
    float[] allDown = phasors(vectors, LANES, folded, 0, table.rows);
    int each = allDown.length / vectors;
    down = new float[vectors][];
    Arrays.setAll(down, v -> Arrays.copyOfRange(allDown, v * each, (v + 1) * each));
    delays = phasors(vectors, LANES, pairs, middle, length);
    across = phasors(groups / 2, 2, pairs, middle, table.columns);
    for (int i = 0; i < across.length; i++) {
      // A middle column would count twice.
      across[i] /= i / 4 % pairs == middle ? 2 : 1;
    }
    samples = new float[length + table.columns + LANES];
    tiles = new float[(table.columns + LANES - 1) / LANES * folded * 2 * LANES];
    columnSpectra = new float[table.fours() * 8 * LANES];
    spectra = new float[pairs * 4 * LANES];
    zeroBin = vectors * LANES;
    squares = new float[2 * zeroBin + groups * table.rows + LANES];
  }

  /** Cosines and sines of 2 pi frequency (step - origin) / period, for blocks of frequencies. */
  private static float[] phasors(int blocks, int width, int steps, double origin, int period) {
    float[] phasors = new float[blocks * steps * 2 * width];
    for (int frequency = 0; frequency < blocks * width; frequency++) {
      for (int step = 0; step < steps; step++) {
        double angle = 2 * Math.PI * frequency * (step - origin) / period;
        int at = (frequency / width * steps + step) * 2 * width + frequency % width;
        phasors[at] = (float) Math.cos(angle);
        phasors[at + width] = (float) Math.sin(angle);
      }
    }
    return phasors;
  }

  @Override
  public final double[] power(SampleRing segment, double offsetUv, Taper taper) {
    taper(segment.uv, offsetUv, taper.twice, segment.uv.length - segment.oldest());
    for (int column = 0; column < table.columns; column += LANES) {
      fold(column, place(column));
    }
    for (int vector = 0; vector < table.vectors(); vector++) {
      for (int column = 0; column < table.columns; column += 4) {
        transformFourColumns(down[vector], column, place(column));
      }
      delay(vector);
      for (int m = 0; m < groups; m += 2) {
        transformTwiceAcross(vector, m);
      }
    }
    widen();
    return power;
  }

  /** Where a column of {@link #tiles} starts. */
  private int place(int column) {
    return column / LANES * folded * 2 * LANES + column % LANES;
  }

  /** From the ring into {@link #samples}, with gains from a place on. */
  abstract void taper(double[] uv, double offsetUv, float[] gains, int from);

  /** One tile, from a column of {@link #samples} on. */
  abstract void fold(int column, int place);

  /** From {@link #tiles} into {@link #columnSpectra}, for the frequencies of some phasors. */
  abstract void transformFourColumns(float[] phasors, int column, int place);

  /**
   * Pairs the columns off into {@link #spectra}: one turned by its delay, and the other back by as
   * much.
   */
  abstract void delay(int vector);

  /** From {@link #spectra} into {@link #squares}, for an m and the next. */
  abstract void transformTwiceAcross(int vector, int m);

  /** From {@link #squares} into {@link #power}. */
  abstract void widen();
}
