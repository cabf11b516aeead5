package undertone.app.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.streams.SampleSource;

/** Runs a source through the pipeline to its end, as fast as it goes, and waits. */
public final class Offline {
  private Offline() {}

  /** Analyses with the given settings over the defaults. */
  public static void analyze(SampleSource source, Settings chosen, ResultListener listener) {
    analyzeWith(source, chosen, description -> listener);
  }

  /** The same, for a listener that needs to know the stream. */
  public static void analyzeWith(
      SampleSource source, Settings chosen, Function<StreamDescription, ResultListener> listener) {
    Layers layers = Layers.of(chosen.config());
    Plan plan =
        Planner.plan(layers, source.info(), source.info().name(), Planner.Spectra.FOR_A_REPORT);
    List<ResultListener> listeners = List.of(listener.apply(plan.description()));
    try (Engine engine = new Engine()) {
      run(
          engine,
          new StreamJob(
              source, plan, new Calibrations(Map.of()), StreamJob.Pace.OFFLINE, listeners));
    }
  }

  public static void run(Engine engine, StreamJob job) {
    RunningStream running = new RunningStream(job.plan().labels(), Optional.empty());
    engine.start(job, running);
    running.await();
  }
}
