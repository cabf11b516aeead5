package undertone.app.resume;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.LiveResults;
import undertone.app.stored.StoredTables;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.alarms.SavedAlarms;
import undertone.dashboards.alarms.StreamAlarms;
import undertone.dashboards.history.TierRows;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.SignalInfo;

/**
 * Fills a stream's memory from a recording's folder. What the journal and the trend files lack,
 * because they are cut or an earlier release wrote none, comes from the raw files and the tables.
 */
public final class Resumption {
  /** Markers may come this long after their time, and trends are saved this long after theirs. */
  private static final double LATE_S = 15;

  /** Baselines that were not saved are sought in this much of the last run's start. */
  private static final double BASELINES_S = 1800;

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm z", Locale.ROOT)
          .withZone(ZoneId.systemDefault());

  private final StreamMemory memory;
  private final @Nullable RecordedSoFar recorded;
  private final List<Path> results;
  private final boolean hasState;
  private final double untilS;
  private final double trendsEndS;

  Resumption(Path recording, Path own, String stream, StreamMemory memory, Alarms alarms)
      throws IOException {
    this.memory = memory;
    List<Journal.Line> lines = new Journal(own, stream).read();
    Optional<Journal.State> state =
        lines.stream()
            .map(Journal.Line::state)
            .filter(found -> found != null)
            .reduce((older, newer) -> newer);
    untilS =
        lines.stream()
            .mapToDouble(line -> Objects.requireNonNullElse(line.untilS(), 0.0))
            .max()
            .orElse(0);
    Instant zero = state.map(Journal.State::zero).orElse(null);
    recorded = RecordedSoFar.read(recording, stream, zero, untilS - LATE_S).orElse(null);
    // A state from before the first sample says nothing of the samples that have come since.
    hasState = state.isPresent() && (zero != null || recorded == null);
    results = LiveResults.earlier(recording, stream);
    List<TierRows> trends = TrendFiles.read(own);
    trendsEndS = TrendFiles.endS(trends);
    double endS = Math.max(Math.max(untilS, trendsEndS), recorded == null ? 0 : recorded.endS());
    memory.restore(hasState ? state.orElseThrow() : stateOfRecording(), trends, endS);
    alarms.restoreLog(
        lines.stream().flatMap(line -> Optional.ofNullable(line.alarm()).stream()).toList());
    restoreEvents(lines);
  }

  private Journal.State stateOfRecording() {
    if (recorded == null) {
      return Journal.State.NEW;
    }
    Map<String, String> settings =
        results.isEmpty() ? Map.of() : LiveResults.settingsIn(lastResults());
    return new Journal.State(
        recorded.zero(),
        recorded.sourceId(),
        StreamMemory.meaningOf(settings),
        List.of(),
        List.of(),
        SavedAlarms.NONE);
  }

  private void restoreEvents(List<Journal.Line> lines) {
    synchronized (memory) {
      StreamEvents events = memory.events();
      for (Journal.Line line : lines) {
        Optional.ofNullable(line.marker()).ifPresent(events::add);
        Optional.ofNullable(line.gap()).ifPresent(events::add);
      }
      for (Marker marker : recorded == null ? List.<Marker>of() : recorded.markers()) {
        if (marker.timeS() < untilS - LATE_S || (!lines.isEmpty() && events.has(marker))) {
          continue;
        }
        if (hasState) {
          memory.keep(marker);
        } else {
          events.add(marker); // The last windows say which channels were still excluded.
        }
      }
    }
  }

  private Path lastResults() {
    return results.get(results.size() - 1);
  }

  /** Empty where the folder has no samples of it. */
  public Optional<SignalInfo> lastSignal() {
    return Optional.ofNullable(recorded).map(RecordedSoFar::signal);
  }

  /** The copy among the last run's results, where the saved file is cut or was never kept. */
  Optional<Path> calibrationInsteadOf(Path saved) throws IOException {
    byte[] bytes = Files.exists(saved) ? Files.readAllBytes(saved) : null;
    boolean lacking =
        bytes == null ? !hasState : bytes.length == 0 || bytes[bytes.length - 1] != '\n';
    return lacking && !results.isEmpty()
        ? Optional.of(lastResults().resolve(CalibrationFile.NAME)).filter(Files::isRegularFile)
        : Optional.empty();
  }

