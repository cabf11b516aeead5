package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.BEND;
import static undertone.spectra.fit.Parameters.EXCITATORY;
import static undertone.spectra.fit.Parameters.FLOOR;
import static undertone.spectra.fit.Parameters.INHIBITORY;
import static undertone.spectra.fit.Parameters.KNEE;
import static undertone.spectra.fit.Parameters.LEVEL;
import static undertone.spectra.fit.Parameters.SLOPE;

import undertone.spectra.results.Model;
import undertone.spectra.results.Synapses;

/** Where a climb begins. */
final class Starts {
  private Starts() {}

  /** A broadband through the outline, with no rhythms. */
  static void fresh(Parameters at, Model shape, boolean floor, Observation data, Octaves outline) {
    double meanHz = 0;
    double mean = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < outline.count; i++) {
      meanHz += outline.logHz[i] / outline.count;
      mean += outline.logPower[i] / outline.count;
      lowest = Math.min(lowest, outline.logPower[i]);
    }
    double across = 0;
    double spread = Double.MIN_NORMAL;
    for (int i = 0; i < outline.count; i++) {
      across += (outline.logHz[i] - meanHz) * (outline.logPower[i] - mean);
      spread += (outline.logHz[i] - meanHz) * (outline.logHz[i] - meanHz);
    }
    double slope = Math.max(Limits.MIN_SLOPE, Math.min(Limits.MAX_SLOPE, -across / spread));
    at.shape = Model.POWER_LAW;
    at.rhythms = 0;
    at.exponentDoubt = at.amplitudeDoubt = 0;
    at.hasFloor = floor;
    at.values[LEVEL] = mean + slope * meanHz;
    at.values[SLOPE] = slope;
    at.values[FLOOR] = floor ? Math.exp(lowest) / 4 : 0;
    reshape(at, shape, data);
  }

  /** Changes the broadband's shape for one that runs near it, and keeps all else. */
  static void reshape(Parameters at, Model shape, Observation data) {
    double[] v = at.values;
    double slope = v[SLOPE] + (at.isBent() ? v[BEND] / (1 + Math.exp(v[BEND] * v[KNEE])) : 0);
    double low = data.band.logHz[data.from];
    double high = data.band.logHz[data.to - 1];
    switch (shape) {
      case POWER_LAW, AUTO -> v[SLOPE] = slope;
      case KNEE -> {
        v[SLOPE] = 0;
        v[BEND] = Math.max(1, 1.15 * slope);
        v[KNEE] = low + (high - low) / 5;
      }
      case TWO_POWER_LAW -> {
        if (at.shape != Model.KNEE) {
          v[SLOPE] = Math.max(0, slope - 0.75);
          v[BEND] = 1.5;
          v[KNEE] = (low + 2 * high) / 3 - 0.3;
        }
      }
      case SYNAPTIC -> {
        double level = Math.exp(v[LEVEL]);
        v[INHIBITORY] = 0.8 * level / Synapses.inhibitory(data.band.pivotHz);
        v[EXCITATORY] = 0.2 * level / Synapses.excitatory(data.band.pivotHz);
      }
    }
    at.shape = shape;
  }
}
