package undertone.streams;

import java.time.Instant;
import java.util.Optional;
import undertone.spectra.results.Marker;

/** One signal's samples and markers, live or stored. Used by one thread at a time. */
public interface SampleSource extends AutoCloseable {
  SignalInfo info();

  /** Tells the device that is sending from others of its name. Empty for files and replays. */
  default String sourceId() {
    return "";
  }

  /** The next event. A source that has to wait gives {@code IDLE} within a quarter of a second. */
  SourceEvent next();

  /** Tells a recorder, if there is one, of a marker that the user made. */
  default void keep(Marker marker) {}

  /** Tells a recorder, if there is one, the date of time 0. Call it at the first run's start. */
  default void startsAt(Instant date) {}

  /** One signal of a recording. */
  record Stored(Recording recording, int signal) {}

  /** Where its samples can be read again; empty for a live source. */
  default Optional<Stored> stored() {
    return Optional.empty();
  }

  @Override
  void close();
}
