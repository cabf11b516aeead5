package undertone.spectra.kernels;

/**
 * A matrix whose rows are zero outside a stretch, and lie near their neighbours'. Neighbouring rows
 * are interleaved, so that each has a lane of its own and one pass serves them all.
 */
public final class BandMatrix {
  /** Columns are taken in fours, so this many finite values must follow the last one. */
  public static final int SPARE = 3;

  private static final Kernels PLAIN = new Kernels();

  private final Kernels kernels;
  private final int[] firstRows;
  private final int[] firstColumns;
  private final double[][] blocks;

  /** Each row has its values from a first column on. */
  public BandMatrix(int[] firstColumn, double[][] rows) {
    this(Kernels.BEST, firstColumn, rows);
  }

  BandMatrix(Kernels best, int[] firstColumn, double[][] rows) {
    kernels = rows.length < best.lanes() ? PLAIN : best;
    int lanes = kernels.lanes();
    blocks = new double[(rows.length + lanes - 1) / lanes][];
    firstRows = new int[blocks.length];
    firstColumns = new int[blocks.length];
    for (int block = 0; block < blocks.length; block++) {
      // The last block repeats some rows, and so ends with the matrix.
      int first = Math.min(block * lanes, rows.length - lanes);
      int from = Integer.MAX_VALUE;
      int to = 0;
      for (int row = first; row < first + lanes; row++) {
        from = Math.min(from, firstColumn[row]);
        to = Math.max(to, firstColumn[row] + rows[row].length);
      }
      firstRows[block] = first;
      firstColumns[block] = from;
      blocks[block] = new double[(to - from + SPARE) / 4 * 4 * lanes];
      for (int row = first; row < first + lanes; row++) {
        for (int i = 0; i < rows[row].length; i++) {
          blocks[block][(firstColumn[row] + i - from) * lanes + row - first] = rows[row][i];
        }
      }
    }
  }

  /** Each row's product with the values. One that is not finite spoils the rows near it too. */
  public void times(double[] values, double[] out) {
    for (int block = 0; block < blocks.length; block++) {
      kernels.multiply(blocks[block], values, firstColumns[block], out, firstRows[block]);
    }
  }
}
