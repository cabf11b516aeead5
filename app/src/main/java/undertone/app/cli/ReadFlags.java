package undertone.app.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;
import undertone.streams.storage.ReadOptions;

/** The flags of every command that reads a recording. */
final class ReadFlags {
  @Option(
      names = "--unit",
      paramLabel = "V|mV|uV|nV",
      description = "The unit of the stored values, where the source gives none or a wrong one.")
  private @Nullable String unit;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate of a text table, where it has no usable time column.")
  private double rateHz = Double.NaN;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      description =
          "Take the markers from this BIDS events.tsv, or from an EDF such as a hypnogram.")
  private @Nullable Path events;

  ReadOptions options() {
    return new ReadOptions(unit, rateHz, events);
  }

  /** With the unit of the settings, which a settings file can give too. */
  ReadOptions options(Layers layers) {
    return new ReadOptions(Planner.unit(layers.common()), rateHz, events);
  }
}
