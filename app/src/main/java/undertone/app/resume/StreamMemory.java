package undertone.app.resume;

import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.Actions;
import undertone.app.settings.ChannelChoice;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.alarms.SavedAlarms;
import undertone.dashboards.alarms.StreamAlarms;
import undertone.dashboards.history.TierRows;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.streams.SampleSource;

/**
 * What outlasts one analysis of a stream: its time, trends, notes, exclusions, baselines and
 * alarms. Each new page and watch of the stream is given them, by label. Thread-safe.
 */
public final class StreamMemory {
  /** The settings under which one signal gives other numbers, so that a baseline is void. */
  private static final Set<String> DECISIVE =
      Set.of("montage", "band", "amplitude-at", "model", "floor", "unit");

  private final Alarms alarms;
  private final StreamEvents events = new StreamEvents();
  private final Set<String> excluded = new TreeSet<>();
  private TimeAxis clock = new TimeAxis(InstantSource.system(), null, 0);
  private Journal.State earlier = Journal.State.NEW;
  private @Nullable StreamAlarms watch;

  /** The trends are on the page of a live analysis, and here while there is none. */
  private @Nullable StreamPage livePage;

  private List<TierRows> trends = List.of();

  public StreamMemory(Alarms alarms) {
    this.alarms = alarms;
  }

  /** Starts from what an earlier run left. Call it before all else. */
  synchronized void restore(Journal.State state, List<TierRows> savedTrends, double endS) {
    earlier = state;
    trends = savedTrends;
    excluded.addAll(state.excluded());
    clock = new TimeAxis(InstantSource.system(), state.zero(), endS);
  }

  /**
   * Takes the stream as it now is, and drops what no longer holds for it.
   *
   * @param sourceId null where no device is connected
   * @return a sentence on each change; none where it is as it was
   */
  public synchronized List<String> meet(StreamDescription stream, @Nullable String sourceId) {
    Journal.State was = state();
    List<String> labels = stream.channels().stream().map(StreamDescription.Channel::label).toList();
    Map<String, String> meaning = meaningOf(stream.settings());
    List<String> changes = new ArrayList<>();
    SavedAlarms saved = was.alarms();
    if (isAnotherDevice(sourceId)) {
      excluded.clear();
      mark("another device");
      saved = saved.withoutBaselines();
      changes.add(
          "It comes from another device, so it may be another person: exclusions are lifted, and baselines are measured anew.");
    } else if (!was.meaning().isEmpty() && !was.meaning().equals(meaning)) {
      saved = saved.withoutBaselines();
      mark("other settings");
      changes.add("Its settings have changed, so baselines are measured anew.");
    }
    if (!was.labels().isEmpty() && !was.labels().equals(labels)) {
      mark("other channels");
      changes.add(channelChange(was.labels(), labels));
    }
    String device = sourceId == null ? was.sourceId() : sourceId;
    earlier = new Journal.State(was.zero(), device, meaning, labels, List.of(), saved);
    watch = null;
    return changes;
  }

  /** So that a step in the trends has its reason beside it. */
  private void mark(String change) {
    events.add(new Marker(clock.endS(), 0, change, Marker.Kind.ACTION));
  }

  public synchronized boolean isAnotherDevice(@Nullable String sourceId) {
    return sourceId != null && earlier.sourceId() != null && !sourceId.equals(earlier.sourceId());
  }

  static Map<String, String> meaningOf(Map<String, String> settings) {
    Map<String, String> meaning = new TreeMap<>(settings);
    meaning.keySet().retainAll(DECISIVE);
    return meaning;
  }

  private static String channelChange(List<String> before, List<String> now) {
    List<String> gone = before.stream().filter(label -> !now.contains(label)).toList();
    return "Its channels have changed, from %d to %d%s. Trends, exclusions, baselines and alarms are carried over by label."
        .formatted(
            before.size(),
            now.size(),
            gone.isEmpty() ? "" : ", without " + ChannelChoice.list(gone));
  }

  /** Puts the past on a new page, and watches the stream's alarms in place of the last watch. */
  public synchronized StreamAlarms show(StreamDescription stream, StreamPage page) {
    if (livePage != null) {
      trends = livePage.rowsAfter(Double.NEGATIVE_INFINITY);
      livePage = null;
    }
    events.tell(page);
    page.restore(trends, clock.endS());
    date(page);
    watch = alarms.add(stream, state().alarms());
    return watch;
  }

  /** Takes the trends from a page that has been given more of the past. */
  synchronized void keepTrendsOf(StreamPage page) {
    trends = page.rowsAfter(Double.NEGATIVE_INFINITY);
    page.restore(List.of(), clock.endS());
  }

  /** The source in the stream's time, with its exclusions in force from the first sample. */
  public synchronized SampleSource continued(SampleSource source) {
    List<String> actions =
        excluded.stream().filter(earlier.labels()::contains).map(Actions.EXCLUDE::concat).toList();
    return new ContinuedSource(source, clock, actions);
  }

  /** Follows the analysis that is on the page last shown. It must hear results before the page. */
  public synchronized ResultListener follow(StreamPage page) {
    livePage = page;
    trends = List.of();
    double lastS = clock.endS();
    return new ResultListener() {
      private boolean heard;

      @Override
      public void samples(double startS, double[][] uv, int count) {
        if (!heard) {
          heard = true;
          date(page);
          if (lastS > 0) {
            gap(lastS, startS - lastS);
            page.gap(lastS, startS - lastS);
          }
        }
      }

      @Override
      public void marker(Marker marker) {
        keep(marker);
      }

      @Override
      public void gap(double timeS, double durationS) {
        keep(new Journal.Gap(timeS, durationS));
      }
    };
  }

  private void date(StreamPage page) {
    Instant zero = zero();
    if (zero != null) {
      page.startedAt(zero);
    }
  }

  synchronized void keep(Journal.Gap gap) {
    events.add(gap);
  }

  synchronized void keep(Marker marker) {
    events.add(marker);
    String label = marker.kind() == Marker.Kind.ACTION ? marker.label() : "";
    if (label.startsWith(Actions.EXCLUDE)) {
      exclude(label.substring(Actions.EXCLUDE.length()));
    } else if (label.startsWith(Actions.INCLUDE)) {
      excluded.remove(label.substring(Actions.INCLUDE.length()));
    }
  }

  synchronized void exclude(String label) {
    excluded.add(label);
  }

  /** The events alone, for what has been or is to be saved. Hold this memory's lock to use them. */
  StreamEvents events() {
    return events;
  }

  synchronized Journal.State state() {
    return new Journal.State(
        zero(),
        earlier.sourceId(),
        earlier.meaning(),
        earlier.labels(),
        List.copyOf(excluded),
        watch == null ? earlier.alarms() : watch.saved());
  }

  synchronized @Nullable StreamPage livePage() {
    return livePage;
  }

  /** The labels that it last had. */
  public synchronized List<String> labels() {
    return earlier.labels();
  }

  /** The date of the stream's time 0; null until its first sample. */
  public synchronized @Nullable Instant zero() {
    return clock.zero();
  }

  synchronized double endS() {
    return clock.endS();
  }
}
