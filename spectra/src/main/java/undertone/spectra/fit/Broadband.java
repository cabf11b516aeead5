package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.BEND;
import static undertone.spectra.fit.Parameters.EXCITATORY;
import static undertone.spectra.fit.Parameters.INHIBITORY;
import static undertone.spectra.fit.Parameters.KNEE;
import static undertone.spectra.fit.Parameters.LEVEL;
import static undertone.spectra.fit.Parameters.SLOPE;

import java.util.Arrays;
import undertone.spectra.results.Model;
import undertone.spectra.results.Synapses;

/**
 * The broadband's shapes as a Hann taper sees them, with the derivatives of their logarithms.
 *
 * <p>With l the log frequency, all but the synaptic one are exp(level - slope l) / (1 + exp(bend (l
 * - knee))), scaled to exp(level) at the pivot. Leakage adds leak (s^2 + s - s') to the logarithm,
 * for the local exponent s. The loops are kept short so that the compiler vectorises them.
 */
final class Broadband {
  /** The broadband at each bin. */
  final double[] density;

  private final Kernels kernels;
  private final double[] below;
  private final double[] steepness;
  private final double[] turn;

  Broadband(Kernels kernels, int capacity) {
    this.kernels = kernels;
    density = new double[capacity];
    below = new double[capacity];
    steepness = new double[capacity];
    turn = new double[capacity];
  }

  /** Fills {@link #density} and the columns of the shape's slots. */
  void evaluate(Band band, Parameters at, double[][] columns) {
    if (at.shape == Model.SYNAPTIC) {
      synaptic(band, at.values, columns);
      return;
    }
    Arrays.fill(columns[LEVEL], 0, band.padded, 1);
    if (at.isBent()) {
      bent(band, at.values, columns);
    } else {
      straight(band, at.values[SLOPE], columns[SLOPE]);
      kernels.exp(density, density, 0, band.padded);
      scale(band.padded, Math.exp(at.values[LEVEL]));
    }
  }

  /** The logarithm of the broadband itself at any frequency, and its gradient by slot. */
  static double logAt(Band band, Parameters at, double frequencyHz, double[] gradient) {
    double[] v = at.values;
    if (at.shape == Model.SYNAPTIC) {
      double inhibitory = Synapses.inhibitory(frequencyHz);
      double excitatory = Synapses.excitatory(frequencyHz);
      double sum = v[INHIBITORY] * inhibitory + v[EXCITATORY] * excitatory;
      gradient[INHIBITORY] = inhibitory / sum;
      gradient[EXCITATORY] = excitatory / sum;
      return Math.log(sum);
    }
    double l = Math.log(frequencyHz / band.pivotHz);
    gradient[LEVEL] = 1;
    gradient[SLOPE] = -l;
    if (!at.isBent()) {
      return v[LEVEL] - v[SLOPE] * l;
    }
    double here = 1 / (1 + Math.exp(v[BEND] * (l - v[KNEE])));
    double pivot = 1 / (1 + Math.exp(-v[BEND] * v[KNEE]));
    gradient[BEND] = -(1 - here) * (l - v[KNEE]) - (1 - pivot) * v[KNEE];
    gradient[KNEE] = v[BEND] * (pivot - here);
    return v[LEVEL] - v[SLOPE] * l + Math.log(here / pivot);
  }

  private void straight(Band band, double slope, double[] bySlope) {
    double[] logHz = band.logHz;
    double[] leak = band.leak;
    double[] out = density;
    double lift = slope * (slope + 1);
    double liftBySlope = 2 * slope + 1;
    for (int i = 0; i < band.padded; i++) {
      out[i] = lift * leak[i] - slope * logHz[i];
      bySlope[i] = liftBySlope * leak[i] - logHz[i];
    }
  }

  private void bent(Band band, double[] v, double[][] columns) {
    double pivotBelow = 1 / (1 + Math.exp(-v[BEND] * v[KNEE]));
    sharesBelowKnee(band, v[BEND], v[KNEE]);
    bentLogarithm(band, v[SLOPE], v[BEND], columns[SLOPE]);
    kernels.exp(density, density, 0, band.padded);
    Loops.multiply(density, below, 0, band.padded);
    scale(band.padded, Math.exp(v[LEVEL]) / pivotBelow);
    byKnee(band, v[BEND], pivotBelow, columns[KNEE]);
    byBend(band, v[BEND], v[KNEE], pivotBelow, columns[BEND]);
  }

  private void sharesBelowKnee(Band band, double bend, double knee) {
    double[] logHz = band.logHz;
    double[] out = below;
    for (int i = 0; i < band.padded; i++) {
      out[i] = bend * (logHz[i] - knee);
    }
    kernels.exp(out, out, 0, band.padded);
    for (int i = 0; i < band.padded; i++) {
      out[i] = 1 / (1 + out[i]);
    }
  }

  private void bentLogarithm(Band band, double slope, double bend, double[] bySlope) {
    double[] logHz = band.logHz;
    double[] leak = band.leak;
    double[] share = below;
    double[] lift = steepness;
    double[] out = density;
    double top = slope + bend;
    for (int i = 0; i < band.padded; i++) {
      double s = top - bend * share[i];
      out[i] = leak[i] * (s * s + s - bend * share[i] * (s - slope));
      lift[i] = 2 * s + 1;
    }
    for (int i = 0; i < band.padded; i++) {
      out[i] -= slope * logHz[i];
      bySlope[i] = leak[i] * lift[i] - logHz[i];
    }
  }

  private void byKnee(Band band, double bend, double pivotBelow, double[] column) {
    double[] leak = band.leak;
    double[] share = below;
    double[] lift = steepness;
    double[] out = turn;
    // The logarithm's derivative by bend (l - knee), through the knee and through leakage.
    for (int i = 0; i < band.padded; i++) {
      double b = share[i];
      out[i] = (1 - b) * (leak[i] * bend * b * (lift[i] + bend - 2 * bend * b) - 1);
    }
    for (int i = 0; i < band.padded; i++) {
      column[i] = -bend * (out[i] + (1 - pivotBelow));
    }
  }

  private void byBend(Band band, double bend, double knee, double pivotBelow, double[] column) {
    double[] logHz = band.logHz;
    double[] leak = band.leak;
    double[] share = below;
    double[] lift = steepness;
    double[] through = turn;
    double atPivot = (1 - pivotBelow) * knee;
    for (int i = 0; i < band.padded; i++) {
      column[i] = leak[i] * (1 - share[i]) * (lift[i] - 2 * bend * share[i]);
    }
    for (int i = 0; i < band.padded; i++) {
      column[i] += through[i] * (logHz[i] - knee) - atPivot;
    }
  }

  private void synaptic(Band band, double[] v, double[][] columns) {
    for (int i = 0; i < band.padded; i++) {
      density[i] = v[INHIBITORY] * band.inhibitory[i] + v[EXCITATORY] * band.excitatory[i];
      double inverse = 1 / density[i];
      columns[INHIBITORY][i] = band.inhibitory[i] * inverse;
      columns[EXCITATORY][i] = band.excitatory[i] * inverse;
    }
  }

  private void scale(int count, double factor) {
    double[] out = density;
    for (int i = 0; i < count; i++) {
      out[i] *= factor;
    }
  }
}
