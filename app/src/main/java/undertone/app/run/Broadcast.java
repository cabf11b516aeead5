package undertone.app.run;

import java.util.ArrayList;
import java.util.List;
import undertone.streams.Recording;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;
import undertone.streams.replay.Replay;

/** The job of {@code replay --lsl}: a recording's signals go out as LSL streams. */
public final class Broadcast {
  private static final int WAIT_S = 10;
  private static final int MARKERS_WAIT_S = 2;

  private Broadcast() {}

  /**
   * Unless it loops, each signal waits a while for a receiver, who would otherwise miss its start.
   */
  public static void send(
      Lsl lsl,
      Recording recording,
      List<Integer> signals,
      double speed,
      boolean loop,
      Console console) {
    try (Stopper stopper = new Stopper()) {
      List<Runnable> jobs = new ArrayList<>();
      for (int signal : signals) {
        jobs.add(
            () -> {
              try (Replay source = new Replay(recording, signal, speed, loop);
                  SignalOutlet outlet = new SignalOutlet(lsl, source)) {
                console.result("Sending the LSL stream " + source.info().name());
                if (!loop) {
                  console.sayOnce(
                      "It starts when a receiver connects, or in %d s.".formatted(WAIT_S));
                  outlet.awaitReceivers(WAIT_S, MARKERS_WAIT_S, stopper::stopping);
                }
                outlet.run(stopper::stopping);
              }
            });
      }
      stopper.runAll(jobs);
    }
  }
}
