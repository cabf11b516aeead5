package undertone.app.study;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import undertone.app.stored.SettingsUsed;
import undertone.app.stored.SummaryTable;
import undertone.dashboards.study.RecordingDigest;

/**
 * The file that says that a recording's folder is finished, and from what. It is only a cache: one
 * that is damaged, or of another version, means that the recording is analysed again.
 *
 * @param inputs the fingerprint of what went in
 * @param outputs that of the summary and the settings that came out
 */
record Receipt(int version, String inputs, String outputs, RecordingDigest digest) {
  static final String NAME = "finished.json";

  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  /** Call it once the results have their names. */
  static void write(Path folder, String inputs, RecordingDigest digest) throws IOException {
    Receipt receipt = new Receipt(VERSION, inputs, outputs(folder), digest);
    Files.writeString(folder.resolve(NAME), JSON.writeValueAsString(receipt) + "\n");
  }

  /** The digest of the results in a folder, if they are whole, and came from these inputs. */
  static Optional<RecordingDigest> read(Path folder, String inputs) {
    try {
      Receipt receipt = JSON.readValue(Files.readAllBytes(folder.resolve(NAME)), Receipt.class);
      boolean holds =
          receipt != null
              && receipt.version == VERSION
              && receipt.inputs.equals(inputs)
              && receipt.outputs.equals(outputs(folder));
      return holds ? Optional.of(receipt.digest) : Optional.empty();
    } catch (IOException unfinished) {
      return Optional.empty();
    }
  }

  private static String outputs(Path folder) throws IOException {
    return new Fingerprint()
        .add(Files.readAllBytes(folder.resolve(SummaryTable.NAME)))
        .add(Files.readAllBytes(folder.resolve(SettingsUsed.NAME)))
        .text();
  }
}
