package undertone.dashboards.web;

import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.StreamControls;
import undertone.dashboards.history.Panorama;
import undertone.dashboards.history.RecentEvents;
import undertone.dashboards.history.Spectrogram;
import undertone.dashboards.history.StreamHistory;
import undertone.dashboards.history.TierRows;
import undertone.dashboards.samples.Lookback;
import undertone.dashboards.samples.StreamSamples;
import undertone.dashboards.samples.Trace;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Motif;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;

/**
 * All that the page can show of one stream. The pipeline copies results in and readers copy them
 * out, under one lock; nothing is formatted or sent while it is held.
 */
final class StreamView implements StreamPage {
  /** Small trends start this short, and widen with the recording. */
  private static final double SHORTEST_SKETCH_S = 10;

  final int id;
  final StreamDescription description;
  final StreamControls controls;
  final StreamSamples samples;
  private final Freshness freshness;
  private final Packed latestFits = new Packed();
  private final List<LatestResults> latest;
  private final List<List<Motif>> motifs;
  private final StreamHistory history;
  private final StreamClock clock = new StreamClock(System::currentTimeMillis);
  private final boolean live;
  private final RecentEvents events = new RecentEvents();
  private TaskMap task = new TaskMap(List.of());
  private List<LongRangeMeasure> longRange = List.of();
  private double measuredRateHz = Double.NaN;
  private String recorderFault = "";

  StreamView(int id, StreamDescription stream, StreamControls controls, LongSupplier nanoClock) {
    this.id = id;
    this.description = stream;
    this.controls = controls;
    freshness = new Freshness(stream, nanoClock);
    latest =
        stream.channels().stream()
            .map(channel -> new LatestResults(channel.label(), stream.spectrumBins(), latestFits))
            .toList();
    motifs = new ArrayList<>(Collections.nCopies(latest.size(), List.of()));
    Optional<StreamControls.Transport> replay = controls.transport();
    live = replay.isEmpty();
    history =
        new StreamHistory(
            stream, replay.map(StreamControls.Transport::durationS).orElse(Double.NaN));
    samples = new StreamSamples(stream);
  }

  @Override
  public synchronized void status(StreamStatus status) {
    freshness.told(status);
    if (status.state() == StreamStatus.State.DOWN) {
      restart(freshness.timeS());
    }
  }

  @Override
  public synchronized void samples(double startS, double[][] uv, int count) {
    samples.add(startS, uv, count);
    freshness.heard(startS + count / description.rateHz());
  }

  @Override
  public void leftOut(int channel, double fromS, double toS, Quality reason) {
    samples.leftOut(channel, fromS, toS, reason);
  }

  @Override
  public synchronized void bedside(Frame<BedsideEstimate> frame) {
    for (int channel = 0; channel < latest.size(); channel++) {
      latest.get(channel).set(frame.channels.get(channel));
    }
    history.addBedside(frame);
    freshness.bedside.arrived(frame.timeS);
  }

  @Override
  public synchronized void windows(Frame<WindowEstimate> frame) {
    latestFits.at(0);
    for (int channel = 0; channel < latest.size(); channel++) {
      latest.get(channel).set(frame.timeS, frame.channels.get(channel));
    }
    history.addWindows(frame);
    freshness.windows.arrived(frame.timeS);
  }

  @Override
  public synchronized void readouts(Frame<ReadoutEstimate> frame) {
    for (int channel = 0; channel < latest.size(); channel++) {
      latest.get(channel).set(frame.timeS, frame.channels.get(channel));
    }
    history.addReadouts(frame);
    freshness.readouts.arrived(frame.timeS);
    if (live) {
      clock.heard(frame.timeS);
    }
  }

  @Override
  public synchronized void motifs(int channel, List<Motif> found) {
    motifs.set(channel, List.copyOf(found));
  }

  @Override
  public synchronized void marker(Marker marker) {
    events.add(marker);
  }

  @Override
  public synchronized void gap(double timeS, double durationS) {
    events.addGap(timeS, durationS);
    restart(timeS + durationS);
  }

  @Override
  public synchronized void jumped(double timeS) {
    restart(timeS);
    history.clear();
    samples.clear();
    events.clear();
    task = new TaskMap(List.of());
    longRange = List.of();
  }

  private void restart(double timeS) {
    freshness.restart(timeS);
    latest.forEach(LatestResults::clear);
  }

  @Override
  public synchronized void measuredRate(double rateHz) {
    measuredRateHz = rateHz;
  }

