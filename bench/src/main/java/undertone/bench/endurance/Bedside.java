package undertone.bench.endurance;

import com.typesafe.config.ConfigFactory;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import undertone.app.pipeline.StreamJob;
import undertone.app.run.Console;
import undertone.app.run.Outputs;
import undertone.app.run.Session;
import undertone.app.settings.Layers;
import undertone.app.settings.Plan;
import undertone.app.settings.Planner;
import undertone.streams.SampleSource;

/** All that {@code monitor} runs, in this process, on a source other than LSL. */
final class Bedside implements AutoCloseable {
  final Layers layers;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Session session;

  Bedside(String settings, @Nullable Path recordFolder) {
    layers = Layers.of(ConfigFactory.parseString("server.port = 0\n" + settings));
    Console console = new Console(new PrintWriter(out), new PrintWriter(err));
    session = new Session(layers.common(), new Outputs(false, null, recordFolder, false), console);
  }

  String url() {
    return out.toString().strip().replace("Dashboard: ", "");
  }

  /** What its user has been told. */
  String said() {
    return err.toString();
  }

  CompletableFuture<?> watch(SampleSource source, StreamJob.Pace pace) {
    Plan plan =
        Planner.plan(layers, source.info(), source.info().name(), Planner.Spectra.FOR_THE_PAGE);
    return CompletableFuture.runAsync(
        () -> {
          try (source) {
            session.watch(source, plan, Map.of(), pace, Optional.empty());
          }
        });
  }

  void stop() {
    session.stopper().stop();
  }

  @Override
  public void close() {
    session.close();
  }
}
