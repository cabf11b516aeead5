package undertone.app.pipeline;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Quality;

/** One slice's results for one block, packed channel by channel, and reused. */
public final class SliceResults {
  /** Where each channel's next window, readout and bedside measures lie in the bytes. */
  public final int[] windowAt;

  public final int[] readoutAt;
  public final int[] bedsideAt;

  /** The calibrations that this block completed, by the channel's place in the slice. */
  public final Map<Integer, Calibration> calibrations = new HashMap<>();

  /** False where the slice is behind: its worker keeps the windows full, but fits nothing. */
  public boolean wanted = true;

  /** OK where the bytes hold results; otherwise why the whole slice has none. */
  public Quality absence = Quality.OK;

  private ByteBuffer bytes = ByteBuffer.allocate(1 << 12);

  public SliceResults(int channels) {
    windowAt = new int[channels];
    readoutAt = new int[channels];
    bedsideAt = new int[channels];
  }

  /** Empties it, for results or with the reason why there will be none. */
  public void reset(Quality reason) {
    absence = reason;
    bytes.clear();
    calibrations.clear();
  }

  public ByteBuffer bytes() {
    return bytes;
  }

  /** The bytes, with room for this many more. */
  public ByteBuffer reserve(int more) {
    if (bytes.remaining() < more) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity() + more).put(bytes.flip());
    }
    return bytes;
  }
}
