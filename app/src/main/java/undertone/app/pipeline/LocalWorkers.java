package undertone.app.pipeline;

import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Quality;
import undertone.spectra.results.SegmentListener;
import undertone.spectra.window.WindowEstimator.SegmentTap;

/** Workers in this process. One that throws is restarted alone, and keeps its calibrations. */
public final class LocalWorkers implements Workers {
  /** More slices than cores, so that a core which finishes early finds more work. */
  private static final int SLICES_PER_CORE = 2;

  /** A few milliseconds of work: a hop's results wait for its last slice. */
  private static final int SLICE_CHANNELS = 256;

  @Override
  public List<Slice> slices(int channels) {
    int fewest = SLICES_PER_CORE * Runtime.getRuntime().availableProcessors();
    return Slice.cut(channels, Math.max(fewest, channels / SLICE_CHANNELS));
  }

  @Override
  public Behavior<Batch> worker(Job job) {
    // The job logs a repeating fault once, with a count.
    return Behaviors.supervise(Behaviors.<Batch>setup(context -> new Worker(job).receive()))
        .onFailure(RuntimeException.class, SupervisorStrategy.restart().withLoggingEnabled(false));
  }

  private static final class Worker {
    private final Job job;
    private @Nullable SliceAnalysis analysis;
    private double runStartS;

    Worker(Job job) {
      this.job = job;
    }

    Behavior<Batch> receive() {
      return Behaviors.receiveMessage(this::onBatch);
    }

    private Behavior<Batch> onBatch(Batch batch) {
      SliceResults results = batch.results(job.slice());
      try {
        analyse(batch, results);
      } catch (RuntimeException fault) {
        results.reset(Quality.SKIPPED);
        job.fault().accept(fault);
        job.done().run();
        throw fault;
      }
      job.done().run();
      return Behaviors.same();
    }

    private SegmentTap tap(int channel) {
      List<SegmentListener> listeners = job.segmentListeners();
      return (endSample, quality, uv2PerHz) -> {
        for (int i = 0; i < listeners.size(); i++) {
          listeners
              .get(i)
              .segment(channel, runStartS + endSample / job.spec().rateHz(), quality, uv2PerHz);
        }
      };
    }

    private void analyse(Batch batch, SliceResults results) {
      int epoch = batch.calibrationEpoch;
      if (analysis == null) {
        analysis =
            new SliceAnalysis(
                job.spec(), job.slice().count(), epoch, job.calibrations().of(job.slice(), epoch));
        for (int place = 0; place < job.slice().count(); place++) {
          analysis.tap(place, tap(job.slice().first() + place));
        }
      }
      runStartS = batch.runStartS;
      analysis.enterEpoch(epoch);
      if (batch.finishCalibration) {
        analysis.finishCalibration(results);
      } else {
        analysis.push(batch.block, job.slice().first(), results.wanted, results);
      }
    }
  }
}
