package undertone.app.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import undertone.app.run.Analysis;
import undertone.app.run.Progress;
import undertone.app.run.SignalPlans;
import undertone.app.run.SignalPlans.Signal;
import undertone.app.run.Stopper;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.stored.SettingsUsed;
import undertone.app.stored.StagedFolder;
import undertone.dashboards.report.ConditionDigest;
import undertone.dashboards.study.RecordingDigest;
import undertone.spectra.BadInputException;
import undertone.spectra.summary.ConditionFit;
import undertone.spectra.summary.ConditionSpans;
import undertone.spectra.summary.Summariser;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.bids.BidsEntities;
import undertone.streams.files.FileRecording;
import undertone.streams.files.Recordings;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;

/** One recording of a study while it is open, with its signals planned as they would be alone. */
final class PlannedRecording implements AutoCloseable {
  private static final int MOST_WARNINGS = 20;

  /** Beside the spectra: the blocks of samples in flight, and the report's trends and text. */
  private static final long BYTES = 24L << 20;

  private static final long BYTES_PER_CHANNEL = 256L << 10;

  private final Path file;
  private final Study.Options options;
  private final FileRecording recording;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Layers layers;
  private List<Signal> signals = List.of();
  private @Nullable BadInputException contrastRefusal;

  private PlannedRecording(Path file, Study.Options options) {
    this.file = file;
    this.options = options;
    layers = options.layers();
    recording = Recordings.open(file, options.read());
  }

  static PlannedRecording open(Path file, Study.Options options) {
    if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      throw new BadInputException(
          file
              + " is a link to a file that is not here. In a DataLad data set, fetch it with `datalad get`");
    }
    PlannedRecording planned = new PlannedRecording(file, options);
    try {
      planned.plan();
      return planned;
    } catch (RuntimeException refusal) {
      planned.close();
      throw refusal;
    }
  }

  /** A study's resting recordings lack the markers of its task, and are not wrong for that. */
  private void plan() {
    try {
      signals = planWith(layers);
    } catch (BadInputException refusal) {
      if (!layers.chose("contrast")) {
        throw refusal;
      }
      layers = layers.without("contrast");
      signals = planWith(layers);
      contrastRefusal = refusal;
      warn("there is no contrast.csv: " + refusal.getMessage());
    }
  }

  private List<Signal> planWith(Layers chosen) {
    return SignalPlans.plan(
        file, recording, options.stream(), chosen, Planner.Spectra.FOR_A_REPORT, this::warn);
  }

  private void warn(String text) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(text);
    }
  }

  /** Why {@code --contrast} does not apply here; null where it does, or was not given. */
  @Nullable BadInputException contrastRefusal() {
    return contrastRefusal;
  }

  List<String> labels() {
    return ConditionSpans.labels(recording.markers(signals.get(0).index()));
  }

  Surveyed survey(String name) {
    List<FitMethod> methods = signals.stream().map(signal -> FitMethod.of(signal.plan())).toList();
    long bytes = signals.stream().mapToLong(this::bytes).sum();
    return new Surveyed(file, name, SignalPlans.durationS(signals), methods, inputs(), bytes);
  }

  private long bytes(Signal signal) {
    Plan plan = signal.plan();
    long perChannel =
        BYTES_PER_CHANNEL + plan.spec().windows().bytesPerChannel(plan.spec().fitSettings());
    int conditions =
        ConditionSpans.of(
                plan.settings().texts("by"),
                recording.markers(signal.index()),
                plan.task(),
                signal.durationS())
            .size();
    return BYTES
        + plan.labels().size() * perChannel
        + Summariser.bytes(plan.description(), conditions);
  }

  private String inputs() {
    Fingerprint print = new Fingerprint().addProgram().add(file.toAbsolutePath().normalize());
    print.add(options.read().unit()).add(options.read().rateHz()).add(options.stream());
    print.add(SettingsUsed.ofAnalysis(signals.stream().map(Signal::plan).toList()));
    files().forEach(print::addFile);
    for (Signal signal : signals) {
      print.add(recording.signals().get(signal.index())).add(signal.durationS());
      recording.markers(signal.index()).forEach(print::add);
      addFirstSamples(print, signal);
    }
    return print.text();
  }

  /** A header may keep its samples in a file of any name. */
  private void addFirstSamples(Fingerprint print, Signal signal) {
    try (SampleSource source = recording.open(signal.index(), 0)) {
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END;
          event = source.next()) {
        if (event instanceof SourceEvent.Samples samples) {
          for (double[] uv : samples.uv()) {
            print.add(Arrays.hashCode(Arrays.copyOf(uv, samples.count())));
          }
          return;
        }
      }
    }
  }

  /** The recording, its samples where they lie beside it, and the files that the settings name. */
  private List<Path> files() {
    List<Path> files =
        new ArrayList<>(
            Files.isDirectory(file) ? new Folder(file).endingIn(".xdf") : List.of(file));
    for (String ending : List.of(".eeg", ".dat", ".fdt")) {
      files.add(file.resolveSibling(FileNames.stem(file) + ending));
    }
    var settings = signals.get(0).plan().settings();
    Layers.filesNamed(settings).forEach(key -> files.add(Path.of(settings.text(key))));
    return files;
  }

  /** Stages its results, by the study's method. */
  RecordingDigest analyse(
      String name,
      CommonBand common,
      StagedFolder folder,
      Stopper stopper,
      Progress.Part progress) {
    List<Signal> agreed = signals.stream().map(signal -> agreeing(signal, common)).toList();
    List<ConditionFit> fits =
        new Analysis(file, recording, agreed, this::warn).fill(folder, name, stopper, progress);
    Plan main = agreed.get(0).plan();
    if (fits.stream().anyMatch(row -> isTrimmed(row, main))) {
      warn(
          "some fits left out an end of the band, where a filter bends the spectrum: see band_low_hz and band_high_hz in summary.csv");
    }
    BidsEntities entities = BidsEntities.of(file);
    return new RecordingDigest(
        name,
        entities.subject(),
        entities.task(),
        FitMethod.describe(main),
        main.labels().size(),
        ConditionDigest.of(main.description(), fits),
        List.copyOf(warnings));
  }

  private static boolean isTrimmed(ConditionFit row, Plan plan) {
    double slackHz = 2 * plan.description().spectrumBins().spacingHz();
    return row.fit().lowHz > plan.description().bandLowHz() + slackHz
        || row.fit().highHz < plan.description().bandHighHz() - slackHz;
  }

  private Signal agreeing(Signal signal, CommonBand common) {
    FitMethod own = FitMethod.of(signal.plan());
    FitMethod agreed = common.of(own);
    return agreed.equals(own)
        ? signal
        : SignalPlans.planOne(
            file,
            recording,
            signal.index(),
            layers.over(agreed.config()),
            Planner.Spectra.FOR_A_REPORT);
  }

  @Override
  public void close() {
    recording.close();
  }
}
