package undertone.app.pipeline;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import undertone.app.pipeline.StreamSupervisor.Command;
import undertone.streams.SourceEvent;

/**
 * Feeds a supervisor from its stream's {@link Ingest}. It blocks, so it has a thread of its own.
 */
final class IngestActor implements Batcher.Out {
  enum Pump {
    NEXT
  }

  private final Credit credit;
  private final ActorRef<Command> supervisor;

  private IngestActor(Credit credit, ActorRef<Command> supervisor) {
    this.credit = credit;
    this.supervisor = supervisor;
  }

  static Behavior<Pump> create(
      StreamJob job, Credit credit, RunningStream running, ActorRef<Command> supervisor) {
    return Behaviors.setup(
        context -> {
          IngestActor actor = new IngestActor(credit, supervisor);
          Ingest ingest = new Ingest(job, credit, running, actor);
          context.getSelf().tell(Pump.NEXT);
          return Behaviors.receiveMessage(
              next -> {
                if (!actor.pump(ingest)) {
                  return Behaviors.stopped();
                }
                context.getSelf().tell(next);
                return Behaviors.same();
              });
        });
  }

  /** False after the last event. */
  private boolean pump(Ingest ingest) throws InterruptedException {
    try {
      Ending ending = ingest.pump();
      if (ending != null) {
        supervisor.tell(new StreamSupervisor.Ended(ending));
      }
      return ending == null;
    } catch (Credit.RevokedException failedElsewhere) {
      return false;
    } catch (RuntimeException fault) {
      supervisor.tell(new StreamSupervisor.Failed(fault));
      return false;
    }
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
