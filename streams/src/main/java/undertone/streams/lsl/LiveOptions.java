package undertone.streams.lsl;

import java.nio.file.Path;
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

  /** Null where nothing is recorded. */
  public @Nullable Path folder() {
    return recorder == null ? null : recorder.folder();
  }

  /** The same, but recorded in another folder. */
  public LiveOptions into(@Nullable Path folder) {
    return recorder == null || folder == null
        ? this
        : new LiveOptions(
            unit,
            rateHz,
            markers,
            new RecorderSettings(
                folder, recorder.fileS(), recorder.fileBytes(), recorder.queueBytes()));
  }
}
