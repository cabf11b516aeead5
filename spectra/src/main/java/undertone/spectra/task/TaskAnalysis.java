package undertone.spectra.task;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.decoupling.Decomposition;
import undertone.spectra.decoupling.Decoupler;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Marker;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.TaskMap;
import undertone.spectra.signal.WindowGrid;

/**
 * One stream's contrasts, from its short spectra and markers. It needs no calibration, and the same
 * spectra and markers give the same map whenever the markers arrive, up to 30 s late.
 */
public final class TaskAnalysis implements ResultListener {
  /** Maps come at most this often, in sample time. */
  private static final double MAP_EVERY_S = 0.25;

  /** They are also a second apart for each so many trials times channels times contrasts. */
  private static final double WORK_A_SECOND = 200_000;

  private final TaskSettings settings;
  private final int channels;
  private final ReadoutSettings.Method method;

  /** Readouts that follow the last one taken more closely than this are passed over. */
  private final double leastStepS;

  private final PooledBands bands;
  private final Decoupler decoupler;
  private final TrialTiming timing;
  private final Conditions conditions;
  private final Set<String> warned = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private RecentSpectra history;
  private Trials trials;
  private boolean changed;
  private double nextMapS;

  /** Refuses an epoch that the readout is too long for. */
  public TaskAnalysis(TaskSettings settings, StreamDescription stream, ReadoutSettings readout) {
    this.settings = settings;
    channels = settings.contrasts().isEmpty() ? 0 : stream.channels().size();
    method = readout.method();
    bands = new PooledBands(readout.bins(), readout.fit().mains());
    WindowGrid grid = readout.contrastGrid();
    leastStepS = (grid.hopSamples() - readout.grid().hopSamples() / 2.0) / stream.rateHz();
    decoupler = new Decoupler(bands, readout.fit(), grid, stream.rateHz());
    timing =
        TrialTiming.of(
            settings, grid.lengthSamples() / stream.rateHz(), grid.hopSamples() / stream.rateHz());
    double epochS = settings.epochToS() - settings.epochFromS();
    if (timing.tooShort(epochS)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "an epoch of %.3g s is too short for a readout of %.3g s:"
                  + " lengthen --epoch to %.3g s, or shorten --readout",
              epochS,
              timing.readoutS(),
              timing.shortestSpanS()));
    }
    conditions = new Conditions(settings);
    start();
  }

  private void start() {
    history = new RecentSpectra(bands, decoupler, method, channels);
    trials =
        new Trials(
            settings,
            new Trial.Common(history, timing, decoupler, Math.max(1, channels), bands.count()));
    changed = true;
    nextMapS = Double.NEGATIVE_INFINITY;
  }

  @Override
  public void readouts(Frame<ReadoutEstimate> frame) {
    double centreS = frame.timeS - timing.readoutS() / 2;
    if (channels == 0 || Math.abs(centreS - history.newestS()) < leastStepS) {
      return;
    }
    history.add(centreS, frame.channels);
    changed |= trials.update(false);
    trials.retire();
    if (trials.limitReached() > 0) {
      warnOnce("Contrasts keep " + trials.limitReached() + " trials; the oldest are now left out.");
    }
  }

  @Override
  public void marker(Marker marker) {
    if (marker.kind() != Marker.Kind.EVENT || !Double.isFinite(marker.timeS())) {
      return;
    }
    String label = TaskSettings.tidy(marker.label());
    // A new label changes the notes, which list those present.
    changed |= conditions.see(label);
    if (channels == 0) {
      return;
    }
    if (conditions.tooMany()) {
      warnOnce(
          "A contrast with * takes the first "
              + TaskSettings.MAX_CONTRASTS
              + " labels only: name those that you want.");
    }
    if (trials.tooLate(marker)) {
      warnOnce(
          "Markers that arrive more than "
              + Trials.LATEST_MARKER_S
              + " s after their time are left out of the contrasts: check the sender's clock.");
    } else if (trials.full()) {
      warnOnce("Too many markers lie ahead of the signal; the rest are left out of the contrasts.");
    } else {
      trials.add(marker, label, conditions.pairs());
      changed |= trials.update(false);
    }
  }

  @Override
  public void gap(double timeS, double durationS) {
    if (channels > 0) {
      trials.gap(timeS, durationS);
    }
  }

  @Override
  public void jumped(double timeS) {
    start();
  }

  /** A new map where a trial or a label has come since the last one, and at first; else null. */
  public @Nullable TaskMap poll() {
    if (channels == 0 || !changed || history.newestS() < nextMapS) {
      return null;
    }
    changed = false;
    TaskMap map = map(history::latest);
    if (map.contrasts().stream().anyMatch(c -> c.trialsA() > 0 && c.trialsB() > 0)) {
      double work = map.contrasts().stream().mapToInt(c -> c.trialsA() + c.trialsB()).sum();
      nextMapS = history.newestS() + Math.max(MAP_EVERY_S, work * channels / WORK_A_SECOND);
    }
    return map;
  }

  /** The map at the end of a recording, in which trials that the end cuts short count too. */
  public TaskMap finish() {
    trials.update(true);
    return map(history::solve);
  }

  /** The labels of the events so far, sorted; the first 200 of them. */
  public List<String> labelsSeen() {
    return conditions.seen();
  }

  /** For the first contrast that names a marker not seen so far, says so and lists those seen. */
  public @Nullable String unknownMarker() {
    return conditions.pairs().stream()
        .map(conditions::unknown)
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(null);
  }

  /** Sentences for the user that have arisen since the last call. Each comes once. */
  public List<String> drainWarnings() {
    List<String> drained = List.copyOf(warnings);
    warnings.clear();
    return drained;
  }

  private void warnOnce(String text) {
    if (warned.add(text)) {
      warnings.add(text);
    }
  }

  private TaskMap map(IntFunction<@Nullable Decomposition> makeupOf) {
    @Nullable Decomposition[] makeups = new Decomposition[channels];
    for (int channel = 0; channel < channels; channel++) {
      makeups[channel] = makeupOf.apply(channel);
    }
    return new TaskMapper(bands, method, timing, conditions, trials, makeups).map();
  }
}
