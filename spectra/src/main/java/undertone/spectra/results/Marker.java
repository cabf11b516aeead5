package undertone.spectra.results;

/**
 * A labelled moment or span, in sample time.
 *
 * @param durationS zero where the marker has none
 */
public record Marker(double timeS, double durationS, String label, Kind kind) {
  public enum Kind {
    /** From the experiment or a key press: takes part in contrasts. */
    EVENT,
    /** A user's remark. */
    NOTE,
    /**
     * A command that changed the analysis, kept so that a recording replays to the same numbers.
     */
    ACTION
  }

  public static Marker event(double timeS, double durationS, String label) {
    return new Marker(timeS, durationS, label, Kind.EVENT);
  }
}
