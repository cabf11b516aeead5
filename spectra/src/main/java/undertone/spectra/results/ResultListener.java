package undertone.spectra.results;

import java.util.List;

/**
 * Receives one stream's results, in sample time. Calls never overlap, and must return quickly.
 * Frames and arrays are lent for the length of the call.
 */
public interface ResultListener extends AutoCloseable {
  default void status(StreamStatus status) {}

  /** The samples after the montage, as {@code [channel][sample]}, the first at {@code startS}. */
  default void samples(double startS, double[][] uv, int count) {}

  /** Screening kept a stretch of a channel from the analysis. Told just before those samples. */
  default void leftOut(int channel, double fromS, double toS, Quality reason) {}

  /** Every hop. A window that could not be analysed is there too, with its reason. */
  default void windows(Frame<WindowEstimate> frame) {}

  /** At least ten times a second. */
  default void readouts(Frame<ReadoutEstimate> frame) {}

  /** Every second, whatever the hop. A stream of under 64 Hz has none. */
  default void bedside(Frame<BedsideEstimate> frame) {}

  /** A channel has a new baseline, with these motifs. */
  default void motifs(int channel, List<Motif> motifs) {}

  /** May come late, after results beyond its time. */
  default void marker(Marker marker) {}

  /** No samples came from {@code timeS} for {@code durationS}; told when they resume. */
  default void gap(double timeS, double durationS) {}

  /** A window was due at this time, but for a gap too long to bridge. No frame tells of it. */
  default void noWindow(double timeS, int channels) {}

  /** A replay went back or ahead to {@code timeS}: all that was gathered before is void. */
  default void jumped(double timeS) {}

  default void measuredRate(double rateHz) {}

  /** After every trial. */
  default void task(TaskMap map) {}

  /** Now and then: all the measures for which there is enough data. */
  default void longRange(List<LongRangeMeasure> measures) {}

  /** A sentence for the user. */
  default void warning(String text) {}

  /** The recorder's trouble; empty once it has passed. */
  default void recorderFault(String text) {}

  /** The stream has departed, or the run is over. */
  @Override
  default void close() {}
}
