package undertone.app.pipeline;

import akka.actor.BootstrapSetup;
import akka.actor.CoordinatedShutdown;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** The actor system, which runs any number of streams' pipelines side by side. */
public final class Engine implements AutoCloseable {
  private record Start(Behavior<StreamSupervisor.Command> supervisor) {}

  private final ActorSystem<Start> system;
  private final Workers workers;
  private final Set<RunningStream> streams = ConcurrentHashMap.newKeySet();

  /** An engine whose workers are in this process. */
  public Engine() {
    this(new LocalWorkers());
  }

  public Engine(Workers workers) {
    this.workers = workers;
    // Started by two of Akka's threads at once, SLF4J prints a notice about itself.
    LoggerFactory.getILoggerFactory();
    ClassLoader loader = LocalAkkaLoader.INSTANCE;
    Config settings =
        ConfigFactory.load(loader, wiring().getConfig("undertone.local").withFallback(wiring()));
    system =
        ActorSystem.create(
            guardian(), "streams", BootstrapSetup.create(settings).withClassloader(loader));
    var unused =
        system
            .getWhenTerminated()
            .whenComplete(
                (done, fault) ->
                    streams.forEach(
                        stream -> stream.ending().completeExceptionally(new StoppedException())));
  }

  /** Some Akka settings, over those that all of Undertone's actor systems have. */
  public static Config akkaSettings(Config own) {
    return ConfigFactory.load(own.withFallback(wiring()));
  }

  private static Config wiring() {
    return ConfigFactory.parseResources(Engine.class, "akka.conf");
  }

  /** The actor system ended under a running stream, as it does when memory runs out. */
  public static final class StoppedException extends RuntimeException {}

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
      running.ending().completeExceptionally(new StoppedException());
    }
    system.tell(new Start(StreamSupervisor.create(job, workers, running)));
  }

  /** Ends the actors. */
  @Override
  public void close() {
    CoordinatedShutdown.get(system)
        .runAll(CoordinatedShutdown.jvmExitReason())
        .toCompletableFuture()
        .join();
  }
}
