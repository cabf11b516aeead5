package undertone.app.pipeline;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import undertone.app.pipeline.StreamSupervisor.Command;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;

/** Reads one source and feeds its supervisor. It blocks, so it runs on a thread of its own. */
final class Ingest implements Batcher.Out {
  enum Pump {
    NEXT
  }

  private final StreamJob job;
  private final SampleSource source;
  private final Credit credit;
  private final RunningStream running;
  private final ActorRef<Command> supervisor;
  private final Batcher batcher;

  private Ingest(
      StreamJob job, Credit credit, RunningStream running, ActorRef<Command> supervisor) {
    this.job = job;
    this.source = job.source();
    this.credit = credit;
    this.running = running;
    this.supervisor = supervisor;
    batcher = new Batcher(job.plan(), credit, job.live(), this);
  }

  static Behavior<Pump> create(
      StreamJob job, Credit credit, RunningStream running, ActorRef<Command> supervisor) {
    return Behaviors.setup(
        context -> {
          Ingest ingest = new Ingest(job, credit, running, supervisor);
          context.getSelf().tell(Pump.NEXT);
          return Behaviors.receiveMessage(
              next -> {
                if (!ingest.pump()) {
                  return Behaviors.stopped();
                }
                context.getSelf().tell(next);
                return Behaviors.same();
              });
        });
  }

  /** Passes on one event; false after the last. */
  private boolean pump() throws InterruptedException {
    try {
      takeRequests();
      return running.stopping() ? end(Ending.STOPPED) : pass(source.next());
    } catch (Credit.RevokedException failedElsewhere) {
      return false;
    } catch (RuntimeException fault) {
      supervisor.tell(new StreamSupervisor.Failed(fault));
      return false;
    }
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

  private boolean pass(SourceEvent event) throws InterruptedException {
    if (event instanceof SourceEvent.Samples samples) {
      batcher.add(samples);
    } else if (event instanceof SourceEvent.RunStart start) {
      batcher.resumeAt(start);
    } else if (event == SourceEvent.Pause.END) {
      if (job.pace() == StreamJob.Pace.CALIBRATION_ONLY) {
        batcher.finishCalibration();
      }
      return end(Ending.FINISHED);
    } else if (event instanceof SourceEvent.Changed) {
      return end(Ending.CHANGED);
    } else if (event != SourceEvent.Pause.IDLE) {
      prepareFor(event);
      event(event);
    }
    return true;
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

  private boolean end(Ending ending) throws InterruptedException {
    batcher.flush();
    supervisor.tell(new StreamSupervisor.Ended(ending));
    return false;
  }

  @Override
  public void batch(Batch batch) {
    supervisor.tell(new StreamSupervisor.Filled(batch));
  }

  @Override
  public void event(SourceEvent event) throws InterruptedException {
    credit.takeEvent();
    supervisor.tell(new StreamSupervisor.Happened(event));
  }
}
