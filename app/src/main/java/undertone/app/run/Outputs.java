package undertone.app.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a live run's results go, besides the dashboard.
 *
 * @param publish whether they go out as LSL streams
 * @param calibrationFile a new file for the calibration
 * @param recordFolder a recording's folder, for the tables
 * @param severalStreams whether each stream's tables go into a folder of their own in it
 */
public record Outputs(
    boolean publish,
    @Nullable Path calibrationFile,
    @Nullable Path recordFolder,
    boolean severalStreams) {}
