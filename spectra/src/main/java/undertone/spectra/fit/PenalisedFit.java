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
  final ActiveSet answer;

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
  private final ActiveSet firstRound;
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
    answer = new ActiveSet(equations);
    firstRound = new ActiveSet(equations);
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
      answer.clear();
      firstRound.clear();
      trend.start(work);
      linearise(work);
      converge(work, MAX_STEPS - steps);
    }
    if (trend.hasFloor) {
      // A floor adds to the errors even where it came out as zero.
      answer.include(bumps + trend.floor, work);
    }
    int cells = design.cells.count;
    Arrays.fill(work.bumps, 0, cells, 0);
    for (int i = 0; i < answer.size; i++) {
      int b = answer.active[i];
      if (b < bumps) {
        design.bumps.addTo(work.bumps, b, answer.x[i]);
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
    return answer.quadratic(gradient, bumps, work) / information;
  }

  private boolean converge(Workspace work, int mostSteps) {
    for (int step = 0; step < mostSteps; step++) {
      steps++;
      if (!linear && (step > (trend.shape.isLinear() ? 1 : 0) || isStale())) {
        linearise(work);
      }
      correlate(work);
      solve(firstRound, design.bumps.norm, work);
      if (design.straight != null) {
        cost = information * (squares - firstRound.dot(work.target)) + priorCost();
      }
      discount(work);
      solve(answer, work.price, work);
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
    firstRound.forgetFactors();
    answer.forgetFactors();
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
    trend.predict(trend.values, work.sum, wanted);
    double[] measured = work.measured;
    double[] logPower = trend.logPower;
    for (int c = 0; c < cells; c++) {
      wanted[c] += measured[c] - logPower[c];
    }
    equations.correlate(wanted, work, work.correlation);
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

  /** The standard error, for a term of length one, in which prices are counted. */
  private double error() {
    return Math.sqrt(1 / information + 1 / MOST_INFORMATION);
  }

  /** A bump's price and ridge fall with how clearly the first round's bumps stand where it does. */
  private void discount(Workspace work) {
    double perHeight = 1 / (CLEAR * error());
    double[] norm = design.bumps.norm;
    work.sum.add(norm, 1);
    for (int i = 0; i < firstRound.size; i++) {
      if (firstRound.active[i] < bumps) {
        work.sum.add(design.bumps.gram[firstRound.active[i]], firstRound.x[i] * perHeight);
      }
    }
    double[] clarity = work.clarity;
    double[] price = work.price;
    work.sum.into(clarity, bumps);
    for (int b = 0; b < norm.length; b++) {
      double square = norm[b] * norm[b];
      price[b] = 2 * norm[b] * square / (square + clarity[b] * clarity[b]);
    }
  }

  /** Solves one round, with each bump's length times its share of the full price. */
  private void solve(ActiveSet round, double[] price, Workspace work) {
    double error = error();
    double[] norm = design.bumps.norm;
    double[] threshold = design.bumps.threshold;
    double[] correlation = work.correlation;
    double[] target = work.target;
    double[] ridge = work.ridge;
    for (int b = 0; b < norm.length; b++) {
      target[b] = correlation[b] - price[b] * threshold[b] * error;
      ridge[b] = BUMP_RIDGE * price[b] * norm[b];
    }
    for (int v = 0; v < priors.length; v++) {
      Prior prior = priors[v];
      int i = bumps + v;
      double unit = v == trend.floor && prior.centre() > 0 ? trend.floorUnit : 1;
      work.ridge[i] = prior.precision() * unit * unit / information;
      work.target[i] =
          work.correlation[i]
              - prior.threshold() * equations.distinctNorm[v] * error
              + work.ridge[i] * prior.centre() / unit;
    }
    round.solve(work);
  }

  /** Moves the trend towards the answer; true if it got there, and the linear model held. */
  private boolean advance(double length, Workspace work) {
    double[] wanted = work.byPlace;
    Arrays.fill(wanted, 0, move.length, 0);
    for (int i = 0; i < answer.size; i++) {
      if (answer.active[i] >= bumps) {
        wanted[answer.active[i] - bumps] = answer.x[i];
      }
    }
    double longest = 0;
    for (int v = 0; v < move.length; v++) {
      move[v] = wanted[v] - trend.values[v];
      longest = Math.max(longest, Math.abs(move[v]));
    }
    double share = linear ? 1 : length * Math.min(1, LONGEST_STEP / longest);
    for (int v = 0; v < move.length; v++) {
      trend.values[v] = share == 1 ? wanted[v] : trend.values[v] + share * move[v];
    }
    int cells = design.cells.count;
    double[] error = work.scratch;
    trend.predict(move, work.sum, error);
    Sums.addScaled(error, trend.logPower, 1, cells);
    trend.evaluate(work);
    Sums.addScaled(error, trend.logPower, -1, cells);
    return weightedSquares(error) * information < TOLERANCE
        && (trend.shape.isLinear() || longest < 2 * STALE);
  }
}
