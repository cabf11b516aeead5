package undertone.dashboards.alarms;

import java.util.List;
import java.util.Map;

/**
 * What a stream's alarms take with them through a restart or a change of channels. Channels go by
 * label. It is stored as JSON, so its names and those of {@link Alarm} are part of a stored format.
 *
 * @param unseen alarms that have cleared, and that nobody has acknowledged
 * @param baselines by the rule's name and value, and then by label
 */
public record SavedAlarms(
    List<Raised> standing, List<Alarm> unseen, Map<String, Map<String, Baseline>> baselines) {
  public static final SavedAlarms NONE = new SavedAlarms(List.of(), List.of(), Map.of());

  /** An alarm that stands, and the channels for which it has been acknowledged. */
  public record Raised(Alarm alarm, List<String> acknowledgedOn) {}

  /** A mean over so many seconds of good signal. */
  public record Baseline(double mean, double seconds) {}

  /** For numbers that cannot be compared with the earlier ones. */
  public SavedAlarms withoutBaselines() {
    return new SavedAlarms(standing, unseen, Map.of());
  }
}