  /** For the user; empty where there was nothing to resume. */
  public String sentence() {
    Instant zero = memory.zero();
    if (zero == null) {
      return "";
    }
    String text =
        "Resumed the recording that began at %s and stopped at %s."
            .formatted(
                DATE.format(zero), DATE.format(zero.plusMillis(Math.round(1e3 * memory.endS()))));
    if (recorded != null && recorded.markersFromS() > untilS + LATE_S) {
      Instant from = zero.plusMillis(Math.round(1e3 * recorded.markersFromS()));
      text += " Notes from before " + DATE.format(from) + " may be in the raw files only.";
    }
    return text;
  }

  /**
   * Takes from the tables what was not saved otherwise.
   *
   * @param sameMeaning whether the tables' numbers can be compared with those to come
   */
  public void readTables(
      StreamDescription stream, StreamPage page, StreamAlarms watch, boolean sameMeaning)
      throws IOException {
    if (recorded == null || results.isEmpty()) {
      return;
    }
    if (!hasState || trendsEndS < recorded.endS() - LATE_S) {
      readTrends(stream, page, recorded.runsS());
    }
    if (sameMeaning && (!hasState || untilS < recorded.endS() - LATE_S)) {
      new StoredTables(lastResults(), stream)
          .firstWindows(BASELINES_S, frame -> watch.learn(plainPowerLaws(frame)));
    }
  }

  /** With a knee or a floor, the first release's exponent was not the slope that it is now. */
  private static Frame<WindowEstimate> plainPowerLaws(Frame<WindowEstimate> frame) {
    for (WindowEstimate window : frame.channels) {
      if (!Double.isNaN(window.fit.kneeHz)
          || !Double.isNaN(window.fit.floorLog10)
          || !Double.isNaN(window.fit.lowExponent)) {
        window.withhold(Quality.NO_FIT);
      }
    }
    return frame;
  }

  /** Each run has its folder of tables. Where the counts differ, only the last pair is sure. */
  private void readTrends(StreamDescription stream, StreamPage page, List<Double> runsS)
      throws IOException {
    List<String> excluded = new ArrayList<>();
    for (int back = results.size() == runsS.size() ? runsS.size() : 1; back > 0; back--) {
      StoredTables tables = new StoredTables(results.get(results.size() - back), stream);
      double runS = runsS.get(runsS.size() - back);
      tables.windows(
          Resumption.<WindowEstimate>inStreamTime(runS)
              .andThen(unlessSaved(page::windows))
              .andThen(frame -> listExcluded(stream, frame, excluded)));
      tables.readouts(
          Resumption.<ReadoutEstimate>inStreamTime(runS).andThen(unlessSaved(page::readouts)));
    }
    memory.keepTrendsOf(page);
    if (!hasState) {
      excluded.forEach(memory::exclude);
    }
  }

  /** The first release counted each run's time from zero, which its first row shows. */
  private static <T> Consumer<Frame<T>> inStreamTime(double runS) {
    return new Consumer<>() {
      private double shiftS = Double.NaN;

      @Override
      public void accept(Frame<T> frame) {
        if (Double.isNaN(shiftS)) {
          shiftS = frame.timeS < runS ? runS : 0;
        }
        frame.timeS += shiftS;
      }
    };
  }

  private <T> Consumer<Frame<T>> unlessSaved(Consumer<Frame<T>> page) {
    return frame -> {
      if (frame.timeS > trendsEndS) {
        page.accept(frame);
      }
    };
  }

  private static void listExcluded(
      StreamDescription stream, Frame<WindowEstimate> frame, List<String> labels) {
    labels.clear();
    for (int c = 0; c < frame.channels.size(); c++) {
      if (frame.channels.get(c).quality == Quality.EXCLUDED) {
        labels.add(stream.channels().get(c).label());
      }
    }
  }
}
