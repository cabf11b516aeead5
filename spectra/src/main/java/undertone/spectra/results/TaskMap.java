package undertone.spectra.results;

import java.util.List;

/** The contrasts so far. An unknown number is NaN. */
public record TaskMap(List<Contrast> contrasts) {

  /**
   * Condition A against condition B.
   *
   * @param note why there is no ratio or no test yet, or what was left out; else empty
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
      List<Effect> channels) {
    /** The note, and what one channel lost to its own artefacts. */
    public String note(Effect of) {
      if (of.trialsA >= trialsA && of.trialsB >= trialsB) {
        return note;
      }
      String lost =
          Double.isNaN(of.broadbandRatio)
              ? "too few trials are clean on this channel for a ratio"
              : Double.isNaN(of.qValue)
                  ? "too few trials are clean on this channel for a test"
                  : "trials that are not clean on this channel are left out";
      return note.isEmpty() ? lost : note + "; " + lost;
    }
  }

  /**
   * One channel's change.
   *
   * @param broadbandRatio power, A over B, with its 95% interval
   * @param exponentShift positive where A's broadband falls more steeply, with its 95% interval
   * @param qValue for a change either way, across the channels, at one look
   * @param active a rise, by a test that keeps its error rate when the map is looked at after every
   *     trial
   * @param rhythms for the conventional bands that the short spectra reach
   * @param averageDb the broadband around A's markers, against B's level
   * @param trialsA those of the contrast's trials that are clean on this channel
   */
  public record Effect(
      double broadbandRatio,
      double ratioLow,
      double ratioHigh,
      double exponentShift,
      double shiftLow,
      double shiftHigh,
      double qValue,
      boolean active,
      List<RhythmChange> rhythms,
      List<Double> averageDb,
      List<Double> averageSeDb,
      int trialsA,
      int trialsB) {}

  /** The change in one band's power over the broadband, A over B, with its 95% interval. */
  public record RhythmChange(
      String name, double lowHz, double highHz, double changeDb, double lowDb, double highDb) {}
}
