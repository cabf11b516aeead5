package undertone.app.slices;

import java.util.HashMap;
import java.util.Map;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;

/** One slice's results for one block, packed channel by channel, and reused. */
public final class SliceResults {
  /** Where each channel's next window, readout and bedside measures lie in what is packed. */
  public final int[] windowAt;

  public final int[] readoutAt;
  public final int[] bedsideAt;

  /** The calibrations that this block completed, by the channel's place in the slice. */
  public final Map<Integer, Calibration> calibrations = new HashMap<>();

  /** False where the slice is behind: its worker keeps the windows full, but fits nothing. */
  public boolean wanted = true;

  /** OK where results are packed; otherwise why the whole slice has none. */
  public Quality absence = Quality.OK;

  private Packed packed = new Packed();

  public SliceResults(int channels) {
    windowAt = new int[channels];
    readoutAt = new int[channels];
    bedsideAt = new int[channels];
  }

  /** Empties it, for results or with the reason why there will be none. */
  public void reset(Quality reason) {
    absence = reason;
    packed.at(0);
    calibrations.clear();
  }

  public Packed packed() {
    return packed;
  }

  /** Takes what another node has packed. */
  public void take(Packed received) {
    packed = received;
  }
}
