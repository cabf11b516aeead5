package undertone.spectra.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import undertone.spectra.broadband.BroadbandShape;
import undertone.spectra.broadband.Prior;

/**
 * Fits log power as a trend plus bumps, by least squares with a price on the height of every term
 * that may be absent. A second round lowers the price of what the first found clearly, so that a
 * rhythm is not left half in the broadband.
 *
 * <p>Each round is convex and has one answer. The last answer is kept only as a place to start. A
 * floor or a named shape is not linear, and there the rounds repeat, as Gauss-Newton steps.
 */
final class PenalisedFit {
  static final int MAX_STEPS = 40;

  /**
   * A term that stands this many standard errors high pays 0.4 of its price in the second round.
   */
  private static final double CLEAR = 2;

  /** Spreads a rhythm over neighbouring bumps, and so makes the answer unique. */
  private static final double BUMP_RIDGE = 0.02;

  /** No spectrum follows the model more exactly than noise of this information would let it. */
  private static final double MOST_INFORMATION = 100;

  /** The matrix is made afresh once a value has moved this far. */
  private static final double STALE = 0.15;

  private static final double LONGEST_STEP = 0.7;

  /** The steps end once the last one's error, by not being linear, is under this chi-square. */
  private static final double TOLERANCE = 0.01;

  /** A start from the last answer that takes more steps than this was no guide. */
  private static final int WARM_STEPS = 6;

  final Design design;
  final Trend trend;

  /** The bumps' heights, and then the trend's values. */
  final double[] answer;

  /** The inverse variance that one bin adds to anything smooth. */
  double information;

  int steps;

  /**
   * The first round's squared residuals and prices, as a chi-square: for a named knee and its
   * rival.
   */
  double cost;

  private final NormalEquations equations;
  private final int bumps;
  private final boolean linear;
  private final double[] firstRound;
  private final double[] linearisedAt;
  private final double[] move;
  private final Prior[] priors;
  private double topAt;
  private double upperAt;
  private double squares;
  private boolean warm;

  /**
   * The floor's prior is in uV^2/Hz, or in the trend's own unit if centred on zero; null for none.
   */
  PenalisedFit(Design design, BroadbandShape shape, @Nullable Prior floor) {
    this.design = design;
    trend = new Trend(design, shape, floor != null);
    bumps = design.bumps.count;
    linear = shape.isLinear() && floor == null;
    int values = trend.values.length;
    equations = new NormalEquations(design, trend);
    answer = new double[bumps + values];
    firstRound = new double[bumps + values];
    linearisedAt = new double[values];
    move = new double[values];
    priors = shape.priors().toArray(new Prior[values]);
    if (floor != null) {
      expectFloor(floor);
    }
  }

  void expectFloor(Prior floor) {
    priors[trend.floor] = floor;
  }

  /** Fits a spectrum, and leaves its cells, bumps and residuals in the workspace. */
  boolean fit(double[] uv2PerHz, double segments, double binsPerValue, Workspace work) {
    work.noise.set(design.cells, segments, binsPerValue);
    design.cells.pool(uv2PerHz, work.noise, work.measured);
    information = segments / binsPerValue / (1 + 0.4 / segments);
    steps = 0;
    if (!warm || !converge(work, WARM_STEPS)) {
      Arrays.fill(answer, 0);
      Arrays.fill(firstRound, 0);
      trend.start(work.measured);
      linearise(work);
      converge(work, MAX_STEPS - steps);
    }
    if (trend.hasFloor) {
      // A floor adds to the errors even where it came out as zero.
      work.solver.include(equations, work.ridge, bumps + trend.floor);
    }
    int cells = design.cells.count;
    Arrays.fill(work.bumps, 0, cells, 0);
    for (int i = 0; i < work.solver.size; i++) {
      int b = work.solver.active[i];
      if (b < bumps) {
        design.bumps.addTo(work.bumps, b, answer[b]);
      }
    }
    double sum = 0;
    for (int c = 0; c < cells; c++) {
      work.residual[c] = work.measured[c] - trend.logPower[c] - work.bumps[c];
      sum += work.residual[c];
    }
    warm = Double.isFinite(sum);
    return warm;
  }

  /** The variance, from noise, of a function with this gradient by the trend's values. */
  double variance(double[] gradient, Workspace work) {
    return work.solver.quadratic(gradient, bumps) / information;
  }

  private boolean converge(Workspace work, int mostSteps) {
    for (int step = 0; step < mostSteps; step++) {
      steps++;
      if (!linear && (step > (trend.shape.isLinear() ? 1 : 0) || isStale())) {
        linearise(work);
      }
      correlate(work);
      solve(firstRound, false, work);
      if (design.straight != null) {
        cost = information * (squares - Sums.dot(firstRound, work.target)) + priorCost();
      }
      solve(answer, true, work);
      // Shorter steps settle an answer that swings between two places.
      if (advance(step < 12 ? 1 : 0.4, work)) {
        return true;
      }
    }
    return false;
  }

