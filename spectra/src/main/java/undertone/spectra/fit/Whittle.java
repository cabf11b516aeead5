package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.CENTRE;
import static undertone.spectra.fit.Parameters.FLOOR;
import static undertone.spectra.fit.Parameters.HEIGHT;
import static undertone.spectra.fit.Parameters.LOG_SD;
import static undertone.spectra.fit.Parameters.SLOTS;

import java.util.Arrays;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.results.Fit;

/**
 * The Whittle likelihood of S = broadband x exp(rhythms) + floor + oscillations, with its score and
 * Fisher information. The arrays describe the parameters that were evaluated last.
 */
final class Whittle {
  final Observation data;
  final Broadband broadband;

  /** The slots in use; {@link #score} and {@link #fisher} are in this order. */
  final int[] slots = new int[SLOTS];

  int size;

  /** Minus half the gradient of the cost. */
  final double[] score = new double[SLOTS];

  /** The lower triangle of half the cost's expected Hessian. */
  final double[][] fisher = new double[SLOTS][SLOTS];

  /** The sum of the rhythms that multiply the broadband. */
  final double[] logGain;

  /** The broadband with those rhythms. */
  final double[] neural;

  final double[] total;

  /** Measured over modelled, less one; zero at a bin that is left out. */
  final double[] residual;

  /** Each rhythm's Gaussian, of unit height, between its slot's {@link #from} and {@link #to}. */
  final double[][] bump;

  final int[] from = new int[SLOTS];
  final int[] to = new int[SLOTS];

  /** The derivatives of log S, by slot; zero at a bin that is left out. */
  private final double[][] columns;

  private final double[] share;
  private final double[] ratio;
  private final double[] oddness = new double[Fit.MAX_RHYTHMS];
  private final double[] perSd = new double[Fit.MAX_RHYTHMS];
  private final Kernels kernels;

  Whittle(Kernels kernels, Observation data) {
    int capacity = data.power.length;
    this.kernels = kernels;
    this.data = data;
    broadband = new Broadband(kernels, capacity);
    columns = new double[SLOTS][capacity];
    bump = new double[Fit.MAX_RHYTHMS][capacity];
    logGain = new double[capacity];
    neural = new double[capacity];
    total = new double[capacity];
    residual = new double[capacity];
    share = new double[capacity];
    ratio = new double[capacity];
  }

  /** Sets the cost and misfit of some parameters. */
  void evaluate(Parameters at) {
    int count = data.band.padded;
    size = at.slotsInUse(slots, data.floorIsLikely() && data.band.settings.floor() == Floor.AUTO);
    broadband.evaluate(data.band, at, columns);
    Arrays.fill(total, 0, count, at.hasFloor ? at.values[FLOOR] : 0);
    Arrays.fill(logGain, 0, count, 0);
    System.arraycopy(broadband.density, 0, neural, 0, count);
    double prior = 0;
    int gainFrom = count;
    int gainTo = 0;
    for (int r = 0; r < at.rhythms; r++) {
      int slot = Parameters.rhythm(r);
      placeBump(at, r);
      oddness[r] = Rhythms.oddness(at.centreHz(r), at.values[slot + LOG_SD]);
      prior += oddness[r] * oddness[r];
      double[] sum = at.subtractive[r] ? total : logGain;
      Loops.addScaled(sum, bump[r], at.values[slot + HEIGHT], from[slot], to[slot]);
      if (!at.subtractive[r]) {
        gainFrom = Math.min(gainFrom, from[slot]);
        gainTo = Math.max(gainTo, to[slot]);
      }
    }
    kernels.exp(logGain, share, gainFrom, gainTo);
    Loops.multiply(neural, share, gainFrom, gainTo);
    compare(count);
    double deviance = 2 * (kernels.dot(residual, data.weight, 0, count) - sumOfLogs(count));
    double freedom = Math.max(data.used - data.binsPerValue * size, data.used / 4.0);
    at.cost = data.information() * deviance + prior;
    at.misfit = Math.max(0, deviance) / (freedom * data.noiseDeviance());
  }

  /** Fills {@link #score} and {@link #fisher}. Call it once, straight after {@link #evaluate}. */
  void differentiate(Parameters at) {
    int count = data.band.padded;
    int firstRhythm = size - 3 * at.rhythms;
    for (int i = 0; i < firstRhythm; i++) {
      to[slots[i]] = count;
      if (slots[i] != FLOOR) {
        Loops.multiply(columns[slots[i]], share, 0, count);
      }
    }
    for (int r = 0; r < at.rhythms; r++) {
      differentiateBump(at, r);
    }
    for (int i = 0; i < size; i++) {
      fillRow(i);
    }
    for (int r = 0; r < at.rhythms; r++) {
      addPrior(firstRhythm + 3 * r, at.centreHz(r), r);
    }
  }

