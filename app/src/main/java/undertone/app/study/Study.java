package undertone.app.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FileFaults;
import undertone.app.faults.RunFailedException;
import undertone.app.run.ConditionSummary;
import undertone.app.run.Console;
import undertone.app.run.Progress;
import undertone.app.run.Stopper;
import undertone.app.settings.Layers;
import undertone.app.stored.SettingsUsed;
import undertone.app.stored.StagedFolder;
import undertone.dashboards.study.RecordingDigest;
import undertone.spectra.BadInputException;
import undertone.streams.files.RecordingFinder;
import undertone.streams.storage.ReadOptions;

/**
 * The job of {@code analyze} for many recordings. It opens each once to agree on a band, analyses
 * those that have no results yet, a few at a time, and then gathers the results from their folders.
 */
public final class Study {
  /** What the user chose for every recording. */
  public record Options(Layers layers, ReadOptions read, @Nullable String stream) {}

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private final String title;
  private final List<Path> files;
  private final Options options;
  private final Path out;
  private final Console console;
  private final Stopper stopper;
  private final Map<Path, String> failures = new ConcurrentSkipListMap<>();

  private Study(List<Path> given, Options options, Path out, Console console, Stopper stopper) {
    this.options = options;
    this.out = out;
    this.console = console;
    this.stopper = stopper;
    files = RecordingFinder.find(given, SettingsUsed::isRecordingFolder);
    title =
        given.size() == 1
            ? String.valueOf(given.get(0).toAbsolutePath().normalize().getFileName())
            : "A study of " + files.size() + " recordings";
  }

  /** Analyses files and folders. If some fail, it writes the others' results and then throws. */
  public static void run(List<Path> given, Options options, Path out, Console console) {
    try (Stopper stopper = new Stopper()) {
      new Study(given, options, out, console, stopper).run();
    }
  }

  private void run() {
    try (StagedFolder folder = StagedFolder.ofStudy(out)) {
      List<Surveyed> readable = survey();
      CommonBand common = new CommonBand(readable);
      common.notices().forEach(console::warn);
      analyse(readable, common);
      StudyResults results = new StudyResults(title, folder, common.notices());
      for (Surveyed recording : readable) {
        if (!failures.containsKey(recording.file())) {
          Path own = out.resolve(recording.name());
          Receipt.read(own, inputs(recording, common))
              .ifPresentOrElse(
                  digest -> results.add(own, digest),
                  () -> fail(recording.file(), "its results were changed while the study ran"));
        }
      }
      if (failures.size() < files.size()) {
        results.finish(failures).forEach(console::warn);
        folder.commit();
        console.result(results.summary() + ". See " + out.resolve(StudyResults.REPORT));
      }
    }
    if (!failures.isEmpty()) {
      throw new RunFailedException(
          "%d of %d recordings could not be analysed: the causes are above"
              .formatted(failures.size(), files.size()));
    }
  }

  /** Opens every recording, and refuses flags that suit none of them. */
  private List<Surveyed> survey() {
    console.say("found " + files.size() + (files.size() == 1 ? " recording" : " recordings"));
    List<String> names = FolderNames.of(files);
    Surveyed[] surveyed = new Surveyed[files.size()];
    Unanimous by = new Unanimous();
    Unanimous contrast = new Unanimous();
    inParallel(
        files,
        CORES,
        i -> {
          try (PlannedRecording recording = PlannedRecording.open(files.get(i), options)) {
            surveyed[i] = recording.survey(names.get(i));
            by.hear(ConditionSummary.refusal(options.layers().common(), recording.labels()));
            contrast.hear(recording.contrastRefusal());
          }
        });
    if (failures.size() == files.size()) {
      throw new BadInputException("none of the recordings can be analysed: the causes are above");
    }
    by.check();
    contrast.check();
    return Arrays.stream(surveyed).filter(Objects::nonNull).toList();
  }

  /** A refusal that stands only if every recording makes it. */
  private static final class Unanimous {
    private @Nullable BadInputException refusal;
    private boolean accepted;

    synchronized void hear(@Nullable BadInputException answer) {
      accepted |= answer == null;
      refusal = answer;
    }

    synchronized void check() {
      if (!accepted && refusal != null) {
        throw refusal;
      }
    }
  }

  private void analyse(List<Surveyed> readable, CommonBand common) {
    List<Surveyed> due =
        readable.stream()
            .filter(each -> Receipt.read(out.resolve(each.name()), inputs(each, common)).isEmpty())
            .toList();
    if (due.size() < readable.size()) {
      console.say(
          "%d of them have their results already, from the same files and settings"
              .formatted(readable.size() - due.size()));
    }
    if (due.isEmpty()) {
      return;
    }
    long mostBytes = due.stream().mapToLong(Surveyed::bytes).max().orElseThrow();
    long fitting = Runtime.getRuntime().maxMemory() / 2 / mostBytes;
    double totalS = due.stream().mapToDouble(each -> Math.ceil(each.durationS())).sum();
    try (Progress progress = new Progress(console, totalS)) {
      inParallel(
          due.stream().map(Surveyed::file).toList(),
          (int) Math.max(1, Math.min(CORES, fitting)),
          i -> analyse(due.get(i), common, progress.part()));
    }
  }

  private void analyse(Surveyed surveyed, CommonBand common, Progress.Part progress) {
    Path own = out.resolve(surveyed.name());
    try {
      SettingsUsed.refuseRecordingFolder(own);
      try (PlannedRecording recording = PlannedRecording.open(surveyed.file(), options);
          StagedFolder folder = new StagedFolder(own)) {
        RecordingDigest digest =
            recording.analyse(surveyed.name(), common, folder, stopper, progress);
        Files.deleteIfExists(own.resolve(Receipt.NAME));
        folder.commit();
        Receipt.write(own, inputs(surveyed, common), digest);
      }
    } catch (IOException fault) {
      throw new RunFailedException(
          "cannot write to " + own + ": " + FileFaults.cause(fault), fault);
    } finally {
      if (!stopper.stopping()) {
        progress.reach(surveyed.durationS());
      }
    }
  }

  private static String inputs(Surveyed recording, CommonBand common) {
    Fingerprint print = new Fingerprint().add(recording.inputs()).add(recording.name());
    recording.methods().forEach(own -> print.add(common.of(own)));
    return print.text();
  }

  /**
   * Does a job for each file, by its place. A file whose job fails is named, and the rest go on.
   */
  private void inParallel(List<Path> each, int threads, IntConsumer job) {
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          for (int i = next.getAndIncrement();
              i < each.size() && !stopper.stopping();
              i = next.getAndIncrement()) {
            try {
              job.accept(i);
            } catch (RuntimeException fault) {
              if (!stopper.stopping()) {
                fail(each.get(i), cause(fault));
              }
            }
          }
        };
    stopper.runAll(Collections.nCopies(threads, worker));
    if (stopper.stopping()) {
      throw new RunFailedException(
          "stopped before the end. The finished recordings are kept: run the same command to go on");
    }
  }

  private static String cause(RuntimeException fault) {
    if (fault instanceof BadInputException || fault instanceof RunFailedException) {
      return String.valueOf(fault.getMessage());
    }
    return fault instanceof UncheckedIOException failed
        ? "reading or writing failed: "
            + FileFaults.cause(Objects.requireNonNull(failed.getCause()))
        : "internal fault: " + fault + ". Analyse it alone with UNDERTONE_DEBUG=1 for the details";
  }

  private void fail(Path file, String cause) {
    failures.put(file, cause);
    console.say("failed: " + (cause.startsWith(file.toString()) ? cause : file + ": " + cause));
  }
}
