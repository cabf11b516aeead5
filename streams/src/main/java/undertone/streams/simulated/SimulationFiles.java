package undertone.streams.simulated;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import undertone.models.Values;
import undertone.spectra.BadInputException;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.brainvision.BrainVisionWriter;
import undertone.streams.edf.EdfWriter;
import undertone.streams.storage.NewFiles;

/** Writes a simulation as BrainVision or EDF+, with its truth beside it. */
public final class SimulationFiles {
  private final Path file;
  private final boolean edf;
  private final String stem;
  private final long seed;
  private final double durationS;
  private final DoubleConsumer progress;

  /** The name's ending chooses the format. {@code progress} is told the share that is done. */
  public SimulationFiles(Path file, long seed, double durationS, DoubleConsumer progress) {
    String name = String.valueOf(file.getFileName());
    if (!name.toLowerCase(Locale.ROOT).matches("\\P{Cc}+\\.(edf|vhdr)")) {
      throw new BadInputException(file + " must end in .vhdr (BrainVision) or .edf (EDF+)");
    }
    this.file = file;
    this.seed = seed;
    this.durationS = durationS;
    this.progress = progress;
    edf = name.toLowerCase(Locale.ROOT).endsWith(".edf");
    stem = name.substring(0, name.lastIndexOf('.'));
  }

  /** Returns the files that it made. */
  public List<Path> write(Scenario scenario) {
    Recording recording = new SimulatedRecording(scenario, seed, durationS);
    Truth truth = new Truth(recording, seed);
    truth.scenario(scenario);
    return write(recording, truth, scenario);
  }

  /** Returns the files that it made. */
  public List<Path> writeNeurons(Values values, int count) {
    Recording recording = SimulatedRecording.ofNeurons(values, count, seed, durationS);
    Truth truth = new Truth(recording, seed);
    truth.neuron(values);
    return write(recording, truth, null);
  }

  private List<Path> write(Recording recording, Truth truth, @Nullable Scenario scenario) {
    Scenario.Drift drift = scenario == null ? null : scenario.drift();
    try (NewFiles files = new NewFiles(targets(drift != null))) {
      checkRoom(recording.signals().get(0));
      if (edf) {
        truth.resolution(EdfWriter.write(recording, files, file, progress));
      } else {
        BrainVisionWriter.write(recording, files, file, beside(".eeg"), beside(".vmrk"), progress);
      }
      if (scenario != null && drift != null) {
        try (Writer out =
            new OutputStreamWriter(files.open(beside(".drift.csv")), StandardCharsets.UTF_8)) {
          Truth.writeDrift(scenario, drift, seed, durationS, out);
        }
      }
      try (OutputStream out = files.open(beside(".truth.json"))) {
        truth.write(out);
      }
      return files.publish();
    } catch (IOException failed) {
      throw new UncheckedIOException(file + " was not written: " + failed, failed);
    }
  }

  private List<Path> targets(boolean drifts) {
    List<Path> targets = new ArrayList<>(List.of(beside(".truth.json")));
    if (drifts) {
      targets.add(beside(".drift.csv"));
    }
    if (!edf) {
      targets.addAll(List.of(beside(".eeg"), beside(".vmrk")));
    }
    targets.add(file);
    return targets;
  }

  private void checkRoom(SignalInfo info) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new BadInputException(
          folder + " is not a folder that can be written to: make it, or choose another");
    }
    if (durationS * info.rateHz() < 1) {
      throw new BadInputException(
          "the simulation is shorter than one sample: give it more seconds");
    }
    double neededMb = durationS * info.rateHz() * info.channels().size() * (edf ? 2 : 4) / 1e6;
    double freeMb = Files.getFileStore(folder).getUsableSpace() / 1e6;
    if (neededMb > freeMb) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s needs %.0f MB, but %.0f MB are free: simulate fewer seconds or channels",
              file,
              neededMb,
              freeMb));
    }
  }

  private Path beside(String ending) {
    return file.resolveSibling(stem + ending);
  }
}
