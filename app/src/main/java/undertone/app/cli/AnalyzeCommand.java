package undertone.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.run.Analysis;
import undertone.app.run.Console;
import undertone.app.run.SignalPlans;
import undertone.app.settings.Layers;
import undertone.app.settings.Planner;
import undertone.app.stored.SettingsUsed;
import undertone.app.study.Study;
import undertone.streams.Recording;
import undertone.streams.files.RecordingFinder;
import undertone.streams.files.Recordings;

@Command(
    name = "analyze",
    description = "Analyses a recording, or a whole study, into tables and a report.",
    footer = {
      "%nExamples:",
      "  undertone analyze night.edf --out results",
      "  undertone analyze grid.vhdr --out results --preset ecog --contrast move:rest",
      "  undertone analyze bids-root --out results --by eyes-open,eyes-closed",
      "  undertone analyze eeg.csv --out results --band 1-40 --model power-law"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "EDF, BDF, BrainVision, EEGLAB, XDF, CSV, or a recorded folder. Several of them, a BIDS"
              + " root or a folder of recordings make a study.")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  private Path out;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Only this stream of the recording.")
  private @Nullable String stream;

  @Option(
      names = "--by",
      split = ",",
      paramLabel = "LABEL",
      description = "Markers whose spans each get rows of their own in summary.csv; '*' for all.")
  @SuppressWarnings("unused") // Read through picocli's model, as a setting.
  private List<String> by = new ArrayList<>();

  @Mixin private ReadFlags read;
  @Mixin private AnalysisFlags analysis;

  @Override
  public void run() {
    Layers layers = analysis.layers();
    Planner.check(layers);
    SettingsUsed.refuseRecordingFolder(out);
    Console console = Cli.console(spec);
    Path file = files.get(0);
    if (files.size() > 1 || RecordingFinder.holdsMany(file)) {
      Study.run(files, new Study.Options(layers, read.options(layers), stream), out, console);
      return;
    }
    try (Recording recording = Recordings.open(file, read.options(layers))) {
      var signals =
          SignalPlans.plan(
              file, recording, stream, layers, Planner.Spectra.FOR_A_REPORT, console::warn);
      signals.forEach(signal -> console.say(signal.plan().outline()));
      new Analysis(file, recording, signals, console::warn).writeTo(out, console);
    }
  }
}
