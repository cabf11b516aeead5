package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.HEIGHT;
import static undertone.spectra.fit.Parameters.SLOTS;

import java.util.Arrays;

/**
 * Damped Fisher scoring within limits, for a fixed set of terms; and what follows from its matrix.
 */
final class Scoring {
  /** No fit evaluates the likelihood more often than this. */
  static final int MAX_EVALUATIONS = 500;

  /** No step is begun after this many, which leaves enough to remove every rhythm and finish. */
  private static final int LAST_STEP = 450;

  /** A flat broadband cannot be told from a floor at all, yet its slope is plain to see. */
  private static final double MAX_DOUBT = 8;

  private static final int MAX_STEPS = 25;
  private static final int MAX_RETREATS = 4;
  private static final double RETREAT = 0.35;
  private static final boolean[] NONE_PINNED = new boolean[SLOTS];

  /** Evaluations of the likelihood since this was last zeroed. */
  int evaluations;

  /** The chi-square that the first step of the last climb expected to gain. */
  double firstGain;

  private final Whittle whittle;
  private final Limits limits = new Limits();
  private final Factored factored = new Factored();
  private final boolean[] pinned = new boolean[SLOTS];
  private final double[] step = new double[SLOTS];
  private final double[] move = new double[SLOTS];
  private final double[] start = new double[SLOTS];
  private final double[][] units = new double[3][SLOTS];
  private final Factored withFloor = new Factored();
  private boolean anyPinned;

  /** The row of a floor that is in the matrix but not in the model, or -1. */
  private int doubtedFloor;

  Scoring(Whittle whittle) {
    this.whittle = whittle;
  }

  /**
   * Climbs until a step would gain less than the tolerance, as a chi-square, and sets the rhythms'
   * evidence. It takes one step at least, so that no value is left over from an earlier spectrum.
   */
  void climb(Parameters at, double tolerance) {
    evaluate(at);
    whittle.differentiate(at);
    double length = 1;
    for (int steps = 0; ; steps++) {
      double gain = propose(at);
      if (steps == 0) {
        firstGain = gain;
      }
      double enough = steps == 0 ? 1e-9 : tolerance * Math.max(1, at.misfit);
      if (!(gain > enough) || steps == MAX_STEPS || evaluations >= LAST_STEP) {
        break;
      }
      double before = at.cost;
      length = advance(at, length);
      if (length == 0) {
        break;
      }
      // Where the matrix understates the curvature, full steps swing from side to side.
      double achieved = (before - at.cost) / (gain * length * (2 - length));
      length = achieved < 0.5 ? Math.max(0.3, 0.65 * length) : Math.min(1, 1.5 * length);
    }
    weighRhythms(at);
  }

  /**
   * The variance of a function of the parameters last climbed, from its gradient by slot. A floor
   * that the data neither show nor rule out counts half.
   */
  double variance(double[] gradient) {
    double variance = variance(factored, gradient);
    if (doubtedFloor < 0) {
      return variance;
    }
    return (variance + Math.min(variance(withFloor, gradient), MAX_DOUBT * variance)) / 2;
  }

  private double variance(Factored matrix, double[] gradient) {
    for (int i = 0; i < whittle.size; i++) {
      move[i] = gradient[whittle.slots[i]];
    }
    matrix.forward(move, 0);
    return matrix.covariance(move, move, 0);
  }

  /** Prepares {@link #variance} for the parameters last climbed. */
  void prepareErrors() {
    if (doubtedFloor >= 0) {
      withFloor.factor(whittle.fisher, whittle.size, NONE_PINNED);
    }
  }

  private void evaluate(Parameters at) {
    evaluations++;
    whittle.evaluate(at);
  }

  /** Takes as much of the step as lowers the cost, and returns that share. */
  private double advance(Parameters at, double firstLength) {
    double before = at.cost;
    System.arraycopy(at.values, 0, start, 0, SLOTS);
    double length = firstLength;
    for (int retreats = 0; ; retreats++) {
      for (int i = 0; i < whittle.size; i++) {
        at.values[whittle.slots[i]] = start[whittle.slots[i]] + length * step[i];
      }
      evaluate(at);
      if (at.cost <= before || length == 0) {
        whittle.differentiate(at);
        return length;
      }
      length = retreats < MAX_RETREATS ? length * RETREAT : 0;
    }
  }

