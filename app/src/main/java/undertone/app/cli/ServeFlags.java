package undertone.app.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import undertone.app.run.Outputs;
import undertone.spectra.BadInputException;

/** The flags of the commands that serve the dashboard. The description key is the setting's. */
@SuppressWarnings("unused") // Read through picocli's model: see FitFlags.
final class ServeFlags {
  @Mixin private AddressFlags address = new AddressFlags();

  @Option(
      names = "--cluster",
      descriptionKey = "cluster.enabled",
      description = "Share the analysis with the nodes in cluster.seed-nodes.")
  private boolean cluster;

  @Option(
      names = "--cluster-port",
      descriptionKey = "cluster.port",
      paramLabel = "P",
      description = "This node's port for the other nodes.")
  private String clusterPort = "";

  @Option(names = "--publish", description = "Send the results out as LSL streams too.")
  private boolean publish;

  @Option(
      names = "--save-calibration",
      paramLabel = "FILE",
      description = "Save the calibration to this new file, once it is made.")
  private @Nullable Path saveCalibration;

  /** For a run that records nothing. */
  Outputs outputs() {
    return outputs(null, false);
  }

  Outputs outputs(@Nullable Path recordFolder, boolean severalStreams) {
    if (saveCalibration != null) {
      Path folder = saveCalibration.toAbsolutePath().getParent();
      if (Files.exists(saveCalibration)) {
        throw new BadInputException(
            saveCalibration
                + " exists, and is not overwritten: give --save-calibration a new name");
      }
      if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new BadInputException(
            "cannot write to the folder " + folder + ": give --save-calibration another place");
      }
    }
    return new Outputs(publish, saveCalibration, recordFolder, severalStreams);
  }
}
