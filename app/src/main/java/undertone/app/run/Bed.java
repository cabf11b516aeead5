package undertone.app.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undertone.app.cluster.ShownName;
import undertone.app.faults.FileFaults;
import undertone.app.pipeline.Ending;
import undertone.app.pipeline.RunningStream;
import undertone.app.pipeline.StoredSamples;
import undertone.app.pipeline.StreamJob;
import undertone.app.resume.MemoryFolder;
import undertone.app.resume.Resumption;
import undertone.app.resume.StreamMemory;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.slices.Calibrations;
import undertone.app.stored.CalibrationFile;
import undertone.dashboards.StreamControls;
import undertone.dashboards.alarms.StreamAlarms;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Bins;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.StreamStatus;
import undertone.streams.SampleSource;
import undertone.streams.SignalInfo;
import undertone.streams.recorder.RecordedFolder;

/**
 * One patient's stream in a monitor. It has a page, alarms and metrics whether or not the stream is
 * connected, and keeps its past from one analysis to the next. For the thread that watches it.
 */
final class Bed implements StreamControls.Patient, AutoCloseable {
  private static final StreamStatus WAITING = new StreamStatus(StreamStatus.State.WAITING, "");

  final String name;

  /** Null where nothing is recorded. */
  final @Nullable Path recording;

  private final Session session;
  private final Layers layers;
  private final ShownName shownName;
  private final StreamMemory memory;
  private final @Nullable MemoryFolder folder;
  private StreamDescription stream;

  /** How it was last analysed; null until it has been heard, in this run or an earlier one. */
  private @Nullable Plan lastPlan;

  /** What shows the stream now, and whether that is an analysis. */
  private List<ResultListener> shown = List.of();

  private boolean analysed;
  private boolean hasRun;

  /** Once it may be, a calibration that was given for the run no longer holds. */
  private boolean anotherPerson;

  private volatile @Nullable RunningStream running;
  private volatile String resumed = "";
  private volatile boolean discharged;

  Bed(Session session, Layers layers, String name, @Nullable Path recording) {
    this.session = session;
    this.layers = layers;
    this.name = name;
    this.recording = recording;
    memory = new StreamMemory(session.alarms());
    shownName = session.newName();
    stream = unheard(shownName.whileAwaited(name), List.of());
    folder =
        recording == null
            ? null
            : new MemoryFolder(recording, name, memory, session.alarms(), session.writer()::report);
  }

  /** Shows the stream as awaited, with all that its folder holds. */
  void open() {
    if (folder == null) {
      showAbsent();
      return;
    }
    try {
      resume(folder.resume());
    } catch (IOException fault) {
      throw new BadInputException(
          "cannot resume from %s (%s): mend that, or --record into another folder"
              .formatted(recording, FileFaults.cause(fault)),
          fault);
    }
    folder.keepSaving();
  }

  private void resume(Resumption past) throws IOException {
    say(past.sentence());
    Optional<StreamDescription> last = past.lastSignal().flatMap(this::describe);
    boolean unchanged = last.isEmpty() || meet(last.get(), null);
    stream = last.orElse(unheard(name, memory.labels())).named(stream.name());
    StreamPage page = addPage(null);
    StreamAlarms alarms = showAbsent(page);
    if (last.isPresent()) {
      past.readTables(stream, page, alarms, unchanged);
    }
    alarms.announceResumed();
  }

  private Optional<StreamDescription> describe(SignalInfo signal) {
    try {
      lastPlan = plan(signal);
      return Optional.of(lastPlan.description());
    } catch (BadInputException unsuited) {
      return Optional.empty(); // If it comes so again, it is refused then.
    }
  }

  private Plan plan(SignalInfo signal) {
    return Planner.plan(layers, signal, name, Planner.Spectra.FOR_THE_PAGE);
  }

  private static StreamDescription unheard(String name, List<String> labels) {
    List<StreamDescription.Channel> channels = new ArrayList<>();
    labels.forEach(
        label -> channels.add(StreamDescription.Channel.unplaced(label, channels.size())));
    Bins none = new Bins(1, 0, 1);
    return new StreamDescription(
        name, Double.NaN, channels, 0, 1, 1, 1, 1, 1, 1, 1, none, none, Map.of());
  }

