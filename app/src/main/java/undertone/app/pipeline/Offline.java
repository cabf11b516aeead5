package undertone.app.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import undertone.app.faults.FaultLog;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.app.settings.Settings;
import undertone.app.slices.Calibrations;
import undertone.app.slices.Slice;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamDescription;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;

/**
 * Runs a source through the pipeline's stages to its end, as fast as it goes. They move in step:
 * while the caller reads a batch, the one before is analysed, and the one before that is published.
 *
 * <p>Nothing is skipped or restarted here, so no actors are needed. Starting them would take a
 * sixth of a short job's time.
 */
public final class Offline implements Batcher.Out {
  private final Credit credit;
  private final Collector collector;
  private final List<SliceWorker> workers = new ArrayList<>();
  private final List<Runnable> unpublished = new ArrayList<>();
  private final Tasks step = new Tasks();

  private Offline(StreamJob job) {
    Plan plan = job.plan();
    List<Slice> slices = Slice.forThisProcess(plan.labels().size());
    credit = new Credit(plan, slices, false);
    collector = new Collector(job, slices, new FaultLog(plan.description().name()));
    for (Slice slice : slices) {
      workers.add(new SliceWorker(plan.spec(), slice, job.calibrations(), job.segmentListeners()));
    }
  }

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
    run(
        new StreamJob(source, plan, new Calibrations(Map.of()), StreamJob.Pace.OFFLINE, listeners),
        new RunningStream(plan.labels(), Optional.empty()));
  }

  /** Throws the first fault. Either way, no thread uses the source or the listeners afterwards. */
  public static void run(StreamJob job, RunningStream running) {
    Offline offline = new Offline(job);
    try {
      offline.readToEnd(new Ingest(job, offline.credit, running, offline));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", interrupted);
    } finally {
      offline.step.await();
    }
  }

  private void readToEnd(Ingest ingest) throws InterruptedException {
    Ending ending;
    do {
      ending = ingest.pump();
    } while (ending == null);
    advance();
    step.finish();
    collector.finish();
  }

  @Override
  public void batch(Batch batch) {
    advance();
    for (SliceWorker worker : workers) {
      step.start(() -> worker.analyse(batch));
    }
    unpublished.add(
        () -> {
          collector.publish(batch);
          credit.giveBatch(batch);
        });
  }

  @Override
  public void event(SourceEvent event) {
    unpublished.add(() -> collector.publish(event));
    if (unpublished.size() >= Credit.MAX_EVENTS) {
      advance();
    }
  }

  /** Waits for the last step, and starts to publish all that has come so far. */
  private void advance() {
    step.finish();
    List<Runnable> due = List.copyOf(unpublished);
    unpublished.clear();
    step.start(() -> due.forEach(Runnable::run));
  }
}
