package undertone.streams.lsl;

import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.streams.recorder.RecorderSettings;

/**
 * How one live signal is read.
 *
 * @param unit overrides the declared unit; null to keep it
 * @param rateHz overrides the declared rate; NaN to keep it
 * @param markers selectors of marker streams; empty to take those in reach, "off" to take none
 * @param recorder null to record nothing
 */
public record LiveOptions(
    @Nullable String unit,
    double rateHz,
    List<String> markers,
    @Nullable RecorderSettings recorder) {

  /** As the stream declares itself, with the markers in reach, and unrecorded. */
  public static final LiveOptions PLAIN = new LiveOptions(null, Double.NaN, List.of(), null);
}