  /** What the priors cost at zero, which the normal equations leave out. */
  private double priorCost() {
    double sum = 0;
    for (Prior prior : priors) {
      sum += prior.precision() * prior.centre() * prior.centre();
    }
    return sum;
  }

  private void linearise(Workspace work) {
    equations.linearise(work);
    System.arraycopy(trend.values, 0, linearisedAt, 0, linearisedAt.length);
    int top = design.cells.count - 1;
    topAt = trend.logPower[top];
    upperAt = trend.logPower[3 * top / 4];
  }

  private boolean isStale() {
    if (trend.shape.isLinear()) {
      // Only the floor's share of each cell is in doubt, and that follows the trend's upper half.
      int top = design.cells.count - 1;
      return Math.abs(trend.logPower[top] - topAt) > STALE
          || Math.abs(trend.logPower[3 * top / 4] - upperAt) > STALE
          || Math.abs(trend.values[trend.floor] - linearisedAt[trend.floor]) > STALE;
    }
    for (int v = 0; v < linearisedAt.length; v++) {
      if (Math.abs(trend.values[v] - linearisedAt[v]) > STALE) {
        return true;
      }
    }
    return false;
  }

  /** The right-hand side, for the spectrum as the linearised trend would have to match it. */
  private void correlate(Workspace work) {
    int cells = design.cells.count;
    double[] wanted = work.residual;
    trend.predict(trend.values, wanted);
    double[] measured = work.measured;
    double[] logPower = trend.logPower;
    for (int c = 0; c < cells; c++) {
      wanted[c] += measured[c] - logPower[c];
    }
    equations.correlate(wanted, work.scratch, work.correlation);
    squares = design.straight == null ? Double.NaN : weightedSquares(wanted);
  }

  private double weightedSquares(double[] byCell) {
    double[] bins = design.cells.bins;
    double sum = 0;
    for (int c = 0; c < bins.length; c++) {
      sum += bins[c] * byCell[c] * byCell[c];
    }
    return sum;
  }

  private void solve(double[] x, boolean second, Workspace work) {
    double error = Math.sqrt(1 / information + 1 / MOST_INFORMATION);
    Bumps set = design.bumps;
    double[] clarity = work.clarity;
    Arrays.fill(clarity, 0, bumps, 0);
    for (int i = 0; second && i < work.solver.size; i++) {
      int b = work.solver.active[i];
      if (b < bumps) {
        Sums.addScaled(clarity, set.gram[b], firstRound[b] / (CLEAR * error), bumps);
      }
    }
    price(set.norm, set.threshold, clarity, error, work.correlation, work.target, work.ridge);
    for (int v = 0; v < priors.length; v++) {
      Prior prior = priors[v];
      int i = bumps + v;
      double norm = equations.distinctNorm[v];
      double unit = v == trend.floor && prior.centre() > 0 ? trend.floorUnit : 1;
      work.ridge[i] = prior.precision() * unit * unit / information;
      work.target[i] =
          work.correlation[i]
              - prior.threshold() * norm * error
              + work.ridge[i] * prior.centre() / unit;
    }
    work.solver.solve(equations, work.ridge, work.target, x);
  }

  /** A bump's price and ridge fall with how clearly the first round's bumps stand where it does. */
  private static void price(
      double[] norm,
      double[] threshold,
      double[] clarity,
      double error,
      double[] correlation,
      double[] target,
      double[] ridge) {
    for (int b = 0; b < norm.length; b++) {
      double clear = 1 + clarity[b] / norm[b];
      ridge[b] = 2 * norm[b] / (1 + clear * clear);
    }
    for (int b = 0; b < norm.length; b++) {
      target[b] = correlation[b] - ridge[b] * threshold[b] * error;
      ridge[b] *= BUMP_RIDGE * norm[b];
    }
  }

  /** Moves the trend towards the answer; true if it got there, and the linear model held. */
  private boolean advance(double length, Workspace work) {
    double longest = 0;
    for (int v = 0; v < move.length; v++) {
      move[v] = answer[bumps + v] - trend.values[v];
      longest = Math.max(longest, Math.abs(move[v]));
    }
    double share = linear ? 1 : length * Math.min(1, LONGEST_STEP / longest);
    for (int v = 0; v < move.length; v++) {
      trend.values[v] = share == 1 ? answer[bumps + v] : trend.values[v] + share * move[v];
    }
    int cells = design.cells.count;
    double[] error = work.scratch;
    trend.predict(move, error);
    Sums.addScaled(error, trend.logPower, 1, cells);
    trend.evaluate();
    Sums.addScaled(error, trend.logPower, -1, cells);
    return weightedSquares(error) * information < TOLERANCE
        && (trend.shape.isLinear() || longest < 2 * STALE);
  }
}