  @Override
  public synchronized void task(TaskMap map) {
    task = map;
  }

  @Override
  public synchronized void longRange(List<LongRangeMeasure> measures) {
    longRange = List.copyOf(measures);
  }

  @Override
  public synchronized void warning(String text) {
    events.addWarning(text);
  }

  @Override
  public synchronized void recorderFault(String text) {
    recorderFault = text;
  }

  @Override
  public synchronized void close() {
    freshness.depart();
  }

  @Override
  public synchronized List<TierRows> rowsAfter(double timeS) {
    return history.rowsAfter(timeS);
  }

  @Override
  public synchronized void restore(List<TierRows> saved, double endS) {
    history.restore(saved);
    restart(endS);
  }

  @Override
  public synchronized void startedAt(Temporal start) {
    clock.set(start);
  }

  @Override
  public void lookBackIn(Lookback stored) {
    samples.lookBackIn(stored);
  }

  synchronized double timeS() {
    return freshness.timeS();
  }

  synchronized List<Marker> actions() {
    return events.actions();
  }

  synchronized boolean departed() {
    return freshness.departed();
  }

  synchronized boolean isUp() {
    return freshness.status().state() == StreamStatus.State.UP && freshness.windows.isCurrent();
  }

  StreamSummary summary() {
    return summary(
        controls
            .transport()
            .map(t -> new StreamSummary.Replay(t.speed(), t.durationS()))
            .orElse(null));
  }

  private synchronized StreamSummary summary(StreamSummary.@Nullable Replay replay) {
    StreamStatus status = freshness.status();
    boolean windows = freshness.windows.isCurrent();
    boolean readouts = freshness.readouts.isCurrent();
    boolean bedside = freshness.bedside.isCurrent();
    Fit scratch = new Fit();
    double[] shares =
        latest.stream()
            .mapToDouble(LatestResults::calibrated)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return new StreamSummary(
        id,
        description.name(),
        status.state().word(),
        status.detail(),
        freshness.timeS(),
        clock.start(),
        description.rateHz(),
        windows ? measuredRateHz : Double.NaN,
        readouts && shares.length > 0 ? shares[shares.length / 2] : Double.NaN,
        events.warnings(),
        recorderFault,
        controls.patient().map(StreamControls.Patient::resumed).orElse(""),
        controls.patient().isPresent(),
        replay,
        latest.stream()
            .map(channel -> channel.reading(windows, readouts, bedside, scratch))
            .toList());
  }

  /** Null where the channel has no current spectrum. */
  @Nullable WindowSpectrum spectrum(int channel) {
    Supplier<WindowSpectrum> copied;
    synchronized (this) {
      copied = freshness.windows.isCurrent() ? latest.get(channel).spectrum() : null;
    }
    return copied == null ? null : copied.get();
  }

  /** Null where no samples are arriving. */
  synchronized @Nullable Trace trace(int channel) {
    return freshness.status().state() == StreamStatus.State.DOWN ? null : samples.trace(channel);
  }

  synchronized Map<String, Object> trend(int channel, double spanS) {
    double fromS = freshness.timeS() - spanS;
    Map<String, Object> trend = history.tables(channel, fromS);
    trend.put("end_s", freshness.timeS());
    trend.put("events", events.between(fromS, Double.POSITIVE_INFINITY));
    return trend;
  }

  synchronized List<RecentEvents.Event> events(double fromS, double toS) {
    return events.between(fromS, toS);
  }

  Map<String, Object> panorama(double fromS, double toS, int columns) {
    Panorama copied;
    synchronized (this) {
      copied = history.panorama(fromS, toS, columns);
    }
    return Map.of(
        "lines", copied.lines(), "heatmaps", copied.heatmaps(), "events", events(fromS, toS));
  }

  synchronized Spectrogram.Image spectrogram(int channel, double spanS) {
    return history.spectrogram(channel, freshness.timeS() - spanS);
  }

  synchronized float[][] sketch(String measure, double spanS) {
    double fromS = Math.max(0, freshness.timeS() - spanS);
    return history.sketch(measure, fromS, Math.max(SHORTEST_SKETCH_S, freshness.timeS()));
  }

  synchronized List<Motif> motifsOf(int channel) {
    return motifs.get(channel);
  }

  synchronized TaskMap taskMap() {
    return task;
  }

  synchronized List<LongRangeMeasure> longRangeMeasures() {
    return longRange;
  }
}
