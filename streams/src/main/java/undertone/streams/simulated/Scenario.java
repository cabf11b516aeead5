package undertone.streams.simulated;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.models.Values;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;

/**
 * A script for a simulated recording.
 *
 * @param spreadDb electrodes' gains differ by up to this much either way
 * @param intro played once
 * @param cycle then played over and over; never empty
 */
public record Scenario(
    String description,
    SignalInfo signal,
    double spreadDb,
    @Nullable Drift drift,
    List<Step> intro,
    List<Step> cycle) {

  public static final int MOST_CHANNELS = 2048;
  public static final double LEAST_RATE_HZ = 50;
  public static final double MOST_RATE_HZ = 50_000;

  /** Keeps the frames in hand under about 300 MB. */
  private static final double MOST_SAMPLES_PER_S = 2.1e6;

  /**
   * A stretch of time in one condition.
   *
   * @param marker put at its start, for its length; empty for none
   * @param rampS how long the change from the step before takes, centred on the start
   * @param outage true where the stream is down
   * @param states one for each channel
   */
  public record Step(
      String condition,
      String marker,
      double durationS,
      double rampS,
      boolean outage,
      List<ChannelState> states) {}

  /**
   * Slow changes of the broadband, which follow the excitability of one slow-channel neuron for
   * each channel.
   *
   * @param depthDb the change for each hundredth of the neuron's sodium channels
   */
  public record Drift(double depthDb, Values neuron) {}

  public Scenario {
    if (signal.rateHz() * signal.channels().size() > MOST_SAMPLES_PER_S) {
      throw new BadInputException(
          "channels times rate is above the simulator's 2.1 million samples a second: lower one");
    }
  }

  public String name() {
    return signal.name();
  }

  /** The factor on the amplitude of all of a channel's signal. */
  public double electrodeGain(int channel) {
    double scattered = 2 * ((0.5 + channel * 0.6180339887498949) % 1) - 1;
    return Math.pow(10, spreadDb * scattered / 20);
  }

  /** The same at another sampling rate. */
  public Scenario withRate(double rateHz) {
    if (!(rateHz >= LEAST_RATE_HZ && rateHz <= MOST_RATE_HZ)) {
      throw new BadInputException("rate is " + rateHz + ", but must be from 50 to 50000 Hz");
    }
    return new Scenario(
        description,
        signal(rateHz, signal.channels(), signal.gridColumns()),
        spreadDb,
        drift,
        intro,
        cycle);
  }

  /** The first so many channels. Further ones repeat the pattern, with noise of their own. */
  public Scenario withChannels(int count) {
    checkChannels(count);
    List<ChannelInfo> known = signal.channels();
    boolean numbered = known.get(0).label().equals(numberedLabel(0));
    List<ChannelInfo> channels = new ArrayList<>(known.subList(0, Math.min(count, known.size())));
    for (int i = known.size(); i < count; i++) {
      ChannelInfo like = known.get(i % known.size());
      String label = numbered ? numberedLabel(i) : like.label() + "_" + (i / known.size() + 1);
      channels.add(ChannelInfo.of(label, like.type(), like.unit()));
    }
    int columns = Math.min(signal.gridColumns(), count);
    return new Scenario(
        description,
        signal(signal.rateHz(), channels, columns),
        spreadDb,
        drift,
        repeated(intro, count),
        repeated(cycle, count));
  }

  static void checkChannels(int count) {
    if (count < 1 || count > MOST_CHANNELS) {
      throw new BadInputException(
          "channels is " + count + ", but must be from 1 to " + MOST_CHANNELS);
    }
  }

  Schedule schedule() {
    return new Schedule(intro, cycle, signal.rateHz());
  }

  /** The label of a channel that was only counted. */
  public static String numberedLabel(int channel) {
    return "E" + (channel + 1);
  }

  private SignalInfo signal(double rateHz, List<ChannelInfo> channels, int columns) {
    return new SignalInfo(
        name(),
        rateHz,
        channels,
        signal.highPassHz(),
        signal.lowPassHz(),
        signal.mainsHz(),
        columns);
  }

  private static List<Step> repeated(List<Step> steps, int channels) {
    List<Step> wider = new ArrayList<>();
    for (Step step : steps) {
      List<ChannelState> states = new ArrayList<>();
      for (int i = 0; i < channels; i++) {
        states.add(step.states.get(i % step.states.size()));
      }
      wider.add(
          new Step(step.condition, step.marker, step.durationS, step.rampS, step.outage, states));
    }
    return wider;
  }
}