  /** The chi-square that a rhythm's width costs under its prior. */
  double priorCost(int rhythm) {
    return oddness[rhythm] * oddness[rhythm];
  }

  double sdHz(int rhythm) {
    return 1 / perSd[rhythm];
  }

  private void placeBump(Parameters at, int rhythm) {
    int slot = Parameters.rhythm(rhythm);
    double centreHz = at.centreHz(rhythm);
    double sdHz = at.sdHz(rhythm);
    int start = data.band.indexOf(centreHz - Rhythms.REACH_SD * sdHz);
    int end = data.band.indexOf(centreHz + Rhythms.REACH_SD * sdHz);
    from[slot] = from[slot + 1] = from[slot + 2] = Kernels.roundDown(start);
    to[slot] = to[slot + 1] = to[slot + 2] = Kernels.roundUp(end);
    perSd[rhythm] = 1 / sdHz;
    double[] out = bump[rhythm];
    Loops.parabola(out, data.band.hz, centreHz, -0.5 / (sdHz * sdHz), from[slot], to[slot]);
    kernels.exp(out, out, from[slot], to[slot]);
    Arrays.fill(out, from[slot], start, 0);
    Arrays.fill(out, end, to[slot], 0);
  }

  private void compare(int count) {
    double[] inverse = columns[FLOOR];
    double[] weight = data.weight;
    double[] power = data.power;
    double[] sum = total;
    double[] part = neural;
    double[] partShare = share;
    double[] off = residual;
    double[] over = ratio;
    for (int i = 0; i < count; i++) {
      sum[i] += part[i];
      inverse[i] = weight[i] / sum[i];
      partShare[i] = part[i] * inverse[i];
    }
    for (int i = 0; i < count; i++) {
      double measured = power[i] * inverse[i];
      off[i] = measured - weight[i];
      over[i] = measured + (1 - weight[i]);
    }
  }

  /** A logarithm costs as much as twenty products, so multiply for as long as that is safe. */
  private double sumOfLogs(int count) {
    double[] r = ratio;
    double sum = 0;
    double product = 1;
    for (int i = 0; i < count; i += 4) {
      product *= (r[i] * r[i + 1]) * (r[i + 2] * r[i + 3]);
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  private void differentiateBump(Parameters at, int rhythm) {
    int slot = Parameters.rhythm(rhythm);
    double[] effect = at.subtractive[rhythm] ? columns[FLOOR] : share;
    double[] gaussian = bump[rhythm];
    double[] hz = data.band.hz;
    double[] byHeight = columns[slot + HEIGHT];
    double[] byCentre = columns[slot + CENTRE];
    double[] byWidth = columns[slot + LOG_SD];
    double centreHz = at.centreHz(rhythm);
    double curvature = at.values[slot + HEIGHT] * perSd[rhythm] * perSd[rhythm];
    int end = to[slot];
    for (int i = from[slot]; i < end; i++) {
      double offsetHz = hz[i] - centreHz;
      double height = gaussian[i] * effect[i];
      double centre = height * curvature * offsetHz;
      byHeight[i] = height;
      byCentre[i] = centre;
      byWidth[i] = centre * offsetHz;
    }
  }

  private void fillRow(int row) {
    double information = data.information();
    int slot = slots[row];
    double[] column = columns[slot];
    score[row] = information * kernels.dot(column, residual, from[slot], to[slot]);
    for (int j = 0; j <= row; j++) {
      int other = slots[j];
      int start = Math.max(from[slot], from[other]);
      int end = Math.min(to[slot], to[other]);
      fisher[row][j] =
          start < end ? information * kernels.dot(column, columns[other], start, end) : 0;
    }
  }

  private void addPrior(int row, double centreHz, int rhythm) {
    double byWidth = 1 / Rhythms.WIDTH_SPREAD;
    double byCentre = -Rhythms.WIDTH_GROWTH * byWidth / centreHz;
    score[row + CENTRE] -= oddness[rhythm] * byCentre;
    score[row + LOG_SD] -= oddness[rhythm] * byWidth;
    // A bump of no height has no place: the second term keeps the matrix regular.
    fisher[row + CENTRE][row + CENTRE] += byCentre * byCentre + perSd[rhythm] * perSd[rhythm] / 4;
    fisher[row + LOG_SD][row + CENTRE] += byCentre * byWidth;
    fisher[row + LOG_SD][row + LOG_SD] += byWidth * byWidth;
  }
}
