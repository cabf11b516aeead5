package undertone.dashboards.web;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One stream's state and current numbers, as the API gives them.
 *
 * @param id changes whenever the stream is set up anew, as its channels may have
 * @param startedAt when the time was zero, in ISO 8601; null where that is not known
 * @param calibrated the share of the calibration gathered by the median working channel
 */
record StreamSummary(
    int id,
    String name,
    String state,
    String detail,
    double timeS,
    @Nullable String startedAt,
    double rateHz,
    double measuredRateHz,
    double calibrated,
    List<String> warnings,
    String recorderFault,
    String resumed,
    boolean takesNewPatient,
    @Nullable Replay replay,
    List<ChannelReading> channels) {

  record Replay(double speed, double durationS) {}
}
