package undertone.app.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undertone.app.cluster.ClusterSettings;
import undertone.app.cluster.ShownName;
import undertone.app.faults.FileFaults;
import undertone.app.pipeline.Ending;
import undertone.app.pipeline.Engine;
import undertone.app.pipeline.LocalWorkers;
import undertone.app.pipeline.RunningStream;
import undertone.app.pipeline.StoredSamples;
import undertone.app.pipeline.StreamJob;
import undertone.app.settings.AlarmSettingsReader;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.Plan;
import undertone.app.settings.ServerSettingsReader;
import undertone.app.settings.Settings;
import undertone.app.slices.Calibrations;
import undertone.app.stored.BackgroundWriter;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.LiveFolder;
import undertone.app.stored.LiveResults;
import undertone.app.stored.PictureFiles;
import undertone.app.stored.ResultTables;
import undertone.dashboards.StreamControls.Transport;
import undertone.dashboards.alarms.AlarmSettings;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.metrics.Metrics;
import undertone.dashboards.web.Dashboard;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.ResultListener;
import undertone.streams.SampleSource;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.ResultOutlet;

/** What the streams of a live run share: the actors, the dashboard and the way to stop. */
public final class Session implements AutoCloseable {
  private static final long TABLE_PART_BYTES = 256L << 20;
  private static final long TABLE_QUEUE_BYTES = 32L << 20;

  private final Closer closer = new Closer();
  private final Stopper stopper = new Stopper();
  private final BackgroundWriter writer = new BackgroundWriter();
  private final Settings settings;
  private final Outputs outputs;
  private final Console console;
  private final Alarms alarms;
  private final Metrics metrics;
  private final Dashboard dashboard;
  private final Engine engine;
  private final @Nullable ClusterMembership cluster;
  private final @Nullable CalibrationSaver saver;
  private final Losses losses = new Losses();
  private @Nullable Lsl lsl;

  /** Starts the dashboard, and prints its address. */
  public Session(Settings settings, Outputs outputs, Console console) {
    this.settings = settings;
    this.outputs = outputs;
    this.console = console;
    closer.add(stopper::close);
    closer.add(writer::close);
    Path calibrationFile = outputs.calibrationFile();
    saver = calibrationFile == null ? null : new CalibrationSaver(() -> calibrationFile, writer);
    try {
      CalibrationFile.check(settings);
      PictureFiles.check(settings);
      ClusterSettings place = ClusterSettings.read(settings, System.getenv());
      if (outputs.publish()) {
        lsl();
      }
      AlarmSettings limits = AlarmSettingsReader.read(settings);
      alarms = new Alarms(limits);
      closer.add(alarms::close);
      watchDisk(limits.diskLowS());
      metrics = new Metrics(alarms);
      closer.add(metrics::close);
      dashboard =
          Dashboard.start(
              ServerSettingsReader.read(settings), metrics, alarms, new ModelOverlays());
      closer.add(dashboard::close);
      cluster =
          place == null ? null : new ClusterMembership(place, dashboard, alarms, metrics, console);
      if (cluster != null) {
        closer.add(cluster::close);
      }
      engine = new Engine(cluster == null ? new LocalWorkers() : cluster.workers());
      closer.add(engine::close);
    } catch (RuntimeException fault) {
      closer.close();
      throw fault;
    }
    console.result("Dashboard: " + dashboard.url());
    console.say("Research software, not a medical device. Ctrl-C stops it.");
  }

  private void watchDisk(double leastS) {
    Path folder = outputs.recordFolder();
    if (folder != null && leastS > 0) {
      closer.add(
          new DiskWatch(folder, leastS, text -> alarms.fault("", AlarmSettings.DISK_LOW, text))
                  .start()
              ::close);
    }
  }

  public Stopper stopper() {
    return stopper;
  }

  public Console console() {
    return console;
  }

  private synchronized Lsl lsl() {
    if (lsl == null) {
      lsl = Lsl.load(LslSettingsReader.read(settings));
      closer.add(lsl::close);
    }
    return lsl;
  }

  Dashboard dashboard() {
    return dashboard;
  }

  Alarms alarms() {
    return alarms;
  }

  Metrics metrics() {
    return metrics;
  }

  ShownName newName() {
    return cluster == null ? ShownName.ALONE : cluster.newName();
  }

  BackgroundWriter writer() {
    return writer;
  }

