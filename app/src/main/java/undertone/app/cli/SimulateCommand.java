package undertone.app.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import undertone.app.run.Stopper;
import undertone.app.settings.LslSettingsReader;
import undertone.app.settings.Scenarios;
import undertone.app.settings.Settings;
import undertone.models.ModelCatalog;
import undertone.models.Values;
import undertone.models.neuron.SlowChannels;
import undertone.models.signals.ShotNoise;
import undertone.spectra.BadInputException;
import undertone.streams.Recording;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;
import undertone.streams.replay.Replay;
import undertone.streams.simulated.ChannelState;
import undertone.streams.simulated.Scenario;
import undertone.streams.simulated.SimulatedRecording;
import undertone.streams.simulated.SimulationFiles;

@Command(
    name = "simulate",
    description = "Makes a signal whose truth is known, as a file or a live LSL stream.",
    footer = {
      "%nExamples:",
      "  undertone simulate --list",
      "  undertone simulate finger-task --seconds 120 --out fingers.vhdr",
      "  undertone simulate shot-noise --set rate=30 --rate 10000 --out shot.vhdr",
      "  undertone simulate cable --set maxwell=0 --channels 8 --out cable.edf",
      "  undertone simulate eyes-closed --lsl"
    })
final class SimulateCommand implements Runnable {
  private static final String NEURON = "slow-channels";
  private static final double FILE_S = 120;
  private static final double MOST_S = 1e9;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "0..1",
      description = "A scenario or your own scenario file, a model, shot-noise or slow-channels.")
  @Nullable String source;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "A new .vhdr (BrainVision) or .edf (EDF+) file. The truth is written beside it.")
  @Nullable Path file;

  @Option(
      names = "--lsl",
      description = "Sends it as a live LSL stream, named after the source, instead.")
  boolean live;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "Its length (default: 120 for a file, endless for a stream).")
  @Nullable Double seconds;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets a model's parameter or a scenario's key. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--channels",
      paramLabel = "N",
      description = "How many channels (default: the source's).")
  @Nullable Integer channels;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Samples a second (default: the source's).")
  @Nullable Double rateHz;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same samples (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(names = "--list", description = "Lists the sources, or one source's parameters.")
  boolean list;

  @Override
  public void run() {
    if (list) {
      list(spec.commandLine().getOut());
      return;
    }
    if (source == null) {
      throw new BadInputException(
          "name a source, such as finger-task: `undertone simulate --list` has them all");
    }
    if (live == (file != null)) {
      throw new BadInputException("say where the signal goes, with either --out FILE or --lsl");
    }
    double durationS = seconds != null ? seconds : live ? Double.POSITIVE_INFINITY : FILE_S;
    if (seconds != null && !(durationS > 0 && durationS <= MOST_S)) {
      throw new BadInputException(
          "--seconds is " + Settings.plain(durationS) + ", but must be above 0 and at most 1e9");
    }
    checkSource(source);
    Map<String, String> given = ModelCatalog.assignments(assignments);
    if (source.equals(NEURON)) {
      neurons(given, durationS);
    } else {
      scenario(Scenarios.source(source, given), durationS);
    }
  }

  /** A word that names no file is a mistyped source of any kind, not only a scenario. */
  private static void checkSource(String name) {
    List<String> names = new ArrayList<>(Scenarios.names());
    names.addAll(List.of(ChannelState.SHOT_NOISE, NEURON));
    names.addAll(ModelCatalog.names());
    if (!names.contains(name) && !new File(name).exists()) {
      throw new BadInputException(
          "there is no source or file \"%s\". The sources are: %s"
              .formatted(name, String.join(", ", names)));
    }
  }

  private void neurons(Map<String, String> given, double durationS) {
    if (rateHz != null) {
      throw new BadInputException(
          NEURON + " has one sample a pulse, so it takes no --rate: use --set period=MS");
    }
    Values values = Values.of(NEURON, SlowChannels.PARAMETERS, given);
    int count = channels == null ? 1 : channels;
    if (file == null) {
      send(SimulatedRecording.ofNeurons(values, count, seed, durationS));
    } else {
      print(new SimulationFiles(file, seed, durationS, progress()).writeNeurons(values, count));
    }
  }

  private void scenario(Scenarios.Loaded loaded, double durationS) {
    Scenario scenario = loaded.scenario();
    // Whichever shrinks the signal goes first, so that only the result meets the limit on size.
    if (rateHz != null && rateHz < scenario.signal().rateHz()) {
      scenario = scenario.withRate(rateHz);
    }
    scenario = channels == null ? scenario : scenario.withChannels(channels);
    scenario = rateHz == null ? scenario : scenario.withRate(rateHz);
    if (file == null) {
      send(new SimulatedRecording(scenario, seed, durationS));
      return;
    }
    print(new SimulationFiles(file, seed, durationS, progress()).write(scenario));
    if (!loaded.analysis().isEmpty()) {
      tell("the scenario suggests analysing it with" + flags(Settings.of(loaded.analysis())));
    }
  }

  private static String flags(Settings analysis) {
    StringBuilder flags = new StringBuilder();
    for (String key : analysis.asText().keySet()) {
      analysis
          .texts(key)
          .forEach(value -> flags.append(" --").append(key).append(' ').append(value));
    }
    return flags.toString();
  }

  private void send(Recording recording) {
    try (Stopper stopper = new Stopper();
        Lsl lsl = Lsl.load(LslSettingsReader.read(Settings.defaults()));
        Replay paced = new Replay(recording, 0, 1, false);
        SignalOutlet outlet = new SignalOutlet(lsl, paced)) {
      tell("sending the LSL stream " + paced.info().name() + ". Ctrl-C stops it.");
      outlet.run(stopper::stopping);
    }
  }

  /** Tells of each tenth, once the work has proved slow. */
  private DoubleConsumer progress() {
    long startNanos = System.nanoTime();
    int[] toldTenths = {0};
    return done -> {
      if ((int) (10 * done) > toldTenths[0] && System.nanoTime() - startNanos > 5e9) {
        toldTenths[0] = (int) (10 * done);
        tell(10 * toldTenths[0] + "% done");
      }
    };
  }

  private void print(List<Path> files) {
    files.forEach(spec.commandLine().getOut()::println);
  }

  private void tell(String text) {
    spec.commandLine().getErr().println(Cli.oneLine(text));
  }

  private void list(PrintWriter out) {
    if (source == null) {
      Scenarios.names()
          .forEach(
              name -> out.printf("%-16s%s%n", name, Scenarios.load(name).scenario().description()));
      out.printf("%-16s%s%n", ChannelState.SHOT_NOISE, "Miller's neuron, from Poisson spikes");
      out.printf("%-16s%s%n", NEURON, "Soudry and Meir's neuron, one sample a pulse");
      ModelCatalog.all()
          .forEach(
              model ->
                  out.printf(
                      "%-16snoise with the spectrum of %s%n", model.name(), model.summary()));
    } else if (source.equals(NEURON) || source.equals(ChannelState.SHOT_NOISE)) {
      ModelCommand.listParameters(
          out, source.equals(NEURON) ? SlowChannels.PARAMETERS : ShotNoise.PARAMETERS);
    } else if (ModelCatalog.names().contains(source)) {
      ModelCommand.listParameters(out, ModelCatalog.named(source).parameters());
    } else {
      out.println(Scenarios.source(source, Map.of()).scenario().description());
      out.println("--set takes any key of a scenario file, as in --set background.floor=0.1");
    }
  }
}
