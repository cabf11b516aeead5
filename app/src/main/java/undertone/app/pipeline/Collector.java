package undertone.app.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FaultLog;
import undertone.app.settings.Plan;
import undertone.app.slices.Slice;
import undertone.spectra.BadInputException;
import undertone.spectra.longrange.LongRange;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Motif;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.TaskMap;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.task.TaskAnalysis;
import undertone.streams.SourceEvent;

/**
 * Tells a stream's listeners its results, and adds those that need every channel or a long past.
 */
final class Collector {
  private static final double LONG_RANGE_PERIOD_S = 10;

  /** The period grows with the channels, since the measures cost the same for each. */
  private static final double LONG_RANGE_CHANNELS_PER_S = 16;

  /** One gap, even of days, adds no more rows than this: they are spaced more widely instead. */
  private static final double MAX_ABSENT_ROWS = 100_000;

  private final StreamJob job;
  private final List<Slice> slices;
  private final FaultLog faults;
  private final List<ResultListener> listeners = new ArrayList<>();
  private final Frames frames;
  private final LongRange longRange;
  private final @Nullable TaskAnalysis task;
  private final double rateHz;
  private final double longRangePeriodS;
  private double longRangeToldS;
  private double endS = Double.NaN;
  private double nextWindowS = Double.NaN;

  Collector(StreamJob job, List<Slice> slices, FaultLog faults) {
    this.job = job;
    this.slices = slices;
    this.faults = faults;
    Plan plan = job.plan();
    rateHz = plan.spec().rateHz();
    longRangePeriodS =
        Math.max(LONG_RANGE_PERIOD_S, plan.labels().size() / LONG_RANGE_CHANNELS_PER_S);
    longRange = new LongRange(plan.description());
    task =
        plan.task().contrasts().isEmpty()
            ? null
            : new TaskAnalysis(plan.task(), plan.description(), plan.spec().readouts());
    listeners.addAll(job.listeners());
    listeners.add(longRange);
    if (task != null) {
      listeners.add(task);
    }
    frames = new Frames(plan, slices);
    plan.notices().forEach(this::warn);
    job.calibrations().all().forEach((channel, loaded) -> tellMotifs(channel, loaded.motifs()));
  }

  void publish(Batch batch) {
    double startS = batch.runStartS + batch.block.firstSample / rateHz;
    endS = startS + batch.block.count / rateHz;
    for (Slice slice : slices) {
      batch
          .results(slice)
          .calibrations
          .forEach(
              (place, calibration) -> {
                job.calibrations().put(batch.calibrationEpoch, slice.first() + place, calibration);
                tellMotifs(slice.first() + place, calibration.motifs());
              });
    }
    tellAbsentWindows(batch);
    frames.unpack(batch, this::tell);
    if (batch.block.count > 0 && !batch.bridge) {
      tell(listener -> LeftOutStretches.tell(batch.block, startS, rateHz, listener));
      tell(listener -> listener.samples(startS, batch.block.uv, batch.block.count));
    }
    if (job.live()) {
      tellSummaries();
    }
  }

  /** Tells the times at which a window would have ended, had the run not been broken. */
  private void tellAbsentWindows(Batch batch) {
    WindowGrid grid = job.plan().spec().windows().grid();
    double hopS = grid.hopSamples() / rateHz;
    double firstS = batch.runStartS + grid.lengthSamples() / rateHz;
    if (Double.isNaN(nextWindowS)) {
      nextWindowS = firstS;
    }
    int channels = job.plan().description().channels().size();
    double untilS = Math.min(endS, firstS - hopS / 2);
    double rows = (untilS - nextWindowS) / hopS * channels;
    double stepS = hopS * Math.max(1, Math.ceil(rows / MAX_ABSENT_ROWS));
    for (; nextWindowS <= untilS; nextWindowS += stepS) {
      double timeS = nextWindowS;
      tell(listener -> listener.noWindow(timeS, channels));
    }
    long due = grid.dueBy(batch.block.firstSample + batch.block.count);
    if (due > 0) {
      nextWindowS = batch.runStartS + grid.endOf(due) / rateHz;
    }
  }

  void publish(SourceEvent event) {
    if (event instanceof SourceEvent.RunStart start) {
      double lastS = endS;
      if (!Double.isNaN(lastS)) {
        tell(listener -> listener.gap(lastS, Math.max(0, start.timeS() - lastS)));
      }
      endS = Double.NaN;
    } else if (event instanceof SourceEvent.Marked marked) {
      tell(listener -> listener.marker(marked.marker()));
    } else if (event instanceof SourceEvent.Status status) {
      // A replay that is held at its end must show the map that `analyze` gives.
      if (task != null && job.live() && status.status().state() == StreamStatus.State.ENDED) {
        tellTask(task.finish());
      }
      tell(listener -> listener.status(status.status()));
    } else if (event instanceof SourceEvent.Jumped jump) {
      endS = Double.NaN;
      nextWindowS = Double.NaN;
      longRangeToldS = jump.timeS();
      tell(listener -> listener.jumped(jump.timeS()));
    } else if (event instanceof SourceEvent.MeasuredRate measured) {
      tell(listener -> listener.measuredRate(measured.rateHz()));
    } else if (event instanceof SourceEvent.Warning warning) {
      warn(warning.text());
    } else if (event instanceof SourceEvent.RecorderFault fault) {
      tell(listener -> listener.recorderFault(fault.text()));
    }
  }

  void warn(String text) {
    tell(listener -> listener.warning(text));
  }

  void finish() {
    if (task != null) {
      TaskMap map = task.finish();
      task.drainWarnings().forEach(this::warn);
      String unknown = task.unknownMarker();
      if (unknown != null && job.pace() == StreamJob.Pace.OFFLINE) {
        throw new BadInputException(unknown);
      }
      tellTask(map);
    }
    tellLongRange();
  }

  private void tellSummaries() {
    if (task != null) {
      tellTask(task.poll());
      task.drainWarnings().forEach(this::warn);
    }
    if (endS - longRangeToldS >= longRangePeriodS) {
      longRangeToldS = endS;
      tellLongRange();
    }
  }

  private void tellTask(@Nullable TaskMap map) {
    if (map != null) {
      tell(listener -> listener.task(map));
    }
  }

  private void tellLongRange() {
    List<LongRangeMeasure> measures = longRange.measures();
    tell(listener -> listener.longRange(measures));
  }

  private void tellMotifs(int channel, List<Motif> motifs) {
    tell(listener -> listener.motifs(channel, motifs));
  }

  /** Live, one listener's fault must not cost the others their results. */
  private void tell(Consumer<ResultListener> news) {
    for (int i = 0; i < listeners.size(); i++) {
      try {
        news.accept(listeners.get(i));
      } catch (RuntimeException fault) {
        if (!job.live()) {
          throw fault;
        }
        faults.add("a result was not published", fault);
      }
    }
  }
}
