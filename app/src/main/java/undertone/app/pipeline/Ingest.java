package undertone.app.pipeline;

import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;

/** Reads one source, and its user's requests, into batches and events. Reading blocks. */
final class Ingest {
  private final StreamJob job;
  private final SampleSource source;
  private final RunningStream running;
  private final Batcher.Out out;
  private final Batcher batcher;

  Ingest(StreamJob job, Credit credit, RunningStream running, Batcher.Out out) {
    this.job = job;
    this.source = job.source();
    this.running = running;
    this.out = out;
    batcher = new Batcher(job.plan(), credit, job.live(), out);
  }

  /** Passes on one event. After the last, returns how the stream ended; until then, null. */
  @Nullable Ending pump() throws InterruptedException {
    takeRequests();
    Ending ending = running.stopping() ? Ending.STOPPED : pass(source.next());
    if (ending != null) {
      batcher.flush();
    }
    return ending;
  }

  private void takeRequests() throws InterruptedException {
    for (Actions.Request request = running.nextRequest();
        request != null;
        request = running.nextRequest()) {
      Marker marker = new Marker(batcher.sourceNowS(), 0, request.label(), request.kind());
      source.keep(marker);
      pass(new SourceEvent.Marked(marker));
    }
  }

  private @Nullable Ending pass(SourceEvent event) throws InterruptedException {
    if (event instanceof SourceEvent.Samples samples) {
      batcher.add(samples);
    } else if (event instanceof SourceEvent.RunStart start) {
      batcher.resumeAt(start);
    } else if (event == SourceEvent.Pause.END) {
      if (job.pace() == StreamJob.Pace.CALIBRATION_ONLY) {
        batcher.finishCalibration();
      }
      return Ending.FINISHED;
    } else if (event instanceof SourceEvent.Changed) {
      return Ending.CHANGED;
    } else if (event != SourceEvent.Pause.IDLE) {
      prepareFor(event);
      out.event(event);
    }
    return null;
  }

  /** The samples before a break go out before the news of it. */
  private void prepareFor(SourceEvent event) throws InterruptedException {
    if (event instanceof SourceEvent.Jumped) {
      batcher.breakRun();
    } else if (event instanceof SourceEvent.Status) {
      batcher.flush();
    } else if (event instanceof SourceEvent.Marked marked
        && marked.marker().kind() == Marker.Kind.ACTION) {
      batcher.act(marked.marker());
    }
  }
}