  /** False where the stream is not as it last was. */
  private boolean meet(StreamDescription now, @Nullable String sourceId) {
    List<String> changes = memory.meet(now, sourceId);
    if (!changes.isEmpty()) {
      resumed = hasRun ? "" : resumed;
      changes.forEach(this::say);
      Optional.ofNullable(folder).ifPresent(MemoryFolder::forgetCalibration);
    }
    return changes.isEmpty();
  }

  private void say(String sentence) {
    if (!sentence.isEmpty()) {
      resumed = (resumed + " " + sentence).strip();
      session.console().say(name + ": " + sentence);
    }
  }

  /** Shows it as lost, for a reason. */
  void down(String why) {
    if (analysed) {
      showAbsent();
    }
    StreamStatus status = new StreamStatus(StreamStatus.State.DOWN, why);
    shown.forEach(listener -> listener.status(status));
  }

  /** Its recorded past can be read whether or not it is connected. */
  private StreamPage addPage(@Nullable RunningStream analysis) {
    StreamPage page = session.dashboard().add(stream, new BedControls(analysis, this));
    if (lastPlan != null) {
      page.lookBackIn(
          recording == null
              ? StoredSamples.none(lastPlan)
              : StoredSamples.in(
                  lastPlan,
                  new RecordedFolder(recording, name),
                  () -> Optional.ofNullable(memory.zero())));
    }
    return page;
  }

  private void showAbsent() {
    showAbsent(addPage(null));
  }

  private StreamAlarms showAbsent(StreamPage page) {
    StreamAlarms alarms = memory.show(stream, page);
    shown = List.of(page, alarms, session.metrics().add(stream));
    shown.forEach(listener -> listener.status(WAITING));
    analysed = false;
    return alarms;
  }

  /** Analyses a source until it changes or ends, the run is stopped, or the patient is changed. */
  Ending analyse(SampleSource source, Runnable begun) {
    Plan plan = plan(source.info());
    anotherPerson |= hasRun && memory.isAnotherDevice(source.sourceId());
    Map<Integer, Calibration> loaded = anotherPerson ? Map.of() : CalibrationFile.load(plan);
    meet(plan.description(), source.sourceId());
    if (loaded.isEmpty() && folder != null) {
      loaded = folder.calibrations(plan);
    }
    hasRun = true;
    begun.run();
    return session.watch(
        memory.continued(source),
        plan,
        shownName,
        loaded,
        StreamJob.Pace.LIVE,
        Optional.empty(),
        this::display,
        recording);
  }

  /** Its page and alarms outlast the analysis, until the next ones take their place. */
  private List<ResultListener> display(
      Plan plan, RunningStream analysis, Calibrations calibrations, Closer closer) {
    if (!plan.description().name().equals(stream.name())) {
      shown.forEach(ResultListener::close); // A cluster has given it another name.
    }
    stream = plan.description();
    lastPlan = plan;
    StreamPage page = addPage(analysis);
    shown = List.of(page, memory.show(stream, page));
    analysed = true;
    running = analysis;
    if (discharged) {
      analysis.stop();
    }
    List<ResultListener> listeners = new ArrayList<>(List.of(memory.follow(page)));
    listeners.addAll(shown);
    if (folder != null) {
      listeners.add(folder.follow(plan, calibrations));
    }
    return listeners;
  }

  void forNewPatient() {
    anotherPerson = true;
    session
        .console()
        .say(
            name
                + ": started afresh for a new patient"
                + (recording == null ? "" : ", in " + recording));
  }

  @Override
  public String resumed() {
    return resumed;
  }

  @Override
  public void discharge() {
    discharged = true;
    Optional.ofNullable(running).ifPresent(RunningStream::stop);
  }

  boolean isDischarged() {
    return discharged;
  }

  /** Takes it off the page. What it has saved stays. */
  void vacate() {
    Optional.ofNullable(folder).ifPresent(MemoryFolder::close);
    session.alarms().forget(stream.name());
    shown.forEach(ResultListener::close);
    shownName.close();
  }

  @Override
  public void close() {
    Optional.ofNullable(folder).ifPresent(MemoryFolder::close);
    shownName.close();
  }
}
