package undertone.streams.bids;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.SignalInfo;
import undertone.streams.channels.TriggerCodes;
import undertone.streams.storage.FileNames;
import undertone.streams.storage.Folder;
import undertone.streams.text.Numbers;
import undertone.streams.text.TextFiles;

/** The BIDS files beside a recording. */
public final class Sidecars {
  private static final int MAX_JSON_BYTES = 1 << 20;
  private static final double RATE_TOLERANCE = 0.01;

  private final Path recording;
  private final BidsNames names;
  private final List<String> warnings;
  private final List<Path> used = new ArrayList<>();

  public Sidecars(Path recording, List<String> warnings) {
    this.recording = recording;
    this.warnings = warnings;
    names = new BidsNames(recording);
  }

  public List<Path> used() {
    return List.copyOf(used);
  }

  public List<SignalInfo> describe(List<SignalInfo> signals) {
    ChannelTables tables =
        new ChannelTables(first("channels.tsv"), first("electrodes.tsv"), warnings);
    double mainsHz = Double.NaN;
    for (Path file : descriptions()) {
      JsonNode json = json(file);
      mainsHz = Double.isNaN(mainsHz) ? number(json, "PowerLineFrequency") : mainsHz;
      checkRate(file, number(json, "SamplingFrequency"), signals);
    }
    double mains = mainsHz;
    boolean implanted = FileNames.stem(recording).toLowerCase(Locale.ROOT).endsWith("_ieeg");
    List<SignalInfo> described =
        signals.stream().map(signal -> tables.describe(signal, mains, implanted)).toList();
    tables.warnOfMismatches();
    return described;
  }

  /**
   * The events file; null if there is none. A bare {@code events.tsv} could belong to any recording
   * in the folder, so it gives way to a recording's own markers.
   */
  public @Nullable Path events(boolean hasOwnMarkers) {
    Path named = first("events.tsv");
    Path bare = Folder.of(recording).find("events.tsv");
    if (named != null || bare == null) {
      return named;
    }
    if (hasOwnMarkers) {
      warnings.add("The file's own markers are used. For those of events.tsv, give --events.");
      return null;
    }
    try {
      EventsFile.read(bare, null, List.of(), new ArrayList<>());
    } catch (BadInputException unrelated) {
      warnings.add("Not used: " + unrelated.getMessage());
      return null;
    }
    used.add(bare);
    return bare;
  }

  private @Nullable Path first(String ending) {
    List<Path> found = names.sidecars(ending);
    if (found.isEmpty()) {
      return null;
    }
    used.add(found.get(0));
    return found.get(0);
  }

  private List<Path> descriptions() {
    List<Path> found =
        Stream.concat(names.sidecars("eeg.json").stream(), names.sidecars("ieeg.json").stream())
            .toList();
    used.addAll(found);
    return found;
  }

  private static JsonNode json(Path file) {
    if (TextFiles.size(file) > MAX_JSON_BYTES) {
      throw new BadInputException(file + " is over 1 MiB, the limit for a JSON sidecar");
    }
    try {
      return JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build()
          .readTree(TextFiles.read(file));
    } catch (JsonProcessingException malformed) {
      String where =
          malformed.getLocation() == null ? "" : " in line " + malformed.getLocation().getLineNr();
      throw new BadInputException(
          file + " is not valid JSON" + where + ": mend it, or move it away", malformed);
    }
  }

  private static double number(JsonNode json, String key) {
    return Numbers.parse(json.path(key).asText().replaceFirst("(?i)hz$", ""));
  }

  private void checkRate(Path file, double rateHz, List<SignalInfo> signals) {
    if (rateHz > 0
        && !signals.isEmpty()
        && signals.stream().noneMatch(s -> Math.abs(s.rateHz() / rateHz - 1) < RATE_TOLERANCE)) {
      warnings.add(
          file.getFileName()
              + " gives a rate of "
              + TriggerCodes.label(rateHz)
              + " Hz, which the recording does not have. The recording's own is used.");
    }
  }
}
