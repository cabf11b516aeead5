package undertone.spectra.fit;

import static undertone.spectra.fit.Parameters.BEND;
import static undertone.spectra.fit.Parameters.CENTRE;
import static undertone.spectra.fit.Parameters.FLOOR;
import static undertone.spectra.fit.Parameters.HEIGHT;
import static undertone.spectra.fit.Parameters.KNEE;
import static undertone.spectra.fit.Parameters.LEVEL;
import static undertone.spectra.fit.Parameters.LOG_SD;
import static undertone.spectra.fit.Parameters.SLOPE;
import static undertone.spectra.fit.Parameters.SLOTS;

import undertone.spectra.results.Model;

/** How far one step may move each slot: within its range, and no further than is nearly linear. */
final class Limits {
  static final double MIN_SLOPE = -4;
  static final double MAX_SLOPE = 10;

  /** A steeper spectrum shows a filter, or an artefact at the low edge. */
  static final double STEEPEST_TISSUE = 6;

  private static final double MIN_BEND = 0.5;
  private static final double MAX_LOG_HEIGHT = 16;

  /** The knee may lie this far below the band, and no nearer than this to its top. */
  private static final double KNEE_BELOW = Math.log(4);

  private static final double KNEE_INSIDE = Math.log(1.5);
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  final double[] down = new double[SLOTS];
  final double[] up = new double[SLOTS];

  void around(Parameters at, Whittle whittle) {
    Observation data = whittle.data;
    double[] v = at.values;
    if (at.shape == Model.SYNAPTIC) {
      // Either may shrink without end, but never to zero: then both could.
      set(v, LEVEL, v[LEVEL] / 100, ENDLESS, ENDLESS);
      set(v, SLOPE, v[SLOPE] / 100, ENDLESS, ENDLESS);
    } else {
      set(v, LEVEL, -ENDLESS, ENDLESS, 2);
      set(v, SLOPE, at.isBent() || at.hasFloor ? 0 : MIN_SLOPE, MAX_SLOPE, 1);
      set(v, BEND, MIN_BEND, MAX_SLOPE, 1);
      double[] logHz = data.band.logHz;
      set(v, KNEE, logHz[data.from] - KNEE_BELOW, logHz[data.to - 1] - KNEE_INSIDE, 0.7);
    }
    set(v, FLOOR, 0, ENDLESS, at.hasFloor ? ENDLESS : 0);
    for (int r = 0; r < at.rhythms; r++) {
      int slot = Parameters.rhythm(r);
      double centreHz = at.centreHz(r);
      double sdHz = whittle.sdHz(r);
      boolean linear = at.subtractive[r];
      set(v, slot + HEIGHT, 0, linear ? ENDLESS : MAX_LOG_HEIGHT, linear ? ENDLESS : 1.5);
      // A rhythm just outside the band still lifts its edge.
      double lowestHz = Math.max(data.lowHz() - sdHz, data.lowHz() / 2);
      set(v, slot + CENTRE, lowestHz, data.highHz() + sdHz, sdHz);
      down[slot + LOG_SD] = -logWithin(sdHz / Rhythms.minSdHz(data.band, centreHz));
      up[slot + LOG_SD] = logWithin(Rhythms.maxSdHz(data.band, centreHz) / sdHz);
    }
  }

  private static double logWithin(double ratio) {
    return ratio > 1.6 ? 0.47 : ratio > 1 ? Math.log(ratio) : 0;
  }

  private void set(double[] v, int slot, double least, double most, double stride) {
    down[slot] = Math.min(0, Math.max(least - v[slot], -stride));
    up[slot] = Math.max(0, Math.min(most - v[slot], stride));
  }
}
