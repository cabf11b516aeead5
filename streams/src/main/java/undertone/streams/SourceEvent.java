package undertone.streams;

import undertone.spectra.results.Marker;
import undertone.spectra.results.StreamStatus;

/** What a source has to tell. Times are in seconds from its first sample, gaps included. */
public sealed interface SourceEvent {
  /** An unbroken run of samples starts here: first of all, and after every gap or outage. */
  record RunStart(double timeS) implements SourceEvent {}

  /**
   * The run's next samples, as {@code [channel][sample]}; a missing one is NaN. The arrays may be
   * longer than the count, and are lent until the next event is asked for.
   *
   * @param lastStampS the last sample's stamp on this machine's LSL clock; NaN where there is none
   * @param arrivalNanos when they arrived, on {@link System#nanoTime}
   */
  @SuppressWarnings("ArrayRecordComponent") // Blocks are too large to box or copy.
  record Samples(double[][] uv, int count, double lastStampS, long arrivalNanos)
      implements SourceEvent {}

  record Marked(Marker marker) implements SourceEvent {}

  /** Up, down, paused and so on. A run start follows before any more samples after an outage. */
  record Status(StreamStatus status) implements SourceEvent {}

  /** A replay was moved, or looped. A run start follows. */
  record Jumped(double timeS) implements SourceEvent {}

  /** The stream came back with other channels, rate or source id. Time starts again at zero. */
  record Changed(SignalInfo info) implements SourceEvent {}

  record MeasuredRate(double rateHz) implements SourceEvent {}

  record Warning(String text) implements SourceEvent {}

  /** The recorder's trouble; empty once it has passed. */
  record RecorderFault(String text) implements SourceEvent {}

  enum Pause implements SourceEvent {
    /** Nothing yet: ask again. */
    IDLE,
    /** Nothing more will come. */
    END
  }
}
