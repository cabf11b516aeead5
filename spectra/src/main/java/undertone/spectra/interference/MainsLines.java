package undertone.spectra.interference;

import java.util.BitSet;

/** Finds the mains' harmonics, as spikes or as notches, and leaves their bins out. */
public final class MainsLines {
  /** A tone fills two bins on each side under a Hann taper. */
  private static final double REACH_BINS = 2.1;

  /** The grid's frequency wanders by about this share. */
  private static final double WANDER = 0.001;

  private static final double MIN_REACH_HZ = 1;
  private static final double MAX_REACH_HZ = 10;

  /** A notch filter's skirts show this far out, and further in a more exact spectrum. */
  private static final double NOTCH_REACH_HZ = 4;

  /** A line is compared with the bins from this far away to twice as far. */
  private static final double FLANK_HZ = 2.5;

  /** The chi-square that one harmonic must pass before it counts at all, and the sum to decide. */
  private static final double CHANCE = 6;

  private static final double FOUND = 14;

  /** However exact the spectrum, a smaller step, in natural logarithms, is not a line. */
  private static final double MIN_STEP = 0.4;

  private static final int MAX_HARMONICS = 200;

  private MainsLines() {}

  /** 50 or 60, or NaN where neither shows. */
  public static double detect(LongTermSpectrum spectrum) {
    double at50 = evidence(spectrum, 50);
    double at60 = evidence(spectrum, 60);
    return Math.max(at50, at60) < FOUND ? Double.NaN : at50 > at60 ? 50 : 60;
  }

  public static void leaveOut(LongTermSpectrum spectrum, double mainsHz, BitSet leftOut) {
    for (int n = 1; n <= harmonics(spectrum); n++) {
      double lineHz = n * mainsHz;
      double spacingHz = spectrum.spacingHz(spectrum.indexOf(lineHz));
      double step = step(spectrum, lineHz);
      double skirtHz = 0;
      if (step < 0 && chiSquare(step, spectrum) > CHANCE) {
        skirtHz = NOTCH_REACH_HZ * Math.pow(Math.max(1, spectrum.windowSegments / 4), 0.25);
      } else if (step > 0) {
        skirtHz = NarrowLines.skirtBins(step) * spacingHz;
      }
      double reachHz = Math.max(REACH_BINS * spacingHz + WANDER * lineHz, MIN_REACH_HZ);
      // Bins as coarse as the harmonics' own spacing leave nothing between them to fit.
      reachHz = Math.min(Math.max(reachHz, Math.min(skirtHz, MAX_REACH_HZ)), mainsHz / 4);
      leftOut.set(spectrum.indexOf(lineHz - reachHz), spectrum.indexOf(lineHz + reachHz));
    }
  }

  private static int harmonics(LongTermSpectrum spectrum) {
    return (int) Math.min(MAX_HARMONICS, spectrum.hz[spectrum.hz.length - 1] / 50 + 1);
  }

  private static double evidence(LongTermSpectrum spectrum, double mainsHz) {
    double sum = 0;
    for (int n = 1; n <= harmonics(spectrum); n++) {
      // Multiples of 300 Hz belong to both, and count a little for each.
      double share = n * mainsHz % 300 == 0 ? 0.1 : 1;
      sum += share * Math.max(0, chiSquare(step(spectrum, n * mainsHz), spectrum) - CHANCE);
    }
    return sum;
  }

  private static double chiSquare(double step, LongTermSpectrum spectrum) {
    // The flanks are noisy too, which costs about a third.
    return Math.abs(step) < MIN_STEP ? 0 : 1.4 * spectrum.segments * (Math.expm1(step) - step);
  }

  /** The logarithm of the power at a line over that on its flanks; zero where it cannot be told. */
  private static double step(LongTermSpectrum spectrum, double lineHz) {
    double[] hz = spectrum.hz;
    int above = Math.min(hz.length - 1, spectrum.indexOf(lineHz));
    int bin = above > 0 && lineHz - hz[above - 1] < hz[above] - lineHz ? above - 1 : above;
    double spacingHz = spectrum.spacingHz(bin);
    if (Math.abs(hz[bin] - lineHz) > 1.5 * spacingHz || spacingHz > 5) {
      return 0;
    }
    int near = (int) Math.max(3, Math.ceil(FLANK_HZ / spacingHz - 1e-6));
    double overLeft = spectrum.logPower[bin] - spectrum.mean(bin - 2 * near + 1, bin - near + 1);
    double overRight = spectrum.logPower[bin] - spectrum.mean(bin + near, bin + 2 * near);
    if (!Double.isNaN(overLeft + overRight)) {
      // A line stands out from both flanks, which a slope or a filter's edge does not.
      double step = (overLeft + overRight) / 2;
      double[] y = spectrum.logPower;
      // The crest of a rhythm is round, and that of a line is not.
      boolean round = step > 0 && y[bin] - (y[bin - near + 1] + y[bin + near - 1]) / 2 < step / 2;
      return overLeft * overRight < 0 || round ? 0 : step;
    }
    // With one flank, some of the step may be the spectrum's own slope.
    double step = Double.isNaN(overLeft) ? overRight : overLeft;
    return Math.abs(step) > 1 ? step - Math.signum(step) * 0.6 : 0;
  }
}
