package undertone.spectra.fit;

import java.util.Arrays;

/**
 * Minimises x'Gx / 2 - b'x where most of x may not be negative, by Lawson and Hanson's method. The
 * problem is convex, so the start changes only the work. It starts from its last answer, and from
 * as much of that one's factors as still hold: usually about ten variables, of which one changes.
 */
final class ActiveSet {
  static final int MAX_ACTIVE = 64;
  private static final int MAX_CHANGES = 300;

  /** The room for variables grows by so many. */
  private static final int ROOM = 8;

  /** Keeps a variable that the others explain entirely from making the matrix singular. */
  private static final double JITTER = 1e-10;

  /** A variable that could gain less than this is left at zero. */
  private static final double LEAST_GAIN = 1e-9;

  /** By place: the variables that are not held at zero, and their values. */
  int[] active = {};

  double[] x = {};
  int size;

  private final NormalEquations g;

  // The first places of the active part of G, with these ridges, as L D L'. L's rows lie end to
  // end.
  private int factored;
  private double[] ridges = {};
  private double[] lower = {};
  private double[] inverseDiagonal = {};

  ActiveSet(NormalEquations g) {
    this.g = g;
  }

  /** Sets every variable to zero. */
  void clear() {
    size = factored = 0;
    for (int variable = 0; variable < g.variables(); variable++) {
      if (g.isSigned(variable)) {
        admit(variable);
      }
    }
  }

  /** To be called when G has changed. */
  void forgetFactors() {
    factored = 0;
  }

  /** Moves x to the minimum, for the workspace's b, and its ridge on each variable's own entry. */
  void solve(Workspace work) {
    int holding = 0;
    while (holding < factored && ridges[holding] == work.ridge[active[holding]]) {
      holding++;
    }
    factored = holding;
    for (int change = 0; change < MAX_CHANGES; change++) {
      factor(work);
      int blocked = advance(work.target, work.byPlace);
      if (blocked >= 0) {
        size--;
        System.arraycopy(active, blocked + 1, active, blocked, size - blocked);
        System.arraycopy(x, blocked + 1, x, blocked, size - blocked);
        factored = blocked;
        continue;
      }
      int best = size < MAX_ACTIVE ? steepest(work) : -1;
      if (best < 0) {
        return;
      }
      admit(best);
    }
    factor(work);
  }

  /** Counts a variable that rests at zero among the active ones, for {@link #quadratic}. */
  void include(int variable, Workspace work) {
    for (int i = 0; i < size; i++) {
      if (active[i] == variable) {
        return;
      }
    }
    if (size < MAX_ACTIVE) {
      admit(variable);
      factor(work);
    }
  }

  /** The product of x with values by variable. */
  double dot(double[] byVariable) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += x[i] * byVariable[active[i]];
    }
    return sum;
  }

  /** v' inverse(G) v over the active variables, for a v that is zero before an offset. */
  double quadratic(double[] v, int offset, Workspace work) {
    double[] byPlace = work.byPlace;
    for (int i = 0; i < size; i++) {
      byPlace[i] = active[i] < offset ? 0 : v[active[i] - offset];
    }
    forward(byPlace, size);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += byPlace[i] * byPlace[i] * inverseDiagonal[i];
    }
    return sum;
  }

  private void admit(int variable) {
    if (size == active.length) {
      int room = size + ROOM;
      active = Arrays.copyOf(active, room);
      x = Arrays.copyOf(x, room);
      ridges = Arrays.copyOf(ridges, room);
      lower = Arrays.copyOf(lower, rowStart(room));
      inverseDiagonal = Arrays.copyOf(inverseDiagonal, room);
    }
    x[size] = 0;
    active[size++] = variable;
  }

  private static int rowStart(int place) {
    return place * (place - 1) / 2;
  }

  /**
   * Heads for the active variables' own minimum; returns the place of one that meets zero first.
   */
  private int advance(double[] b, double[] target) {
    for (int i = 0; i < size; i++) {
      target[i] = b[active[i]];
    }
    forward(target, size);
    for (int i = 0; i < size; i++) {
      target[i] *= inverseDiagonal[i];
    }
    backward(target);
    double share = 1;
    int blocked = -1;
    for (int i = 0; i < size; i++) {
      if (target[i] < 0 && !g.isSigned(active[i]) && x[i] < share * (x[i] - target[i])) {
        share = Math.max(0, x[i] / (x[i] - target[i]));
        blocked = i;
      }
    }
    for (int i = 0; i < size; i++) {
      x[i] += share * (target[i] - x[i]);
    }
    return blocked;
  }

  /** The variable at zero that would gain most by rising, or -1. */
  private int steepest(Workspace work) {
    double[] gradient = work.gradient;
    g.subtractProduct(work.target, this, work.sum, gradient);
    for (int i = 0; i < size; i++) {
      gradient[active[i]] = 0;
    }
    int best = -1;
    double most = LEAST_GAIN;
    for (int i = 0, count = g.variables(); i < count; i++) {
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

  private void factor(Workspace work) {
    double[] scaled = work.byPlace;
    for (; factored < size; factored++) {
      int i = factored;
      for (int j = 0; j < i; j++) {
        scaled[j] = g.entry(active[i], active[j]);
      }
      forward(scaled, i);
      ridges[i] = work.ridge[active[i]];
      double own = g.entry(active[i], active[i]) + ridges[i];
      double diagonal = own;
      for (int j = 0, row = rowStart(i); j < i; j++) {
        lower[row + j] = scaled[j] * inverseDiagonal[j];
        diagonal -= scaled[j] * lower[row + j];
      }
      inverseDiagonal[i] = own > 0 ? 1 / (Math.max(diagonal, 0) + JITTER * own) : 0;
    }
  }

  /** Solves L y = v in place, for the first so many places. Two rows a pass share the wait. */
  private void forward(double[] v, int count) {
    for (int i = count % 2; i < count; i += 2) {
      int row = rowStart(i);
      double first = v[i];
      double second = v[i + 1];
      for (int k = 0; k < i; k++) {
        first -= lower[row + k] * v[k];
        second -= lower[row + i + k] * v[k];
      }
      v[i] = first;
      v[i + 1] = second - lower[row + 2 * i] * first;
    }
  }

  /** Solves L' y = v in place, likewise. */
  private void backward(double[] v) {
    for (int i = size - 2; i >= 0; i -= 2) {
      int row = rowStart(i);
      double second = v[i + 1];
      double first = v[i] - lower[row + 2 * i] * second;
      v[i] = first;
      for (int k = 0; k < i; k++) {
        v[k] -= lower[row + k] * first + lower[row + i + k] * second;
      }
    }
  }
}
