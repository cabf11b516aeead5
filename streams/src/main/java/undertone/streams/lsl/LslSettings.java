package undertone.streams.lsl;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How LSL is used.
 *
 * @param library the user's own liblsl; null for the system's, or else the bundled one
 * @param prefix only streams whose names begin with this are seen
 * @param silenceS a stream that sends nothing for this long is down
 * @param bufferS how much of a stream may wait to be read
 */
public record LslSettings(@Nullable Path library, String prefix, double silenceS, int bufferS) {}
