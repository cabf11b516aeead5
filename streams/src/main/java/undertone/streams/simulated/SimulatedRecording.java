package undertone.streams.simulated;

import java.util.List;
import undertone.spectra.results.Marker;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;

/**
 * A scenario, played for any length in fixed memory. The same seed gives the same samples, wherever
 * it is opened and however long it is.
 */
public final class SimulatedRecording implements Recording {
  private final Scenario scenario;
  private final Schedule schedule;
  private final long seed;
  private final long endSample;

  /** The duration may be infinite. */
  public SimulatedRecording(Scenario scenario, long seed, double durationS) {
    this.scenario = scenario;
    this.seed = seed;
    schedule = new Schedule(scenario);
    endSample = Math.round(durationS * scenario.signal().rateHz());
  }

  @Override
  public String format() {
    return "simulation";
  }

  @Override
  public List<SignalInfo> signals() {
    return List.of(scenario.signal());
  }

  @Override
  public double durationS(int signal) {
    return endless() ? Double.POSITIVE_INFINITY : endSample / scenario.signal().rateHz();
  }

  /** None for an endless recording, whose sources tell them instead. */
  @Override
  public List<Marker> markers(int signal) {
    return endless() || endSample == 0 ? List.of() : schedule.markers(endSample);
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public SampleSource open(int signal, double fromS) {
    long first = (long) Math.max(0, Math.ceil(fromS * scenario.signal().rateHz() - 1e-6));
    Hops hops = new ScenarioHops(scenario, schedule, seed);
    return new SimulatedSource(scenario.signal(), schedule, hops, first, endSample);
  }

  private boolean endless() {
    return endSample == Long.MAX_VALUE;
  }

  @Override
  public void close() {}
}
