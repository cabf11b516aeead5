package undertone.streams;

import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import undertone.spectra.results.Marker;

/** Stored or simulated signals, read in bounded memory. */
public interface Recording extends AutoCloseable {
  /** The format's name, to show. */
  String format();

  /** One for each stream and rate; possibly none. */
  List<SignalInfo> signals();

  /** From a signal's first sample to the end of its last, gaps included; infinite if endless. */
  double durationS(int signal);

  /** In time order, on the signal's time axis. With no signals, any index gives them all. */
  List<Marker> markers(int signal);

  /**
   * When a signal's first sample was taken: an {@code Instant}, or a {@code LocalDateTime} where
   * the file names no time zone. Empty where it is not known.
   */
  default Optional<Temporal> start(int signal) {
    return Optional.empty();
  }

  /** Of the device that sent a signal, as {@link SampleSource#sourceId} gave it. */
  default String sourceId(int signal) {
    return "";
  }

  /** What was assumed or dropped while opening it. */
  List<String> warnings();

  /**
   * A signal's run starts, samples and then {@code END}, from the first sample at or after a time.
   * The markers are not among them, unless the recording is endless.
   */
  SampleSource open(int signal, double fromS);

  @Override
  void close();
}
