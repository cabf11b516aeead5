package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.SLOTS;

/**
 * A small symmetric matrix as L D L'. It allocates nothing, and can pin variables, which a general
 * library's factorisation cannot.
 */
final class Factored {
  /** Keeps a variable that the others explain entirely from making the matrix singular. */
  private static final double RIDGE = 1e-10;

  private final double[][] lower = new double[SLOTS][SLOTS];
  private final double[] inverseDiagonal = new double[SLOTS];
  private final double[] scratch = new double[SLOTS];
  private int size;

  /** Factors a lower triangle. Pinned variables drop out: they solve to zero. */
  void factor(double[][] matrix, int newSize, boolean[] pinned) {
    size = newSize;
    double[] scaled = scratch;
    for (int i = 0; i < size; i++) {
      double[] row = lower[i];
      double diagonal = matrix[i][i];
      for (int j = 0; j < i; j++) {
        double[] earlier = lower[j];
        double sum = matrix[i][j];
        for (int k = 0; k < j; k++) {
          sum -= scaled[k] * earlier[k];
        }
        scaled[j] = sum;
        row[j] = sum * inverseDiagonal[j];
        diagonal -= sum * row[j];
      }
      boolean absent = pinned[i] || !(matrix[i][i] > 0);
      inverseDiagonal[i] = absent ? 0 : 1 / (Math.max(diagonal, 0) + RIDGE * matrix[i][i]);
    }
  }

  /** Replaces b by the x that solves A x = b. */
  void solve(double[] b) {
    forward(b, 0);
    for (int i = 0; i < size; i++) {
      b[i] *= inverseDiagonal[i];
    }
    for (int i = size - 1; i > 0; i--) {
      double[] row = lower[i];
      for (int k = 0; k < i; k++) {
        b[k] -= row[k] * b[i];
      }
    }
  }

  /** Prepares b, which is zero before {@code first}, for {@link #covariance}. */
  void forward(double[] b, int first) {
    for (int i = first + 1; i < size; i++) {
      double[] row = lower[i];
      double sum = b[i];
      for (int k = first; k < i; k++) {
        sum -= row[k] * b[k];
      }
      b[i] = sum;
    }
  }

  /** a' inverse(A) b, for two vectors that went through {@link #forward}. */
  double covariance(double[] a, double[] b, int first) {
    double sum = 0;
    for (int i = first; i < size; i++) {
      sum += a[i] * b[i] * inverseDiagonal[i];
    }
    return sum;
  }
}
