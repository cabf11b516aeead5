package undertone.streams.storage;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.RecordingLimits;
import undertone.streams.channels.Units;

/**
 * What the user says about a recording.
 *
 * @param unit stands in for the declared unit of every voltage
 * @param rateHz the sampling rate of a text table; NaN where it is not given
 * @param events a BIDS events file, whose events replace the recording's own
 */
public record ReadOptions(@Nullable String unit, double rateHz, @Nullable Path events) {
  public static final ReadOptions NONE = new ReadOptions(null, Double.NaN, null);

  public ReadOptions {
    if (unit != null) {
      Units.ofFlag(unit);
    }
    if (!Double.isNaN(rateHz) && !RecordingLimits.isRate(rateHz)) {
      throw new BadInputException("--rate " + rateHz + " is impossible: " + RecordingLimits.RATES);
    }
  }
}
