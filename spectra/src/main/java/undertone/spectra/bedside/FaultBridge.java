package undertone.spectra.bedside;

import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;

/**
 * Holds a channel's last good value while its electrode is faulty, and carries on from there when
 * it returns. So the filters see no NaN, and no step to ring with.
 */
final class FaultBridge {
  /** A transient is signal here, unless it jumps further between two samples than a brain can. */
  private static final double MAX_STEP_UV = 2000;

  private static final byte TRANSIENT = Quality.TRANSIENT.code();

  /** What is to be taken from the samples of a stretch that needs no bridge. */
  double offsetUv;

  private double lastUv;
  private boolean broken;
  private byte fault;
  private long faultySamples;

  FaultBridge() {
    reset();
  }

  void reset() {
    lastUv = 0;
    broken = true;
    faultySamples = 0;
  }

  /** During a fault, holds 0 from now on. */
  void holdZero() {
    lastUv = 0;
  }

  /** Takes a stretch as it is, if it can be. */
  boolean passes(Block block, int channel, int to) {
    if (broken || block.faulty[channel]) {
      return false;
    }
    lastUv = block.uv[channel][to - 1] - offsetUv;
    return true;
  }

  /** Copies a stretch without its offset and its faults, and returns how many samples were held. */
  int mend(Block block, int channel, int from, int to, double[] out) {
    int held = 0;
    for (int i = from; i < to; i++) {
      double uv = block.uv[channel][i];
      byte code = block.faulty[channel] ? block.faults[channel][i] : 0;
      if (code == 0 || code == TRANSIENT) {
        if (broken || (code != 0 && Math.abs(uv - offsetUv - lastUv) > MAX_STEP_UV)) {
          offsetUv = uv - lastUv;
        }
        lastUv = uv - offsetUv;
        broken = false;
        faultySamples = 0;
      } else {
        broken = true;
        fault = code;
        faultySamples++;
        held++;
      }
      out[i - from] = lastUv;
    }
    return held;
  }

  /** The fault that has lasted for so many samples, or an exclusion of any length; otherwise OK. */
  Quality lasting(long samples) {
    return faultySamples >= samples || (faultySamples > 0 && latest() == Quality.EXCLUDED)
        ? latest()
        : Quality.OK;
  }

  /** The last fault there was. */
  Quality latest() {
    return Quality.ofCode(fault);
  }
}
