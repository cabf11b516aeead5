package undertone.app.run;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import undertone.app.Known;
import undertone.app.Loopback;
import undertone.app.Scripted;
import undertone.streams.SourceEvent;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;

/** Sends the known signal over LSL, faster than real time, until it is closed. */
final class Sender implements AutoCloseable {
  private static final int SPEED = 8;

  /** What the samples are multiplied by. */
  volatile double gain;

  private final SignalOutlet outlet;
  private final CompletableFuture<Void> sending;
  private volatile boolean closed;

  Sender(Lsl lsl, String name, double firstGain, String... labels) {
    gain = firstGain;
    Known known = new Known(labels.length, 150 * SPEED);
    known.labels.clear();
    known.labels.addAll(List.of(labels));
    var pace = Loopback.paced(SPEED * Known.RATE_HZ);
    outlet =
        new SignalOutlet(
            lsl, new Scripted(known.info(name), known.events(50), pace.andThen(this::amplify)));
    sending =
        CompletableFuture.runAsync(() -> outlet.run(() -> closed), job -> new Thread(job).start());
  }

  private void amplify(SourceEvent event) {
    if (event instanceof SourceEvent.Samples samples) {
      for (double[] channel : samples.uv()) {
        Arrays.setAll(channel, i -> gain * channel[i]);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    sending.join();
    outlet.close();
  }
}
