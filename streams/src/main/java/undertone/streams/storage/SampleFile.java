package undertone.streams.storage;

import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import undertone.streams.Recording;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;

/** A recording as one format's reader finds it, before the files beside it are read. */
public interface SampleFile extends Recording {
  List<StoredSignal> stored();

  /** Whether its samples were already looked at, live, to tell which channels are neural. */
  default boolean typesSettled(int signal) {
    return false;
  }

  @Override
  default List<SignalInfo> signals() {
    return stored().stream().map(StoredSignal::info).toList();
  }

  @Override
  default double durationS(int signal) {
    return stored().get(signal).runs().durationS();
  }

  @Override
  default Optional<Temporal> start(int signal) {
    return Optional.ofNullable(stored().get(signal).start());
  }

  @Override
  default SampleSource open(int signal, double fromS) {
    return stored().get(signal).open(fromS);
  }
}
