package undertone.app.cli;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import undertone.app.pipeline.StreamJob;
import undertone.app.run.Console;
import undertone.app.run.Session;
import undertone.app.settings.ChannelChoice;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Scenarios;
import undertone.app.stored.CalibrationFile;
import undertone.streams.Recording;
import undertone.streams.replay.Replay;
import undertone.streams.simulated.SimulatedRecording;

@Command(
    name = "demo",
    description =
        "Shows a simulated ECoG grid with a finger task on the dashboard. Needs nothing else.",
    footer = {
      "%nExamples:",
      "  undertone demo",
      "  undertone demo --scenario anaesthesia --port 9000"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DemoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      completionCandidates = ScenarioNames.class,
      description = "${COMPLETION-CANDIDATES}, or a scenario file (default: ${DEFAULT-VALUE}).")
  private String scenario = Scenarios.names().get(0);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The simulation's seed (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Mixin private ServeFlags serve;
  @Mixin private AnalysisFlags analysis;

  @Override
  public void run() {
    Scenarios.Loaded loaded = Scenarios.load(scenario);
    Layers layers = analysis.layers().over(loaded.analysis());
    Planner.check(layers);
    Console console = Cli.console(spec);
    try (Recording recording =
            new SimulatedRecording(loaded.scenario(), seed, Double.POSITIVE_INFINITY);
        Replay source = new Replay(recording, 0, 1, false)) {
      ChannelChoice.check(layers.common(), source.info().channels());
      Plan plan =
          Planner.plan(layers, source.info(), source.info().name(), Planner.Spectra.FOR_THE_PAGE);
      var calibrations = CalibrationFile.load(plan);
      try (Session session = new Session(layers.common(), serve.outputs(), console)) {
        console.say(("The signal is simulated. " + loaded.scenario().description()).strip());
        session
            .stopper()
            .runAll(
                List.of(
                    () ->
                        session.watch(
                            source, plan, calibrations, StreamJob.Pace.LIVE, Optional.empty())));
      }
    }
  }

  static final class ScenarioNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Scenarios.names().iterator();
    }
  }
}
