package undertone.app.run;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import undertone.app.faults.RunFailedException;
import undertone.app.pipeline.Calibrations;
import undertone.app.pipeline.Engine;
import undertone.app.pipeline.RunningStream;
import undertone.app.pipeline.StreamJob;
import undertone.app.run.SignalPlans.Signal;
import undertone.app.settings.Plan;
import undertone.app.settings.Settings;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.ResultTables;
import undertone.app.stored.SettingsUsed;
import undertone.app.stored.StagedFolder;
import undertone.dashboards.report.Report;
import undertone.spectra.BadInputException;
import undertone.spectra.results.ResultListener;
import undertone.streams.Recording;
import undertone.streams.replay.Replay;

/** The job of {@code analyze}: a recording's signals, one after another, into one folder. */
public final class Analysis {
  private final Recording recording;
  private final List<Signal> signals;
  private final Console console;
  private final List<Report> reports = new ArrayList<>();
  private final CalibrationFile calibrationFile = new CalibrationFile();
  private final QualityCounts tally;
  private final Stopper stopper = new Stopper();

  public Analysis(Recording recording, List<Signal> signals, Console console) {
    this.recording = recording;
    this.signals = signals;
    this.console = console;
    tally = new QualityCounts(console);
  }

  /** Writes all the results, or none. */
  public void writeTo(Path out, String title) {

    try (stopper;
        StagedFolder folder = new StagedFolder(out)) {
      analyseAll(folder);
      if (tally.windows() == 0) {
        throw new BadInputException(
            "the recording is too short between its gaps: no stretch fills a window of %s s. Set a shorter --window"
                .formatted(Settings.plain(signals.get(0).plan().description().windowS())));
      }
      folder.put("report.html", report(title));
      folder.put(CalibrationFile.NAME, calibrationFile.bytes());
      folder.put(
          SettingsUsed.NAME, SettingsUsed.ofAnalysis(signals.stream().map(Signal::plan).toList()));
      folder.commit();
    }
    tally.summarise(out);
  }

  private void analyseAll(StagedFolder folder) {
    try (Engine engine = new Engine();
        Progress progress =
            new Progress(console, signals.stream().mapToDouble(Signal::durationS).sum())) {
      double earlierS = 0;
      for (Signal signal : signals) {
        analyse(engine, signal, folder, progress.after(earlierS, signal.plan().spec().rateHz()));
        earlierS += signal.durationS();
      }
    }
  }

  private void analyse(Engine engine, Signal signal, StagedFolder folder, ResultListener progress) {
    Plan plan = signal.plan();
    Report report = new Report(plan.description());
    reports.add(report);
    recording.warnings().forEach(report::warning);
    Calibrations calibrations = new Calibrations(signal.loaded());
    if (signal.loaded().isEmpty()
        && signal.durationS() < plan.spec().calibrateS() + plan.spec().readoutS()) {
      String notice =
          "the recording (%s s) is shorter than the calibration (%s s), so all of it is the baseline of broadband_db"
              .formatted(
                  Settings.plain(signal.durationS()), Settings.plain(plan.spec().calibrateS()));
      console.warn(notice);
      report.warning(notice);
      run(engine, signal, calibrations, StreamJob.Pace.CALIBRATION_ONLY, List.of());
      calibrations = new Calibrations(calibrations.all());
    }
    try (ResultTables tables = new ResultTables(folder, tableLabels(plan))) {
      run(
          engine,
          signal,
          calibrations,
          StreamJob.Pace.OFFLINE,
          List.of(tables, report, tally, progress));
    }
    calibrationFile.add(plan, calibrations.all());
  }

  private void run(
      Engine engine,
      Signal signal,
      Calibrations calibrations,
      StreamJob.Pace pace,
      List<ResultListener> listeners) {
    try (Replay source = new Replay(recording, signal.index(), Double.POSITIVE_INFINITY, false)) {
      RunningStream stream = new RunningStream(signal.plan().labels(), Optional.empty());
      Runnable uncover = stopper.cover(stream);
      engine.start(new StreamJob(source, signal.plan(), calibrations, pace, listeners), stream);
      stream.await();
      uncover.run();
    }
    if (stopper.stopping()) {
      throw new RunFailedException("stopped before the end, so no results were written");
    }
  }

  /** Signals share the tables, so a label that two of them use gets its signal's name. */
  private List<String> tableLabels(Plan plan) {
    return plan.labels().stream()
        .map(
            label ->
                signals.stream().filter(other -> other.plan().labels().contains(label)).count() > 1
                    ? plan.description().name() + "/" + label
                    : label)
        .toList();
  }

  private byte[] report(String title) {
    StringWriter html = new StringWriter();
    try {
      Report.write(title, reports, html);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return html.toString().getBytes(StandardCharsets.UTF_8);
  }
}
