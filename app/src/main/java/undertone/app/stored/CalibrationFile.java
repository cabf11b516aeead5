package undertone.app.stored;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undertone.app.settings.AnalysisSpec;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Calibration;
import undertone.spectra.readout.Readout;
import undertone.streams.text.TextFiles;

/** Saved calibrations: versioned JSON, with the channels and settings that each signal had. */
public final class CalibrationFile {
  public static final String NAME = "calibration.json";
  private static final String FORMAT = "undertone-calibration";
  private static final int VERSION = 2;

  record Stored(String format, int version, List<SignalEntry> signals) {}

  record SignalEntry(Map<String, String> settings, Map<String, @Nullable Calibration> channels) {}

  /** Loaded only when a file is read. */
  private static final class Reading {
    static final ObjectMapper JSON =
        new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
  }

  private final List<SignalEntry> signals = new ArrayList<>();

  /** Adds a signal's calibrations, by channel. One without any is stored as null. */
  public CalibrationFile add(Plan plan, Map<Integer, Calibration> calibrations) {
    Map<String, @Nullable Calibration> channels = new LinkedHashMap<>();
    List<String> labels = plan.labels();
    for (int channel = 0; channel < labels.size(); channel++) {
      channels.put(labels.get(channel), calibrations.get(channel));
    }
    signals.add(new SignalEntry(decisive(plan), channels));
    return this;
  }

  public byte[] bytes() {
    return (PlainJson.of(new Stored(FORMAT, VERSION, signals)) + "\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  /** The calibrations that a plan asks to load, by channel; none where it asks for none. */
  public static Map<Integer, Calibration> load(Plan plan) {
    return plan.settings().is("calibration", "off")
        ? Map.of()
        : load(Path.of(plan.settings().text("calibration")), plan);
  }

  /** A file's calibrations, or a refusal where they do not suit the plan. */
  public static Map<Integer, Calibration> load(Path file, Plan plan) {
    String first = "";
    for (JsonNode signal : signals(file)) {
      String mismatch = mismatch(signal, plan);
      if (mismatch.isEmpty()) {
        return channels(file, signal.path("channels"), plan);
      }
      first = first.isEmpty() ? mismatch : first;
    }
    throw new BadInputException(
        "the calibration "
            + file
            + " does not match: "
            + first
            + ". Use the same channels and settings, or calibrate again");
  }

  /** Refuses a file that is no calibration, before any stream is known. */
  public static void check(Settings settings) {
    if (!settings.is("calibration", "off")) {
      signals(Path.of(settings.text("calibration")));
    }
  }

  private static JsonNode signals(Path file) {
    JsonNode root;
    try {
      root = Reading.JSON.readTree(TextFiles.read(file));
    } catch (JacksonException malformed) {
      throw damaged(file);
    }
    int version = root.path("version").asInt();
    if (root.path("format").asText().equals(FORMAT) && version > VERSION) {
      throw new BadInputException(
          "the calibration "
              + file
              + " has format version "
              + version
              + ", from a newer Undertone: upgrade, or calibrate again");
    }
    if (!root.path("format").asText().equals(FORMAT)
        || version < 1
        || root.path("signals").isEmpty()) {
      throw damaged(file);
    }
    if (version == 1) {
      root.path("signals")
          .forEach(signal -> signal.path("channels").forEach(CalibrationFile::fromVersion1));
    }
    return root.path("signals");
  }

  /** It had one baseline, under a Hann taper. Both are densities, so that one serves for both. */
  private static void fromVersion1(JsonNode channel) {
    if (channel instanceof ObjectNode stored) {
      stored.set("promptBaselineUv2PerHz", stored.get("baselineUv2PerHz"));
    }
  }

  private static String mismatch(JsonNode signal, Plan plan) {
    for (Map.Entry<String, String> setting : decisive(plan).entrySet()) {
      String stored = signal.path("settings").path(setting.getKey()).asText();
      if (!stored.equals(setting.getValue())) {
        return "its %s is %s, not %s".formatted(setting.getKey(), stored, setting.getValue());
      }
    }
    JsonNode channels = signal.path("channels");
    List<String> missing = plan.labels().stream().filter(label -> !channels.has(label)).toList();
    if (!missing.isEmpty()) {
      return "it has no channel " + ChannelChoice.list(missing);
    }
    // The average of fewer channels is another signal.
    if (plan.settings().is("montage", "average") && channels.size() != plan.labels().size()) {
      return "its common average has %d channels, not %d"
          .formatted(channels.size(), plan.labels().size());
    }
    return "";
  }

  private static Map<Integer, Calibration> channels(Path file, JsonNode stored, Plan plan) {
    Map<Integer, Calibration> loaded = new HashMap<>();
    List<String> labels = plan.labels();
    Readout trial = new Readout(plan.spec().readouts());
    for (int channel = 0; channel < labels.size(); channel++) {
      JsonNode node = stored.path(labels.get(channel));
      if (!node.isNull()) {
        Calibration calibration;
        try {
          calibration = Reading.JSON.treeToValue(node, Calibration.class);
        } catch (JacksonException | RuntimeException malformed) {
          throw damaged(file);
        }
        trial.load(calibration);
        loaded.put(channel, calibration);
      }
    }
    return loaded;
  }

  /** The settings that a baseline depends on. */
  private static Map<String, String> decisive(Plan plan) {
    AnalysisSpec spec = plan.spec();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("rate", Settings.plain(spec.rateHz()));
    settings.put("montage", plan.settings().word("montage", "none", "average", "bipolar"));
    settings.put("band", spec.fit().bandHz().text());
    settings.put("readout", Settings.plain(spec.readoutS()));
    settings.put("readout-method", spec.readoutMethod().word());
    settings.put("unit", Objects.requireNonNullElse(Planner.unit(plan.settings()), "auto"));
    return settings;
  }

  private static BadInputException damaged(Path file) {
    return new BadInputException(
        file
            + " is not a whole Undertone calibration: give the "
            + NAME
            + " that analyze or monitor wrote, or calibrate again");
  }
}