  /** Makes the run fail at its end, unless the sentence is empty. */
  void lost(String stream, String sentence) {
    if (!sentence.isEmpty()) {
      losses.ask(stream, () -> sentence);
    }
  }

  /** Analyses and publishes a source until it ends or the run is stopped. */
  public Ending watch(
      SampleSource source,
      Plan planned,
      Map<Integer, Calibration> loaded,
      StreamJob.Pace pace,
      Optional<Transport> transport) {
    StreamDisplay display =
        (plan, running, calibrations, stream) -> {
          StreamPage page = dashboard.add(plan.description(), running);
          page.lookBackIn(
              source
                  .stored()
                  .map(stored -> StoredSamples.of(plan, stored))
                  .orElse(StoredSamples.none(plan)));
          source
              .stored()
              .flatMap(stored -> stored.recording().start(stored.signal()))
              .ifPresent(page::startedAt);
          List<ResultListener> shown = List.of(page, alarms.add(plan.description()));
          shown.forEach(listener -> stream.add(listener::close));
          return shown;
        };
    try (ShownName name = newName()) {
      return watch(source, planned, name, loaded, pace, transport, display, outputs.recordFolder());
    }
  }

  /** Likewise, on a display of the caller's, and with its tables in a recording's folder. */
  Ending watch(
      SampleSource source,
      Plan planned,
      ShownName name,
      Map<Integer, Calibration> loaded,
      StreamJob.Pace pace,
      Optional<Transport> transport,
      StreamDisplay display,
      @Nullable Path recording) {
    Calibrations calibrations = new Calibrations(loaded);
    RunningStream running = new RunningStream(planned.labels(), transport);
    List<ResultListener> listeners = new ArrayList<>();
    try (Closer stream = new Closer()) {
      stream.add(stopper.cover(running));
      Plan plan = planned.named(name.onceConnected(planned.description().name()));
      showPicture(plan);
      List<ResultListener> shown = List.of();
      try {
        if (outputs.publish()) {
          // First: another program may be closing a loop on it.
          listeners.add(new ResultOutlet(lsl(), plan.description()));
        }
        console.sayOnce(plan.outline());
        listeners.add(console.listener(plan.description().name()));
        shown = display.open(plan, running, calibrations, stream);
        listeners.addAll(shown);
        if (cluster != null) {
          listeners.add(cluster.offer(plan, running));
        }
        if (saver != null) {
          listeners.add(saver.add(plan, calibrations));
        }
        if (recording != null) {
          addTables(recording, planned, calibrations, listeners, stream);
        }
        // Last, since it times the others.
        listeners.add(metrics.add(plan.description()));
      } finally {
        for (ResultListener listener : listeners) {
          if (!shown.contains(listener)) {
            stream.add(listener::close);
          }
        }
      }
      engine.start(
          new StreamJob(new WriterWatch(source, writer), plan, calibrations, pace, listeners),
          running);
      return running.await();
    }
  }

  /** A picture that has gone since the start is no reason to stop the analysis. */
  private void showPicture(Plan plan) {
    try {
      dashboard.picture(plan.description().name(), PictureFiles.load(plan, console::warn));
    } catch (BadInputException fault) {
      console.warn("the task map has no picture: " + fault.getMessage());
    }
  }

  private void addTables(
      Path recording,
      Plan plan,
      Calibrations calibrations,
      List<ResultListener> listeners,
      Closer stream) {
    String name = plan.description().name();
    LiveResults results = new LiveResults(recording, plan, outputs.severalStreams());
    try {
      console.say(name + ": recording, with its tables in " + results.folder());
    } catch (IOException fault) {
      writer.report(FileFaults.cause(fault)); // The rows wait, and it is tried again.
    }
    LiveFolder folder =
        new LiveFolder(
            results::folder,
            writer,
            TABLE_PART_BYTES,
            TABLE_QUEUE_BYTES,
            text -> console.warn(name + ": " + text));
    stream.add(folder::close);
    losses.ask(name, folder::loss);
    listeners.add(new ResultTables(folder, plan.labels()));
    listeners.add(
        new CalibrationSaver(() -> results.folder().resolve(CalibrationFile.NAME), writer)
            .add(plan, calibrations));
  }

  /** Fails, once all is closed, where the disk did not take everything. */
  @Override
  public void close() {
    closer.close();
    losses.check();
  }
}
