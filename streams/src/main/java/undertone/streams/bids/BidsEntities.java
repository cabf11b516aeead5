package undertone.streams.bids;

import java.nio.file.Path;
import undertone.streams.storage.FileNames;

/** What a BIDS file name says of a recording. A part that it lacks is empty. */
public record BidsEntities(String subject, String session, String task, String run) {
  public static BidsEntities of(Path recording) {
    String[] parts = FileNames.stem(recording).split("_", -1);
    return new BidsEntities(
        value(parts, "sub-"), value(parts, "ses-"), value(parts, "task-"), value(parts, "run-"));
  }

  private static String value(String[] parts, String key) {
    for (String part : parts) {
      if (part.startsWith(key)) {
        return part.substring(key.length());
      }
    }
    return "";
  }
}
