package undertone.streams;

import java.util.List;

/**
 * Channels that are sampled together at one rate.
 *
 * @param name unique within its recording
 * @param highPassHz a filter declared for all the channels, beside their own; NaN where there is
 *     none
 * @param lowPassHz likewise
 * @param mainsHz the declared mains frequency; NaN where there is none
 * @param gridColumns the width of a declared electrode grid; 0 where there is none
 */
public record SignalInfo(
    String name,
    double rateHz,
    List<ChannelInfo> channels,
    double highPassHz,
    double lowPassHz,
    double mainsHz,
    int gridColumns) {

  public static SignalInfo of(String name, double rateHz, List<ChannelInfo> channels) {
    return new SignalInfo(name, rateHz, channels, Double.NaN, Double.NaN, Double.NaN, 0);
  }

  public SignalInfo with(List<ChannelInfo> newChannels) {
    return new SignalInfo(
        name, rateHz, List.copyOf(newChannels), highPassHz, lowPassHz, mainsHz, gridColumns);
  }
}
