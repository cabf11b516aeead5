package undertone.app.cli;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.run.Console;
import undertone.app.run.Outputs;
import undertone.app.run.Playback;
import undertone.app.run.Session;
import undertone.app.run.SignalPlans;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.streams.Recording;
import undertone.streams.files.Recordings;

@Command(
    name = "review",
    description =
        "Opens a finished recording on the dashboard: its whole trend, and the EEG behind it.",
    footer = {
      "%nExamples:",
      "  undertone review night.edf",
      "  undertone review tonight --montage average"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReviewCommand implements Runnable {
  /** A ward's settings may be used for a review, which must call nobody and join nothing. */
  private static final Map<String, Object> ALONE =
      Map.of("alarms.webhook", "off", "cluster.enabled", false);

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A recording of any format that is read, or a recorded folder.")
  private Path file;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Only this stream of the recording.")
  private @Nullable String stream;

  @Mixin private ReadFlags read;

  @SuppressWarnings("unused") // Read through picocli's model: see FitFlags.
  @Mixin
  private AddressFlags address;

  @Mixin private AnalysisFlags analysis;

  @Override
  public void run() {
    Layers layers = analysis.layers();
    Planner.check(layers);
    Console console = Cli.console(spec);
    Settings settings =
        Settings.of(ConfigFactory.parseMap(ALONE).withFallback(layers.common().config()));
    try (Recording recording = Recordings.open(file, read.options(layers))) {
      var signals =
          SignalPlans.plan(
              file, recording, stream, layers, Planner.Spectra.FOR_THE_PAGE, console::warn);
      try (Session session =
          new Session(settings, new Outputs(false, null, null, false), console)) {
        new Playback(recording, signals, Double.POSITIVE_INFINITY, false).review(session);
      }
    }
  }
}
