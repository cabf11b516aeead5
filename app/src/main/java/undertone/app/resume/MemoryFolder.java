package undertone.app.resume;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FileFaults;
import undertone.app.pipeline.Actions;
import undertone.app.settings.Plan;
import undertone.app.slices.Calibrations;
import undertone.app.stored.BackgroundWriter;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.OwnerOnly;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.dashboards.web.StreamPage;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Motif;
import undertone.spectra.results.ResultListener;

/** Keeps a stream's memory in a recording's folder, on a thread of its own. */
public final class MemoryFolder implements AutoCloseable {
  private static final long SAVE_MILLIS = 500;
  private static final int TRENDS_EVERY = 4;

  /** After a fault all the trends are written again, which must not be tried too often. */
  private static final int TRENDS_AFTER_FAULT = 20;

  private static final double UNTIL_EVERY_S = 5;
  private static final long CLOSE_WAIT_S = 4;

  private final Path recording;
  private final Path folder;
  private final String stream;
  private final StreamMemory memory;
  private final Alarms alarms;
  private final Consumer<String> trouble;
  private final Journal journal;
  private final ScheduledExecutorService thread = BackgroundWriter.thread("undertone-resume");

  /** The latest change of the calibration's file that is still to be made. */
  private final AtomicReference<FileFaults.@Nullable Action> calibrationDue =
      new AtomicReference<>();

  private boolean saving;
  private volatile Optional<Path> calibration = Optional.empty();
  private @Nullable FileChannel lock;

  // The saver's thread alone uses these.
  private final Set<Alarm.Event> savedEvents = Collections.newSetFromMap(new IdentityHashMap<>());
  private Journal.State savedState = Journal.State.NEW;
  private double savedUntilS;
  private @Nullable StreamPage savedPage;
  private @Nullable TrendFiles trends;
  private int savesToTrends;

  /** Tells the cause of each write that fails. */
  public MemoryFolder(
      Path recording, String stream, StreamMemory memory, Alarms alarms, Consumer<String> trouble) {
    this.recording = recording;
    this.stream = stream;
    this.memory = memory;
    this.alarms = alarms;
    this.trouble = trouble;
    folder = recording.resolve("resume").resolve(PatientFolders.key(stream));
    journal = new Journal(folder, stream);
  }

  /**
   * Fills the memory from the folder.
   *
   * @throws BadInputException where another monitor is recording this stream there
   */
  public Resumption resume() throws IOException {
    FileFaults.ignoring(this::claim); // On a full disk it is claimed later.
    Resumption resumption = new Resumption(recording, folder, stream, memory, alarms);
    Optional<Path> copy = resumption.calibrationInsteadOf(calibrationFile());
    calibration = Optional.of(copy.orElse(calibrationFile()));
    copy.ifPresent(
        file ->
            calibrationDue.set(
                () -> OwnerOnly.replace(calibrationFile(), Files.readAllBytes(file))));
    return resumption;
  }

  /** The system lets go of the lock however the process ends. */
  private void claim() throws IOException {
    OwnerOnly.folders(folder);
    if (lock == null) {
      Path path = folder.resolve("lock");
      FileFaults.ignoring(() -> OwnerOnly.create(path).close());
      FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE);
      if (!takes(file)) {
        file.close();
        throw new BadInputException(
            "another monitor is recording %s into %s: stop it, or choose another folder"
                .formatted(stream, recording));
      }
      lock = file;
    }
  }

  private static boolean takes(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException noLocksOnThisDisk) {
      return true;
    }
  }

  /** From now on, until it is closed. */
  @SuppressWarnings("FutureReturnValueIgnored") // A save handles its own faults.
  public void keepSaving() {
    saving = true;
    thread.scheduleWithFixedDelay(this::save, 0, SAVE_MILLIS, TimeUnit.MILLISECONDS);
  }

  private Path calibrationFile() {
    return folder.resolve(CalibrationFile.NAME);
  }

  /** The calibrations last made, where they suit the plan. */
  public Map<Integer, Calibration> calibrations(Plan plan) {
    try {
      return calibration.map(file -> CalibrationFile.load(file, plan)).orElse(Map.of());
    } catch (BadInputException absentCutOrUnsuited) {
      return Map.of();
    }
  }

  public void forgetCalibration() {
    calibration = Optional.empty();
    calibrationDue.set(() -> Files.deleteIfExists(calibrationFile()));
  }

  /** Keeps the calibrations of an analysis as they are made. */
  public ResultListener follow(Plan plan, Calibrations calibrations) {
    return new ResultListener() {
      @Override
      public void motifs(int channel, List<Motif> motifs) {
        calibration = Optional.of(calibrationFile());
        calibrationDue.set(
            () ->
                OwnerOnly.replace(
                    calibrationFile(),
                    new CalibrationFile().add(plan, calibrations.all()).bytes()));
      }

      @Override
      public void marker(Marker marker) {
        if (marker.kind() == Marker.Kind.ACTION && marker.label().equals(Actions.CALIBRATE)) {
          forgetCalibration();
        }
      }
    };
  }

  private void save() {
    try {
      claim();
      // First: a new state must never stand beside a calibration that it has outdated.
      FileFaults.Action change = calibrationDue.get();
      if (change != null) {
        change.run();
        calibrationDue.compareAndSet(change, null);
      }
      journal.write(lines(false), () -> lines(true));
      if (--savesToTrends <= 0) {
        savesToTrends = TRENDS_AFTER_FAULT;
        saveTrends();
        savesToTrends = TRENDS_EVERY;
      }
    } catch (IOException fault) {
      trouble.accept(FileFaults.cause(fault));
    } catch (RuntimeException fault) {
      trouble.accept(
          String.valueOf(fault.getMessage())); // If it were thrown, no save would follow.
    }
  }

  /** All that a journal needs, or only what is new since the last call. */
  private List<Journal.Line> lines(boolean all) {
    double untilS = memory.endS();
    List<Journal.Line> lines = new ArrayList<>();
    synchronized (memory) {
      Journal.State state = memory.state();
      if (all || !state.equals(savedState)) {
        lines.add(Journal.Line.of(state));
      }
      savedState = state;
      lines.addAll(all ? memory.events().takeAll() : memory.events().takeUnsaved());
    }
    List<Alarm.Event> log = new ArrayList<>(alarms.recent(stream));
    Collections.reverse(log);
    log.stream()
        .filter(event -> all || !savedEvents.contains(event))
        .map(Journal.Line::of)
        .forEach(lines::add);
    savedEvents.clear();
    savedEvents.addAll(log);
    if (all || untilS - savedUntilS >= UNTIL_EVERY_S) {
      lines.add(Journal.Line.until(untilS));
      savedUntilS = untilS;
    }
    return lines;
  }

  @SuppressWarnings("ReferenceEquality") // Another page may have other channels.
  private void saveTrends() throws IOException {
    StreamPage page = memory.livePage();
    if (page != null && page != savedPage) {
      savedPage = page;
      trends = new TrendFiles(folder, page::rowsAfter);
    }
    if (trends != null) {
      trends.save();
    }
  }

  /** Saves once more, if it was saving. */
  @Override
  public void close() {
    if (saving) {
      thread.execute(
          () -> {
            savesToTrends = 0;
            save();
          });
    }
    thread.shutdown();
    try {
      if (!thread.awaitTermination(CLOSE_WAIT_S, TimeUnit.SECONDS)) {
        trouble.accept("the disk is too slow");
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    Optional.ofNullable(lock).ifPresent(held -> FileFaults.ignoring(held::close));
  }
}
