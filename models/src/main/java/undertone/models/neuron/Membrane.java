package undertone.models.neuron;

import undertone.models.signals.SeededRandom;

/** The fast part of the neuron: the potential and the gates m, n and h. Times are in ms. */
final class Membrane {
  private static final double STEP_MS = 0.01;
  private static final int PULSE_STEPS = 50;
  private static final double CAPACITANCE = 0.5;
  private static final double TEMPERATURE_FACTOR = 2;
  private static final double THRESHOLD_MV = -10;
  private static final double REST_MV = -65;

  // The rates come from a table: their exponentials would be nearly all of the cost.
  private static final double LOWEST_MV = -120;
  private static final double ROWS_PER_MV = 20;
  private static final int ROWS = (int) (200 * ROWS_PER_MV);
  private static final int RATES = 8;
  private static final double[] TABLE = table();

  private final double noise;
  private final SeededRandom dice;
  private final double[] rates = new double[RATES];
  private double mv = REST_MV;
  private double m = 0.053;
  private double n = 0.318;
  private double h = 0.596;

  /** The integral, over the last run, of the slow gates' opening rate. */
  double opening;

  /** Likewise, of their closing rate. */
  double closing;

  Membrane(double channels, SeededRandom dice) {
    noise = 1 / Math.sqrt(channels);
    this.dice = dice;
  }

  /** Gives a pulse of half a millisecond, and runs on to the end of a period. True if it fired. */
  boolean run(double pulseCurrent, double periodMs, double availability) {
    opening = closing = 0;
    boolean fired = false;
    long steps = Math.round(periodMs / STEP_MS);
    for (long step = 0; step < steps; step++) {
      step(step < PULSE_STEPS ? pulseCurrent : 0, availability);
      fired |= mv > THRESHOLD_MV;
    }
    return fired;
  }

  private void step(double current, double availability) {
    double place = Math.max(0, Math.min(ROWS - 2, (mv - LOWEST_MV) * ROWS_PER_MV));
    int row = (int) place;
    double part = place - row;
    for (int i = 0, at = row * RATES; i < RATES; i++, at++) {
      rates[i] = TABLE[at] + part * (TABLE[at + RATES] - TABLE[at]);
    }
    double sodium = 120 * availability * m * m * m * h * (50 - mv);
    double potassium = 36 * n * n * n * n * (-77 - mv);
    mv += STEP_MS / CAPACITANCE * (sodium + potassium + 0.3 * (-54 - mv) + current);
    m = gate(m, rates[0], rates[1]);
    n = gate(n, rates[2], rates[3]);
    h = gate(h, rates[4], rates[5]);
    opening += rates[6];
    closing += rates[7];
  }

  private double gate(double open, double alpha, double beta) {
    double up = alpha * (1 - open);
    double down = beta * open;
    double next = open + up - down + noise * Math.sqrt(up + down) * dice.gaussian();
    return next < 0 ? 0 : next > 1 ? 1 : next;
  }

  /** Each rate times the step: alpha and beta of m, n and h, then the slow gates' two. */
  private static double[] table() {
    double[] table = new double[ROWS * RATES];
    double fast = TEMPERATURE_FACTOR * STEP_MS;
    double slow = STEP_MS / 1000;
    for (int row = 0; row < ROWS; row++) {
      double v = LOWEST_MV + row / ROWS_PER_MV;
      double[] rates = {
        fast * ramp(0.1 * (v + 40)),
        fast * 4 * Math.exp(-(v + 65) / 18),
        fast * 0.1 * ramp(0.1 * (v + 55)),
        fast * 0.125 * Math.exp(-(v + 65) / 80),
        fast * 0.07 * Math.exp(-(v + 65) / 20),
        fast / (Math.exp(-0.1 * (v + 35)) + 1),
        slow * 0.05 * Math.exp(-(v + 85) / 30),
        slow * 0.51 / (Math.exp(-0.3 * (v + 17)) + 1)
      };
      System.arraycopy(rates, 0, table, row * RATES, RATES);
    }
    return table;
  }

  private static double ramp(double x) {
    return x == 0 ? 1 : x / -Math.expm1(-x);
  }
}
