package undertone.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import undertone.app.faults.FileFaults;
import undertone.app.settings.Plan;
import undertone.app.slices.Calibrations;
import undertone.app.stored.BackgroundWriter;
import undertone.app.stored.CalibrationFile;
import undertone.app.stored.OwnerOnly;
import undertone.spectra.readout.Calibration;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Motif;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.ResultListener;

/** Keeps a file up to date with the calibrations of live streams. */
final class CalibrationSaver {
  /** Channels finish at slightly different times, so a save waits for this many quiet readouts. */
  private static final int QUIET_READOUTS = 5;

  private record Saved(Plan plan, Map<Integer, Calibration> calibrations) {}

  private final FileFaults.Lookup<Path> file;
  private final BackgroundWriter writer;
  private final Map<String, Saved> streams = new ConcurrentSkipListMap<>();

  CalibrationSaver(FileFaults.Lookup<Path> file, BackgroundWriter writer) {
    this.file = file;
    this.writer = writer;
  }

  ResultListener add(Plan plan, Calibrations calibrations) {
    return new ResultListener() {
      private int readoutsToGo;

      @Override
      public void motifs(int channel, List<Motif> motifs) {
        readoutsToGo = QUIET_READOUTS;
      }

      @Override
      public void readouts(Frame<ReadoutEstimate> frame) {
        if (readoutsToGo > 0 && --readoutsToGo == 0) {
          save(new Saved(plan, calibrations.all()));
        }
      }

      @Override
      public void close() {
        if (readoutsToGo > 0) {
          save(new Saved(plan, calibrations.all()));
        }
      }
    };
  }

  private void save(Saved saved) {
    streams.put(saved.plan.description().name(), saved);
    writer.submit(
        () -> {
          CalibrationFile content = new CalibrationFile();
          streams.values().forEach(stream -> content.add(stream.plan, stream.calibrations));
          OwnerOnly.replace(file.get(), content.bytes());
        });
  }
}
