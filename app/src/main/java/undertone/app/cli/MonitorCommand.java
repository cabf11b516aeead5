package undertone.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import undertone.app.run.Monitor;
import undertone.app.run.Outputs;
import undertone.app.run.Session;
import undertone.app.settings.Layers;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.spectra.BadInputException;
import undertone.streams.lsl.LiveOptions;
import undertone.streams.lsl.Lsl;

@Command(
    name = "monitor",
    description = "Analyses live LSL streams, and serves the dashboard and the metrics.",
    footer = {
      "%nExamples:",
      "  undertone monitor",
      "  undertone monitor --stream bed-1 --stream bed-2 --record tonight",
      "  undertone monitor --stream grid --markers cues --contrast move:rest --publish",
      "  undertone monitor --cluster --preset ward.conf"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class MonitorCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description =
          "A stream to analyse; repeat it for several. Default: the only signal in reach or, in a cluster, none.")
  private List<String> streams = new ArrayList<>();

  @Option(
      names = "--markers",
      paramLabel = "NAME",
      description = "A marker stream, or off. Default: those in reach.")
  private List<String> markers = new ArrayList<>();

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Keep the raw samples as XDF, with the tables and the settings.")
  private @Nullable Path record;

  @SuppressWarnings("unused") // Read through picocli's model: see FitFlags.
  @Option(
      names = "--unit",
      paramLabel = "V|mV|uV|nV",
      description = "The samples' unit, where the stream gives none or a wrong one.")
  private String unit;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The true sampling rate, where the stream declares a wrong one.")
  private double rateHz = Double.NaN;

  @Mixin private ServeFlags serve;
  @Mixin private AnalysisFlags analysis;

  @Override
  public void run() {
    if (rateHz <= 0 || Double.isInfinite(rateHz)) {
      throw new BadInputException("--rate must be a number of Hz above 0, not " + rateHz);
    }
    Layers layers = analysis.layers();
    Planner.check(layers);
    Settings settings = layers.common();
    if (streams.isEmpty() && settings.flag("cluster.enabled")) {
      analyseForOthers(settings);
      return;
    }
    // Before the dashboard starts, so that a missing liblsl is the only line.
    try (Lsl lsl = Lsl.load(LslSettingsReader.read(settings)).look()) {
      LiveOptions options =
          new LiveOptions(
              Planner.unit(settings),
              rateHz,
              markers,
              record == null ? null : LslSettingsReader.recorder(settings, record));
      Outputs outputs = serve.outputs(record, streams.size() > 1);
      try (Session session = new Session(settings, outputs, Cli.console(spec))) {
        new Monitor(session, lsl, layers, options, streams).run();
      }
    }
  }

  private void analyseForOthers(Settings settings) {
    if (record != null) {
      throw new BadInputException(
          "in a cluster a node records only the streams that it names: add --stream");
    }
    try (Session session = new Session(settings, serve.outputs(), Cli.console(spec))) {
      session
          .console()
          .say("This node analyses for the others. Give it --stream to bring a stream in.");
      session.stopper().rest(Double.POSITIVE_INFINITY);
    }
  }
}
