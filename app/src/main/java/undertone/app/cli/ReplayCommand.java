package undertone.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.run.Broadcast;
import undertone.app.run.Console;
import undertone.app.run.Playback;
import undertone.app.run.Session;
import undertone.app.run.SignalPlans;
import undertone.app.settings.Layers;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.Planner;
import undertone.spectra.BadInputException;
import undertone.streams.Recording;
import undertone.streams.files.Recordings;
import undertone.streams.lsl.Lsl;

@Command(
    name = "replay",
    description = "Plays a recording through the live pipeline, or out as an LSL stream.",
    footer = {
      "%nExamples:",
      "  undertone replay night.edf --speed 10",
      "  undertone replay grid.vhdr --contrast move:rest --hold",
      "  undertone replay night.edf --lsl --loop"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReplayCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "EDF, BDF, BrainVision, EEGLAB, XDF, CSV, or a recorded folder.")
  private Path file;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "How many times faster than real time (default: 1).")
  private double speed = 1;

  @Option(names = "--loop", description = "Start again at the end.")
  private boolean loop;

  @Option(
      names = "--hold",
      description = "Keep the page open at the end, as is done in a terminal.")
  private boolean hold;

  @Option(
      names = "--lsl",
      description = "Send it out as an LSL stream, with its markers, instead of analysing it.")
  private boolean lsl;

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description = "Only this stream of the recording.")
  private @Nullable String stream;

  @Mixin private ReadFlags read;
  @Mixin private ServeFlags serve;
  @Mixin private AnalysisFlags analysis;

  @Override
  public void run() {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new BadInputException(
          "--speed must be a number above 0, such as 0.5 or 10, not " + speed);
    }

    Layers layers = analysis.layers();
    Planner.check(layers);
    Console console = Cli.console(spec);
    try (Recording recording = Recordings.open(file, read.options(layers))) {
      if (lsl) {
        try (Lsl library = Lsl.load(LslSettingsReader.read(layers.common()))) {
          List<Integer> chosen = Recordings.choose(recording, stream);
          recording.warnings().forEach(console::warn);
          Broadcast.send(library, recording, chosen, speed, loop, console);
        }
        return;
      }
      var signals =
          SignalPlans.plan(
              file, recording, stream, layers, Planner.Spectra.FOR_THE_PAGE, console::warn);
      try (Session session = new Session(layers.common(), serve.outputs(), console)) {
        new Playback(recording, signals, speed, loop).show(session, hold || Console.isTerminal());
      }
    }
  }
}
