package undertone.spectra.fit;

import java.util.Arrays;

/** Finds one channel's mains harmonics, as spikes or as notches, and leaves their bins out. */
final class MainsLines {
  /** A tone fills two bins on each side under a Hann taper. */
  private static final double REACH_BINS = 2.1;

  /** The grid's frequency wanders by about this share. */
  private static final double WANDER = 0.001;

  private static final double MIN_REACH_HZ = 1;

  /** A notch filter's skirts show this far out, and further in a more exact spectrum. */
  private static final double NOTCH_REACH_HZ = 4;

  /** A line is compared with the bins from this far away to twice as far. */
  private static final double FLANK_HZ = 2.5;

  /** The chi-square that one harmonic must pass before it counts at all, and the sum to decide. */
  private static final double CHANCE = 6;

  private static final double FOUND = 14;

  /** However exact the spectrum, a smaller step, in natural logarithms, is not a line. */
  private static final double MIN_STEP = 0.4;

  /** The share of the evidence that lasts from one look to the next. */
  private static final double MEMORY = 0.9;

  private static final int MAX_HARMONICS = 200;

  /** The frequency whose harmonics are left out, or NaN. */
  double hz = Double.NaN;

  private final Band band;
  private final float[] extraReachHz;
  private double evidence50;
  private double evidence60;

  MainsLines(Band band) {
    this.band = band;
    extraReachHz = new float[(int) Math.min(MAX_HARMONICS, band.hz[band.count - 1] / 50 + 1)];
    reset();
  }

  void reset() {
    evidence50 = evidence60 = 0;
    Arrays.fill(extraReachHz, 0);
    hz =
        switch (band.settings.mains()) {
          case HZ_50 -> 50;
          case HZ_60 -> 60;
          case AUTO, OFF -> Double.NaN;
        };
  }

  /** Looks at a spectrum, given at the input's bins, for the mains and the width of its lines. */
  void look(double[] input, double segments) {
    if (band.settings.mains() == FitSettings.Mains.AUTO) {
      evidence50 = Math.max(evidence(50, input, segments), MEMORY * Math.min(evidence50, 100));
      evidence60 = Math.max(evidence(60, input, segments), MEMORY * Math.min(evidence60, 100));
      double needed = Double.isNaN(hz) ? FOUND : 1;
      double lead = hz == 50 ? 2 : hz == 60 ? 0.5 : 1;
      hz = Math.max(evidence50, evidence60) < needed ? Double.NaN : 60;
      hz = hz == 60 && lead * evidence50 > evidence60 ? 50 : hz;
    }
    for (int n = 1; n <= extraReachHz.length && !Double.isNaN(hz); n++) {
      double step = step(n * hz, input);
      double wantedHz = 0;
      if (step < 0 && chiSquare(step, segments) > CHANCE) {
        wantedHz = NOTCH_REACH_HZ * Math.pow(Math.max(1, segments / 4), 0.25);
      } else if (step > 0) {
        // Hann sidelobes fall with the sixth power of distance.
        wantedHz = 0.8 * Math.exp(step / 6) * band.spacingAt(n * hz);
      }
      extraReachHz[n - 1] = (float) Math.max(Math.min(wantedHz, 10), 0.98 * extraReachHz[n - 1]);
    }
  }

  void leaveOut(Observation data) {
    for (int n = 1; n <= extraReachHz.length && !Double.isNaN(hz); n++) {
      double lineHz = n * hz;
      double spacingHz = band.spacingAt(lineHz);
      // Bins as coarse as the harmonics' own spacing leave nothing between them to fit.
      double reachHz = Math.max(REACH_BINS * spacingHz + WANDER * lineHz, MIN_REACH_HZ);
      reachHz = Math.min(Math.max(reachHz, extraReachHz[n - 1]), hz / 4);
      data.leaveOut(band.indexOf(lineHz - reachHz), band.indexOf(lineHz + reachHz));
    }
  }

  private double evidence(double mainsHz, double[] input, double segments) {
    double sum = 0;
    for (int n = 1; n <= extraReachHz.length; n++) {
      // Multiples of 300 Hz belong to both, and count a little for each.
      double share = n * mainsHz % 300 == 0 ? 0.1 : 1;
      sum += share * Math.max(0, chiSquare(step(n * mainsHz, input), segments) - CHANCE);
    }
    return sum;
  }

  private static double chiSquare(double step, double segments) {
    // The flanks are noisy too, which costs about a third.
    return Math.abs(step) < MIN_STEP ? 0 : 1.4 * segments * (Math.expm1(step) - step);
  }

  /** The logarithm of the power at a line over that on its flanks; zero where it cannot be told. */
  private double step(double lineHz, double[] input) {
    double[] at = band.inputHz;
    int above = Math.min(at.length - 1, Band.search(at, at.length, lineHz));
    int bin = above > 0 && lineHz - at[above - 1] < at[above] - lineHz ? above - 1 : above;
    double spacingHz = Band.spacingAround(at, bin);
    if (Math.abs(at[bin] - lineHz) > 1.5 * spacingHz || spacingHz > 5) {
      return 0;
    }
    int near = (int) Math.max(3, Math.ceil(FLANK_HZ / spacingHz - 1e-6));
    double left = mean(input, bin - 2 * near + 1, bin - near + 1);
    double right = mean(input, bin + near, bin + 2 * near);
    if (left > 0 && right > 0) {
      // A line stands out from both flanks, which a slope or a filter's edge does not.
      double step = Math.log(input[bin] / Math.sqrt(left * right));
      boolean between = (input[bin] - left) * (input[bin] - right) < 0;
      return between ? 0 : Math.max(step, -20);
    }
    double step = Math.log(input[bin] / Math.max(left, right));
    // With one flank, some of the step may be the spectrum's own slope.
    return Math.abs(step) > 1 && Double.isFinite(step) ? step - Math.signum(step) * 0.6 : 0;
  }

  private double mean(double[] input, int from, int to) {
    int start = Math.max(0, from);
    int end = Math.min(band.inputHz.length, to);
    double sum = 0;
    for (int i = start; i < end; i++) {
      sum += input[i];
    }
    return end - start >= 2 ? sum / (end - start) : 0;
  }
}
