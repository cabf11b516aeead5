package undertone.streams.edf;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.storage.BinaryFile;
import undertone.streams.storage.MarkerList;
import undertone.streams.storage.ReadOptions;
import undertone.streams.storage.SampleReader;
import undertone.streams.storage.StoredRecording;
import undertone.streams.storage.StoredSignal;

/** The events of another EDF file than the recording, such as a night's hypnogram. */
public final class EdfEvents {
  /** EDF+'s codes for a hypnogram that is stored as a signal. */
  private static final List<String> STAGES =
      List.of(
          "Sleep stage W",
          "Sleep stage 1",
          "Sleep stage 2",
          "Sleep stage 3",
          "Sleep stage 4",
          "Sleep stage R",
          "Movement time");

  private static final String UNSCORED = "Sleep stage ?";

  private EdfEvents() {}

  public static boolean isEdf(Path path) {
    try (BinaryFile file = BinaryFile.open(path)) {
      byte[] head = file.bytes(0, (int) Math.min(256, file.size()));
      return EdfHeader.isEdf(head) || EdfHeader.isBdf(head);
    }
  }

  /**
   * The events, on the recording's time axis.
   *
   * @param start the recording's; null where it is not known
   */
  public static List<Marker> read(
      Path path, @Nullable Temporal start, double durationS, List<String> warnings) {
    try (BinaryFile file = BinaryFile.open(path)) {
      StoredRecording source = EdfReader.open(file, ReadOptions.NONE);
      List<Marker> events = source.annotations().isEmpty() ? stages(source) : source.annotations();
      if (events.isEmpty()) {
        throw new BadInputException(
            "it has neither annotations nor a hypnogram: give --events a file that has");
      }
      Temporal own =
          source.stored().isEmpty()
              ? EdfHeader.read(file, new ArrayList<>()).start()
              : source.stored().get(0).start();
      if (!(own instanceof LocalDateTime from && start instanceof LocalDateTime zero)) {
        return events;
      }
      return moved(
          events, Duration.between(zero, from).toMillis() / 1e3, durationS, path, warnings);
    }
  }

  /** Each file counts from its own start, unless one of the two dates was made anonymous. */
  private static List<Marker> moved(
      List<Marker> events, double laterS, double durationS, Path path, List<String> warnings) {
    List<Marker> moved =
        events.stream()
            .map(e -> Marker.event(e.timeS() + laterS, e.durationS(), e.label()))
            .toList();
    boolean overlaps =
        moved.stream().anyMatch(e -> e.timeS() + e.durationS() >= 0 && e.timeS() <= durationS);
    if (Math.abs(laterS) >= 1) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s starts %.0f s %s the recording: %s.",
              path.getFileName(),
              Math.abs(laterS),
              laterS > 0 ? "after" : "before",
              overlaps
                  ? "its events are moved by that"
                  : "its events would all miss it, so they count from the first sample. Check that the files belong together"));
    }
    return overlaps ? moved : events;
  }

  private static List<Marker> stages(StoredRecording source) {
    for (StoredSignal signal : source.stored()) {
      List<ChannelInfo> channels = signal.info().channels();
      for (int c = 0; c < channels.size(); c++) {
        if (channels.get(c).label().matches("(?i).*(hypnogram|sleep ?stage).*")) {
          return stages(signal, c);
        }
      }
    }
    return List.of();
  }

  /** A marker for each stretch of one code. */
  private static List<Marker> stages(StoredSignal signal, int channel) {
    MarkerList stages = new MarkerList();
    SampleReader reader = signal.readers().get();
    double[][] sample = new double[signal.info().channels().size()][1];
    String stage = "";
    long first = 0;
    for (long i = 0; i <= signal.runs().samples(); i++) {
      String next = "";
      if (i < signal.runs().samples()) {
        reader.read(i, 1, sample);
        double code = Math.rint(sample[channel][0]);
        next = code >= 0 && code < STAGES.size() ? STAGES.get((int) code) : UNSCORED;
      }
      if (!next.equals(stage)) {
        if (i > 0) {
          stages.add(signal.runs().timeOf(first), (i - first) / signal.info().rateHz(), stage);
        }
        stage = next;
        first = i;
      }
    }
    return stages.sorted(Double.POSITIVE_INFINITY, timeS -> timeS);
  }
}
