package undertone.app.pipeline;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import undertone.app.faults.FaultLog;
import undertone.app.settings.Planner;
import undertone.app.slices.Slice;
import undertone.spectra.results.Quality;
import undertone.streams.SourceEvent;

/**
 * Owns one stream's ingest actor and workers, and publishes their results in the source's order.
 */
final class StreamSupervisor extends AbstractBehavior<StreamSupervisor.Command> {
  sealed interface Command {}

  record Filled(Batch batch) implements Command {}

  record Happened(SourceEvent event) implements Command {}

  record Ended(Ending ending) implements Command {}

  record Failed(Throwable fault) implements Command {}

  private record SliceDone(Slice slice) implements Command {}

  private record WorkerThrew(RuntimeException fault) implements Command {}

  private final StreamJob job;
  private final RunningStream running;
  private final Credit credit;
  private final Collector collector;
  private final Overload overload;
  private final int windowSamples;
  private final Supplier<String> whyBehind;
  private final FaultLog faults;
  private final List<ActorRef<Batch>> workers = new ArrayList<>();
  private final List<Queue<Batch>> atWorkers = new ArrayList<>();
  private final Queue<Command> unpublished = new ArrayDeque<>();
  private @Nullable Throwable failure;
  private @Nullable Ending ending;
  private boolean ingesting = true;

  static Behavior<Command> create(StreamJob job, Workers workers, RunningStream running) {
    return Behaviors.setup(
        context -> {
          try {
            return new StreamSupervisor(context, job, workers, running);
          } catch (RuntimeException fault) {
            running.ending().completeExceptionally(fault);
            return Behaviors.stopped();
          }
        });
  }

  private StreamSupervisor(
      ActorContext<Command> context, StreamJob job, Workers place, RunningStream running) {
    super(context);
    this.job = job;
    this.running = running;
    String name = job.plan().description().name();
    List<Slice> slices = place.slices(job.plan().labels().size());
    faults = new FaultLog(name);
    credit = new Credit(job.plan(), slices, job.live());
    collector = new Collector(job, slices, faults);
    windowSamples = job.plan().spec().windows().grid().lengthSamples();
    whyBehind = place::whyBehind;
    overload =
        new Overload(
            job.pace() == StreamJob.Pace.LIVE
                ? Planner.maxLagS(job.plan().settings())
                : Double.POSITIVE_INFINITY);
    ActorRef<Command> self = context.getSelf();
    for (Slice slice : slices) {
      Workers.Job work =
          new Workers.Job(
              name,
              job.plan().spec(),
              slice,
              job.calibrations(),
              job.segmentListeners(),
              () -> self.tell(new SliceDone(slice)),
              fault -> self.tell(new WorkerThrew(fault)));
      atWorkers.add(new ArrayDeque<>());
      workers.add(
          context.spawn(
              place.worker(work),
              "slice-" + slice.index(),
              DispatcherSelector.fromConfig("undertone.worker-dispatcher")));
    }
    context.watch(
        context.spawn(
            IngestActor.create(job, credit, running, self),
            "ingest",
            DispatcherSelector.fromConfig("undertone.ingest-dispatcher")));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onAnyMessage(this::onCommand)
        .onSignal(Terminated.class, this::onIngestStopped)
        .build();
  }

  private Behavior<Command> onCommand(Command command) {
    try {
      if (failure == null) {
        handle(command);
        publishReady();
      }
    } catch (RuntimeException fault) {
      fail(fault);
    }
    return stopWhenDone();
  }

  private void handle(Command command) {
    if (command instanceof SliceDone done) {
      atWorkers.get(done.slice().index()).remove().slicesAwaited--;
    } else if (command instanceof WorkerThrew threw && job.live()) {
      faults.add("a worker failed and was restarted", threw.fault());
    } else if (command instanceof WorkerThrew threw) {
      fail(threw.fault());
    } else if (command instanceof Failed failed) {
      fail(failed.fault());
    } else {
      if (command instanceof Filled filled) {
        dispatch(filled.batch());
      }
      unpublished.add(command);
    }
  }

  /** Each slice is judged alone, so that one slow worker costs the others nothing. */
  private void dispatch(Batch batch) {
    long nowNanos = System.nanoTime();
    boolean filling = batch.block.firstSample + batch.block.count < windowSamples;
    for (int slice = 0; slice < workers.size(); slice++) {
      Queue<Batch> waiting = atWorkers.get(slice);
      Batch oldest = waiting.isEmpty() ? batch : waiting.element();
      Overload.Verdict verdict = overload.judge(oldest.arrivalNanos, nowNanos, filling);
      // A worker must see a run's first block, or it would join it to the run before.
      if (verdict == Overload.Verdict.DROP && batch.block.firstSample > 0) {
        batch.results[slice].reset(Quality.SKIPPED);
      } else {
        batch.results[slice].wanted = verdict == Overload.Verdict.ANALYSE;
        batch.slicesAwaited++;
        waiting.add(batch);
        workers.get(slice).tell(batch);
      }
    }
    overload.news(whyBehind).ifPresent(collector::warn);
  }

  private void publishReady() {
    for (Command next = unpublished.peek();
        failure == null && next != null;
        next = unpublished.peek()) {
      if (next instanceof Filled filled) {
        if (filled.batch().slicesAwaited > 0) {
          return;
        }
        collector.publish(filled.batch());
        credit.giveBatch(filled.batch());
      } else if (next instanceof Happened happened) {
        collector.publish(happened.event());
        credit.giveEvent();
      } else if (next instanceof Ended ended) {
        collector.finish();
        ending = ended.ending();
      }
      unpublished.remove();
    }
  }

  private void fail(Throwable fault) {
    failure = fault;
    running.stop();
    credit.revoke();
  }

  private Behavior<Command> onIngestStopped(Terminated signal) {
    ingesting = false;
    if (signal instanceof ChildFailed failed && failure == null) {
      fail(failed.getCause());
    }
    return stopWhenDone();
  }

  /** The source's owner may close it only when the ingest actor has let go. */
  private Behavior<Command> stopWhenDone() {
    if (ingesting || (failure == null && ending == null)) {
      return this;
    }
    faults.close();
    if (failure != null) {
      running.ending().completeExceptionally(failure);
    } else {
      running.ending().complete(ending);
    }
    return Behaviors.stopped();
  }
}
