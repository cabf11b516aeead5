package undertone.spectra.fit;

/**
 * Minimises x'Gx / 2 - b'x where most of x may not be negative, by Lawson and Hanson's method. The
 * problem is convex, so the start changes only the work. It allocates nothing, and a start from the
 * last window's answer usually needs one or two factorisations of about ten variables.
 */
final class ActiveSet {
  static final int MAX_ACTIVE = 64;
  private static final int MAX_CHANGES = 300;

  /** Keeps a variable that the others explain entirely from making the matrix singular. */
  private static final double JITTER = 1e-10;

  /** A variable that could gain less than this is left at zero. */
  private static final double LEAST_GAIN = 1e-9;

  /** The variables that are not held at zero. */
  final int[] active = new int[MAX_ACTIVE];

  int size;

  // The active part of G, as L D L'.
  private final double[][] lower = new double[MAX_ACTIVE][MAX_ACTIVE];
  private final double[] inverseDiagonal = new double[MAX_ACTIVE];
  private final double[] work = new double[MAX_ACTIVE];
  private double[] gradient = new double[0];

  /**
   * Moves x, which must be allowed, to the minimum.
   *
   * @param ridge what is added to each variable's own entry of G
   */
  void solve(NormalEquations g, double[] ridge, double[] b, double[] x) {
    if (gradient.length < x.length) {
      gradient = new double[x.length];
    }
    size = 0;
    // The broadband's values come last, change least, and so are factored first.
    for (int i = x.length - 1; i >= 0 && size < MAX_ACTIVE; i--) {
      if (x[i] > 0 || g.isSigned(i)) {
        active[size++] = i;
      }
    }
    int factored = 0;
    for (int change = 0; change < MAX_CHANGES; change++) {
      factor(g, ridge, factored);
      int blocked = advance(g, b, x);
      if (blocked >= 0) {
        System.arraycopy(active, blocked + 1, active, blocked, --size - blocked);
        factored = blocked;
        continue;
      }
      factored = size;
      int best = size < MAX_ACTIVE ? steepest(g, b, x) : -1;
      if (best < 0) {
        return;
      }
      active[size++] = best;
    }
    factor(g, ridge, factored);
  }

  /** Counts a variable that rests at zero among the active ones, for {@link #quadratic}. */
  void include(NormalEquations g, double[] ridge, int variable) {
    for (int i = 0; i < size; i++) {
      if (active[i] == variable) {
        return;
      }
    }
    if (size < MAX_ACTIVE) {
      active[size++] = variable;
      factor(g, ridge, size - 1);
    }
  }

  /** v' inverse(G) v over the active variables, for a v that is zero before an offset. */
  double quadratic(double[] v, int offset) {
    for (int i = 0; i < size; i++) {
      work[i] = active[i] < offset ? 0 : v[active[i] - offset];
    }
    forward();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += work[i] * work[i] * inverseDiagonal[i];
    }
    return sum;
  }

  /**
   * Heads for the active variables' own minimum; returns the place of one that meets zero first.
   */
  private int advance(NormalEquations g, double[] b, double[] x) {
    double[] target = work;
    for (int i = 0; i < size; i++) {
      target[i] = b[active[i]];
    }
    forward();
    for (int i = 0; i < size; i++) {
      target[i] *= inverseDiagonal[i];
    }
    for (int i = size - 1; i > 0; i--) {
      Sums.addScaled(target, lower[i], -target[i], i);
    }
    double share = 1;
    int blocked = -1;
    for (int i = 0; i < size; i++) {
      double now = x[active[i]];
      if (target[i] < 0 && !g.isSigned(active[i]) && now < share * (now - target[i])) {
        share = Math.max(0, now / (now - target[i]));
        blocked = i;
      }
    }
    for (int i = 0; i < size; i++) {
      x[active[i]] += share * (target[i] - x[active[i]]);
    }
    if (blocked >= 0) {
      x[active[blocked]] = 0;
    }
    return blocked;
  }

  /** The variable at zero that would gain most by rising, or -1. */
  private int steepest(NormalEquations g, double[] b, double[] x) {
    System.arraycopy(b, 0, gradient, 0, x.length);
    g.subtractProduct(active, size, x, gradient);
    for (int i = 0; i < size; i++) {
      gradient[active[i]] = 0;
    }
    int best = -1;
    double most = LEAST_GAIN;
    for (int i = 0; i < x.length; i++) {
      if (gradient[i] > 0) {
        double own = g.entry(i, i);
        if (own > 0 && gradient[i] * gradient[i] > most * own) {
          most = gradient[i] * gradient[i] / own;
          best = i;
        }
      }
    }
    return best;
  }

  private void factor(NormalEquations g, double[] ridge, int from) {
    double[] scaled = work;
    for (int i = from; i < size; i++) {
      double[] row = lower[i];
      double own = g.entry(active[i], active[i]) + ridge[active[i]];
      double diagonal = own;
      for (int j = 0; j < i; j++) {
        double[] earlier = lower[j];
        double sum = g.entry(active[i], active[j]);
        for (int k = 0; k < j; k++) {
          sum -= scaled[k] * earlier[k];
        }
        scaled[j] = sum;
        row[j] = sum * inverseDiagonal[j];
        diagonal -= sum * row[j];
      }
      inverseDiagonal[i] = own > 0 ? 1 / (Math.max(diagonal, 0) + JITTER * own) : 0;
    }
  }

  private void forward() {
    for (int i = 1; i < size; i++) {
      double[] row = lower[i];
      double sum = work[i];
      for (int k = 0; k < i; k++) {
        sum -= row[k] * work[k];
      }
      work[i] = sum;
    }
  }
}
