package undertone.spectra.results;

import java.util.List;

/** The contrasts so far. An unknown number is NaN. */
public record TaskMap(List<Contrast> contrasts) {

  /**
   * Condition A against condition B.
   *
   * @param note why there is no ratio or no test yet; empty where there is
   * @param averageTimesS the lags, from A's marker, of the event-locked averages
   * @param channels in the order of the stream's channels
   */
  public record Contrast(
      String a,
      String b,
      int trialsA,
      int trialsB,
      String note,
      List<Double> averageTimesS,
      List<Effect> channels) {}

  /**
   * One channel's change.
   *
   * @param broadbandRatio power, A over B, with its 95% interval
   * @param qValue for one look, at the end
   * @param active the mark that keeps its error rate when the map is looked at after every trial
   */
  public record Effect(
      double broadbandRatio,
      double ratioLow,
      double ratioHigh,
      double exponentShift,
      double qValue,
      boolean active,
      List<RhythmChange> rhythms,
      List<Double> averageDb,
      List<Double> averageSeDb) {}

  /** The change of power in one rhythm, A over B, with its 95% interval. */
  public record RhythmChange(
      String name, double lowHz, double highHz, double changeDb, double lowDb, double highDb) {}
}
