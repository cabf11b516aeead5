package undertone.app.run;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import undertone.app.faults.RunFailedException;
import undertone.app.pipeline.Offline;
import undertone.app.pipeline.RunningStream;
import undertone.app.pipeline.StreamJob;
import undertone.app.run.SignalPlans.Signal;
import undertone.app.settings.Plan;
import undertone.app.settings.Settings;
import undertone.app.slices.Calibrations;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.PictureFiles;
import undertone.app.stored.ResultTables;
import undertone.app.stored.SettingsUsed;
import undertone.app.stored.StagedFolder;
import undertone.app.stored.SummaryTable;
import undertone.dashboards.report.Report;
import undertone.spectra.BadInputException;
import undertone.spectra.results.ResultListener;
import undertone.spectra.summary.ConditionFit;
import undertone.spectra.summary.ConditionSpans;
import undertone.streams.Recording;
import undertone.streams.bids.BidsEntities;
import undertone.streams.replay.Replay;
import undertone.streams.storage.FileNames;

/** The job of {@code analyze}: a recording's signals, one after another, into one folder. */
public final class Analysis {
  private final Path file;
  private final Recording recording;
  private final List<Signal> signals;
  private final Consumer<String> warn;
  private final List<Report> reports = new ArrayList<>();
  private final CalibrationFile calibrationFile = new CalibrationFile();
  private final QualityCounts tally;

  public Analysis(Path file, Recording recording, List<Signal> signals, Consumer<String> warn) {
    this.file = file;
    this.recording = recording;
    this.signals = signals;
    this.warn = warn;
    tally = new QualityCounts(warn);
  }

  /** Analyses this recording alone. Writes all the results, or none. */
  public void writeTo(Path out, Console console) {
    BadInputException refusal =
        ConditionSummary.refusal(
            signals.get(0).plan().settings(),
            ConditionSpans.labels(recording.markers(signals.get(0).index())));
    if (refusal != null) {
      throw refusal;
    }
    try (Stopper stopper = new Stopper();
        StagedFolder folder = new StagedFolder(out)) {
      try (Progress progress = new Progress(console, SignalPlans.durationS(signals))) {
        fill(folder, FileNames.stem(file), stopper, progress.part());
      }
      folder.commit();
    }
    console.result(tally.summary() + ". See " + out.resolve("report.html"));
  }

  /**
   * Stages all the results, and returns the first signal's rows of the summary.
   *
   * @param name the recording's, in the summary
   */
  public List<ConditionFit> fill(
      StagedFolder folder, String name, Stopper stopper, Progress.Part progress) {
    SummaryTable table = new SummaryTable(folder, name, BidsEntities.of(file));
    List<List<ConditionFit>> fits = new ArrayList<>();
    double earlierS = 0;
    for (Signal signal : signals) {
      ResultListener bar = progress.after(earlierS, signal.plan().spec().rateHz());
      fits.add(analyse(stopper, signal, folder, bar));
      table.add(tableLabels(signal.plan()), fits.get(fits.size() - 1));
      earlierS += signal.durationS();
    }
    tally.warnIfUnusable(
        fits.stream().flatMap(List::stream).anyMatch(fit -> fit.quality().hasValues()));
    folder.put("report.html", report(String.valueOf(file.getFileName())));
    folder.put(CalibrationFile.NAME, calibrationFile.bytes());
    folder.put(
        SettingsUsed.NAME, SettingsUsed.ofAnalysis(signals.stream().map(Signal::plan).toList()));
    return fits.get(0);
  }

  private List<ConditionFit> analyse(
      Stopper stopper, Signal signal, StagedFolder folder, ResultListener progress) {
    Plan plan = signal.plan();
    Report report = new Report(plan.description());
    reports.add(report);
    recording.warnings().forEach(report::warning);
    Consumer<String> notify = warn.andThen(report::warning);
    report.picture(PictureFiles.load(plan, notify));
    ConditionSummary summary =
        new ConditionSummary(plan, recording.markers(signal.index()), signal.durationS(), notify);
    Calibrations calibrations = new Calibrations(signal.loaded());
    if (signal.loaded().isEmpty()
        && signal.durationS() < plan.spec().calibrateS() + plan.spec().readoutS()) {
      notify.accept(
          "the recording (%s s) is shorter than the calibration (%s s), so all of it is the baseline of broadband_db"
              .formatted(
                  Settings.plain(signal.durationS()), Settings.plain(plan.spec().calibrateS())));
      run(stopper, signal, calibrations, StreamJob.Pace.CALIBRATION_ONLY, List.of());
      calibrations = new Calibrations(calibrations.all());
    }
    try (ResultTables tables = new ResultTables(folder, tableLabels(plan))) {
      run(
          stopper,
          signal,
          calibrations,
          StreamJob.Pace.OFFLINE,
          List.of(tables, report, tally, summary, progress));
    }
    calibrationFile.add(plan, calibrations.all());
    List<ConditionFit> fits = summary.finish(reports.size() == 1);
    report.conditions(fits);
    return fits;
  }

  private void run(
      Stopper stopper,
      Signal signal,
      Calibrations calibrations,
      StreamJob.Pace pace,
      List<ResultListener> listeners) {
    try (Replay source = new Replay(recording, signal.index(), Double.POSITIVE_INFINITY, false)) {
      RunningStream stream = new RunningStream(signal.plan().labels(), Optional.empty());
      Runnable uncover = stopper.cover(stream);
      try {
        Offline.run(new StreamJob(source, signal.plan(), calibrations, pace, listeners), stream);
      } finally {
        uncover.run();
      }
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
