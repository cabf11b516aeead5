package undertone.spectra.kernels;

/** Gathers rows of numbers with their weights, and adds them up in one pass. Reusable. */
public final class WeightedSum {
  private final double[][] rows;
  private final double[] weights;
  private int terms;

  public WeightedSum(int mostTerms) {
    rows = new double[mostTerms][];
    weights = new double[mostTerms];
  }

  public void add(double[] row, double weight) {
    if (weight != 0) {
      rows[terms] = row;
      weights[terms++] = weight;
    }
  }

  /** Writes the sum's first so many values into an array that is none of its rows, and empties. */
  public void into(double[] out, int count) {
    Kernels.BEST.sum(rows, weights, terms, out, count);
    terms = 0;
  }
}
