package undertone.app.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import undertone.dashboards.StreamControls;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;

/** The handle on a stream's pipeline. It exists first, so that listeners can be given it. */
public final class RunningStream implements StreamControls {
  private static final int MAX_REQUESTS = 1024;

  private final List<String> labels;
  private final Optional<Transport> transport;
  private final BlockingQueue<Actions.Request> requests = new ArrayBlockingQueue<>(MAX_REQUESTS);
  private final CompletableFuture<Ending> ending = new CompletableFuture<>();
  private volatile boolean stopping;

  public RunningStream(List<String> labels, Optional<Transport> transport) {
    this.labels = labels;
    this.transport = transport;
  }

  /** Stops reading the source. What was read is still analysed and published. */
  public void stop() {
    stopping = true;
  }

  /** Waits until no actor uses the source or the listeners any more; throws what failed. */
  public Ending await() {
    try {
      return ending.join();
    } catch (CompletionException failed) {
      if (failed.getCause() instanceof Error fatal) {
        throw fatal;
      }
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    }
  }

  @Override
  public void calibrate() {
    ask(Marker.Kind.ACTION, Actions.CALIBRATE);
  }

  @Override
  public void mark(String label) {
    ask(Marker.Kind.EVENT, label);
  }

  @Override
  public void note(String text) {
    ask(Marker.Kind.NOTE, text);
  }

  @Override
  public void exclude(int channel, boolean excluded) {
    ask(Marker.Kind.ACTION, (excluded ? Actions.EXCLUDE : Actions.INCLUDE) + labels.get(channel));
  }

  @Override
  public Optional<Transport> transport() {
    return transport;
  }

  private void ask(Marker.Kind kind, String label) {
    if (!requests.offer(new Actions.Request(kind, label))) {
      throw new BadInputException("too many requests are waiting for this stream: try again");
    }
  }

  Actions.@Nullable Request nextRequest() {
    return requests.poll();
  }

  boolean stopping() {
    return stopping;
  }

  CompletableFuture<Ending> ending() {
    return ending;
  }
}
