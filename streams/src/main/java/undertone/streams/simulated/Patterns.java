package undertone.streams.simulated;

import undertone.models.signals.SeededRandom;

/**
 * What a channel does in time that no spectrum describes. Channels with the same patterns have them
 * at the same moments.
 *
 * @param suppressedShare the share of the time between bursts; 0 for a continuous signal
 * @param dischargeUv the height of the spikes in a train of spikes and waves; 0 for none
 */
public record Patterns(double suppressedShare, double dischargeHz, double dischargeUv) {
  /** The factor on the signal's amplitude between bursts. */
  private static final double SUPPRESSED_GAIN = 0.05;

  /** Each slot holds one burst, at a random place. */
  private static final double SLOT_S = 7;

  private static final double EDGE_S = 0.1;
  private static final long BURSTS = -6;

  /** The train grows over this long from the start of its step. */
  private static final double ONSET_S = 3;

  /** Its rate wanders by this share, to and fro in this time. */
  private static final double WANDER = 0.08;

  private static final double WANDER_S = 11;

  boolean any() {
    return suppressedShare > 0 || dischargeUv > 0;
  }

  /** A sample with the patterns, some time into its step. */
  double apply(double uv, double timeS, double intoStepS, long seed) {
    double gated = suppressedShare > 0 ? uv * gain(timeS, seed) : uv;
    return dischargeUv > 0 ? gated + Math.min(1, intoStepS / ONSET_S) * discharge(timeS) : gated;
  }

  private double gain(double timeS, long seed) {
    long slot = (long) Math.floor(timeS / SLOT_S);
    double fromS =
        (slot + suppressedShare * new SeededRandom(seed, BURSTS, slot).uniform()) * SLOT_S;
    double insideS = Math.min(timeS - fromS, fromS + (1 - suppressedShare) * SLOT_S - timeS);
    return Math.min(1, Math.max(SUPPRESSED_GAIN, insideS / EDGE_S));
  }

  /** A spike and the slow wave after it, both negative, around a mean of about 0. */
  private double discharge(double timeS) {
    double turn = 2 * Math.PI / WANDER_S;
    double cycles = dischargeHz * (timeS + WANDER * Math.sin(turn * timeS) / turn);
    double phase = cycles - Math.floor(cycles);
    return dischargeUv * (0.27 - bump(phase, 0.15, 0.035) - 0.6 * bump(phase, 0.58, 0.12));
  }

  private static double bump(double phase, double centre, double width) {
    double z = (phase - centre) / width;
    return Math.exp(-z * z / 2);
  }
}
