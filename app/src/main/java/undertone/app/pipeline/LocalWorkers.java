package undertone.app.pipeline;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import undertone.app.slices.Slice;
import undertone.spectra.results.Quality;

/** Workers in this process. One that throws is restarted alone, and keeps its calibrations. */
public final class LocalWorkers implements Workers {
  @Override
  public List<Slice> slices(int channels) {
    return Slice.forThisProcess(channels);
  }

  @Override
  public Behavior<Batch> worker(Job job) {
    // The job logs a repeating fault once, with a count.
    return Behaviors.supervise(Behaviors.<Batch>setup(context -> receive(job)))
        .onFailure(RuntimeException.class, SupervisorStrategy.restart().withLoggingEnabled(false));
  }

  private static Behavior<Batch> receive(Job job) {
    SliceWorker worker =
        new SliceWorker(job.spec(), job.slice(), job.calibrations(), job.segmentListeners());
    return Behaviors.receiveMessage(
        batch -> {
          try {
            worker.analyse(batch);
          } catch (RuntimeException fault) {
            batch.results(job.slice()).reset(Quality.SKIPPED);
            job.fault().accept(fault);
            job.done().run();
            throw fault;
          }
          job.done().run();
          return Behaviors.same();
        });
  }
}
