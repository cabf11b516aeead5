package undertone.app.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that {@code demo}, {@code monitor}, {@code replay} and {@code analyze} share. */
@SuppressWarnings({"unused", "FieldCanBeFinal"}) // Set and read through picocli's model.
final class AnalysisFlags extends FitFlags {
  @Option(names = "--montage", paramLabel = "none|average|bipolar", description = "The reference.")
  private String montage = "";

  @Option(
      names = "--channels",
      split = ",",
      paramLabel = "NAME",
      description = "Only these channels: labels, numbers from 1, or ranges such as 1-8.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--exclude",
      split = ",",
      paramLabel = "NAME",
      description = "Channels to leave out.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--grid",
      paramLabel = "ROWSxCOLUMNS",
      description = "The electrode grid, for the map and for bipolar pairs.")
  private String grid = "";

  @Option(
      names = "--window",
      paramLabel = "S",
      description = "The seconds of signal behind each fit.")
  private String window = "";

  @Option(names = "--segment", paramLabel = "S", description = "The length of one periodogram.")
  private String segment = "";

  @Option(names = "--hop", paramLabel = "S", description = "The time between fits.")
  private String hop = "";

  @Option(
      names = "--readout",
      paramLabel = "S",
      description = "The length of the short spectra behind broadband_db: 0.1 to 1.")
  private String readout = "";

  @Option(
      names = "--readout-rate",
      paramLabel = "N",
      description = "How many readouts a second: up to 100, for closed loops.")
  private String readoutRate = "";

  @Option(
      names = "--readout-method",
      paramLabel = "NAME",
      description = "For broadband_db and contrasts: decoupled, first-component or band-power.")
  private String readoutMethod = "";

  @Option(
      names = "--calibrate",
      paramLabel = "S",
      description = "The first S seconds set the readout's baseline and motifs.")
  private String calibrate = "";

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Use a saved calibration.json instead.")
  private String calibration = "";

  @Option(
      names = "--suppression-limit",
      paramLabel = "UV",
      description = "The EEG is suppressed while it stays within plus and minus this; or off.")
  private String suppressionLimit = "";

  @Option(
      names = "--contrast",
      paramLabel = "A:B",
      description =
          "Compare marker A with marker B. Repeat it for several; '*:B' takes every label.")
  private List<String> contrast = new ArrayList<>();

  @Option(
      names = "--epoch",
      paramLabel = "FROM:TO",
      description = "The seconds around each marker that make a trial, instead of its span.")
  private String epoch = "";

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description = "A PNG or JPEG of the brain, for the task map to lie on.")
  private String picture = "";

  @Option(
      names = "--positions",
      paramLabel = "FILE",
      description = "A table of channel, x and y, in pixels from the picture's top left.")
  private String positions = "";
}
