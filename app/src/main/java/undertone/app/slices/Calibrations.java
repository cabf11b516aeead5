package undertone.app.slices;

import java.util.HashMap;
import java.util.Map;
import undertone.spectra.readout.Calibration;

/**
 * A stream's calibrations, by channel. They are kept outside the workers, so that a worker that is
 * restarted, or moves to another node, carries on with them. Safe from any thread.
 */
public final class Calibrations {
  private final Map<Integer, Calibration> byChannel;
  private int epoch;

  public Calibrations(Map<Integer, Calibration> loaded) {
    byChannel = new HashMap<>(loaded);
  }

  /** A slice's calibrations by place in the slice; none if they are from before the epoch. */
  public synchronized Map<Integer, Calibration> of(Slice slice, int wantedEpoch) {
    Map<Integer, Calibration> found = new HashMap<>();
    for (int i = 0; wantedEpoch == epoch && i < slice.count(); i++) {
      Calibration calibration = byChannel.get(slice.first() + i);
      if (calibration != null) {
        found.put(i, calibration);
      }
    }
    return found;
  }

  public synchronized Map<Integer, Calibration> all() {
    return Map.copyOf(byChannel);
  }

  public synchronized void put(int madeInEpoch, int channel, Calibration calibration) {
    if (madeInEpoch != epoch) {
      epoch = madeInEpoch;
      byChannel.clear();
    }
    byChannel.put(channel, calibration);
  }
}