  /**
   * Finds the step, and returns what it should gain. It heads for the quadratic model's optimum; a
   * variable that meets its limit is pinned there, and the others go on.
   */
  private double propose(Parameters at) {
    int size = whittle.size;
    limits.around(at, whittle);
    anyPinned = false;
    int floorRow = size - 3 * at.rhythms - 1;
    doubtedFloor = !at.hasFloor && whittle.slots[floorRow] == Parameters.FLOOR ? floorRow : -1;
    for (int i = 0; i < size; i++) {
      int slot = whittle.slots[i];
      step[i] = 0;
      move[i] = whittle.score[i];
      pinned[i] = Math.abs(move[i] > 0 ? limits.up[slot] : limits.down[slot]) == 0;
      anyPinned |= pinned[i] && i != doubtedFloor;
    }
    boolean whole = true;
    while (true) {
      factored.factor(whittle.fisher, size, pinned);
      factored.solve(move);
      if (!moveToFirstLimit()) {
        break;
      }
      whole = false;
      remainingScore();
    }
    if (!whole) {
      remainingScore();
    }
    double gain = 0;
    for (int i = 0; i < size; i++) {
      gain += step[i] * (whittle.score[i] + (whole ? 0 : move[i]));
    }
    return gain;
  }

  private boolean moveToFirstLimit() {
    double share = 1;
    int blocked = -1;
    for (int i = 0; i < whittle.size; i++) {
      int slot = whittle.slots[i];
      double room = (move[i] > 0 ? limits.up[slot] : limits.down[slot]) - step[i];
      if (!pinned[i] && Math.abs(room) < share * Math.abs(move[i])) {
        share = Math.abs(room / move[i]);
        blocked = i;
      }
    }
    for (int i = 0; i < whittle.size; i++) {
      step[i] += share * move[i];
    }
    if (blocked < 0) {
      return false;
    }
    int slot = whittle.slots[blocked];
    step[blocked] = move[blocked] > 0 ? limits.up[slot] : limits.down[slot];
    pinned[blocked] = anyPinned = true;
    return true;
  }

  private void remainingScore() {
    double[][] fisher = whittle.fisher;
    for (int i = 0; i < whittle.size; i++) {
      double sum = whittle.score[i];
      for (int j = 0; j < whittle.size; j++) {
        sum -= (j <= i ? fisher[i][j] : fisher[j][i]) * step[j];
      }
      move[i] = sum;
    }
  }

  /** Wald's statistic for each height, at the rhythm's own place and width with all else free. */
  private void weighRhythms(Parameters at) {
    if (anyPinned) {
      for (int i = 0; i < whittle.size; i++) {
        pinned[i] = i == doubtedFloor;
      }
      factored.factor(whittle.fisher, whittle.size, pinned);
    }
    for (int r = 0; r < at.rhythms; r++) {
      int row = whittle.size - 3 * (at.rhythms - r);
      for (int k = 0; k < 3; k++) {
        Arrays.fill(units[k], row, whittle.size, 0);
        units[k][row + k] = 1;
        factored.forward(units[k], row + k);
      }
      double hh = factored.covariance(units[0], units[0], row);
      double hc = factored.covariance(units[0], units[1], row);
      double hw = factored.covariance(units[0], units[2], row);
      double cc = factored.covariance(units[1], units[1], row);
      double cw = factored.covariance(units[1], units[2], row);
      double ww = factored.covariance(units[2], units[2], row);
      double variance = hh - (hc * hc * ww - 2 * hc * hw * cw + hw * hw * cc) / (cc * ww - cw * cw);
      double height = at.values[Parameters.rhythm(r) + HEIGHT];
      double wald = variance > 0 ? height * height / variance : 0;
      at.evidence[r] = wald / Search.dispersion(at.misfit) - whittle.priorCost(r);
    }
  }
}
