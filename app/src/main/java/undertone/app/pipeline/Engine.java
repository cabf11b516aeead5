package undertone.app.pipeline;

import akka.Done;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The actor system, which runs any number of streams' pipelines side by side. */
public final class Engine implements AutoCloseable {
  private record Start(Behavior<StreamSupervisor.Command> supervisor) {}

  private final ActorSystem<Start> system;
  private final Workers workers;
  private final Set<RunningStream> streams = ConcurrentHashMap.newKeySet();

  /** An engine in this process alone: it opens no port. */
  public Engine() {
    this(ConfigFactory.empty(), system -> new LocalWorkers());
  }

  /** An engine with more Akka settings, whose workers are made once the system is there. */
  public Engine(Config akka, Function<ActorSystem<?>, Workers> workers) {
    Config config =
        ConfigFactory.load(
            akka.withFallback(ConfigFactory.parseResources(Engine.class, "akka.conf")));
    system = ActorSystem.create(guardian(), "undertone", config);
    CompletionStage<Done> terminated = system.getWhenTerminated();
    var unused =
        terminated.whenComplete(
            (done, fault) ->
                streams.forEach(
                    stream -> stream.ending().completeExceptionally(new EngineStoppedException())));
    this.workers = workers.apply(system);
  }

  /** The actor system ended under a running stream, as it does when memory runs out. */
  public static final class EngineStoppedException extends RuntimeException {}

  private static Behavior<Start> guardian() {
    return Behaviors.receive(
        (context, start) -> {
          context.spawnAnonymous(
              start.supervisor(), DispatcherSelector.fromConfig("undertone.publish-dispatcher"));
          return Behaviors.same();
        });
  }

  public void start(StreamJob job, RunningStream running) {
    streams.add(running);
    var unused = running.ending().whenComplete((ending, fault) -> streams.remove(running));
    if (system.getWhenTerminated().toCompletableFuture().isDone()) {
      running.ending().completeExceptionally(new EngineStoppedException());
    }
    system.tell(new Start(StreamSupervisor.create(job, workers, running)));
  }

  /** Leaves the cluster, if there is one, and ends the actors. */
  @Override
  public void close() {
    CoordinatedShutdown.get(system)
        .runAll(CoordinatedShutdown.jvmExitReason())
        .toCompletableFuture()
        .join();
  }
}
