package undertone.streams.lsl;

/**
 * A stream in reach.
 *
 * @param selector the plainest text that picks this stream alone
 * @param rateHz zero for an irregular stream
 */
public record FoundStream(
    String selector,
    String name,
    String type,
    int channels,
    double rateHz,
    String format,
    String host,
    String sourceId,
    State state) {

  public enum State {
    /** A signal whose samples arrive. */
    SENDING,
    /** A signal that answers, but sent nothing while it was listened to. */
    SILENT,
    /** Markers, which may well be quiet for long. */
    MARKERS,
    /** Numbers without a rate, which are neither markers nor a signal. */
    IRREGULAR
  }
}
