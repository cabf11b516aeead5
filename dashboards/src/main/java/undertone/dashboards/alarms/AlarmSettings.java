package undertone.dashboards.alarms;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When to raise alarms. Each time is how long a fault must last; an infinite one turns it off.
 *
 * @param signalLostS on the clock, since no samples come to tell the time
 * @param diskLowS the alarm is raised when the disk has less room than this; 0 for never
 * @param webhook where to post every event; null for nowhere
 */
public record AlarmSettings(
    double signalLostS,
    double poorQualityS,
    double fallingBehindS,
    double diskLowS,
    @Nullable URI webhook,
    List<Rule> rules) {
  static final String SIGNAL_LOST = "signal-lost";
  static final String POOR_QUALITY = "poor-quality";
  static final String FALLING_BEHIND = "falling-behind";
  static final String RECORDER_FAULT = "recorder-fault";
  static final String UNKNOWN_CHANNEL = "unknown-channel";
  static final String WEBHOOK_FAULT = "webhook-fault";
  public static final String NODE_LOST = "node-lost";
  public static final String DISK_LOW = "disk-low";

  /** The names of the technical alarms, which no rule may take. */
  public static final List<String> TECHNICAL =
      List.of(
          SIGNAL_LOST,
          POOR_QUALITY,
          FALLING_BEHIND,
          RECORDER_FAULT,
          UNKNOWN_CHANNEL,
          WEBHOOK_FAULT,
          NODE_LOST,
          DISK_LOW);

  /** No rules, and one time for every technical alarm. */
  public static AlarmSettings technicalOnly(double forS) {
    return new AlarmSettings(forS, forS, forS, 0, null, List.of());
  }

  /**
   * A physiological alarm, judged for each channel apart. A limit that is not wanted is NaN.
   *
   * @param change the distance from the baseline, either way
   * @param baselineS the baseline is the mean over this much good signal, from the start
   * @param averageS the time constant of the running average that is judged; 0 for none
   * @param hysteresis how far inside its limit the value must come back
   * @param rebaseS once a change is acknowledged, the mean over so long becomes the baseline
   * @param channels labels; empty for all
   */
  public record Rule(
      String name,
      AlarmValue value,
      double above,
      double below,
      double change,
      double baselineS,
      double averageS,
      double forS,
      double hysteresis,
      double rebaseS,
      List<String> channels) {}
}
