package undertone.app.run;

import java.util.ArrayList;
import java.util.List;
import undertone.streams.Recording;
import undertone.streams.Replay;
import undertone.streams.lsl.Lsl;
import undertone.streams.lsl.SignalOutlet;

/** The job of {@code replay --lsl}: a recording's signals go out as LSL streams. */
public final class Broadcast {
  private static final double WAIT_S = 10;
  private static final double POLL_S = 0.25;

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
                for (double waitedS = 0;
                    !loop && waitedS < WAIT_S && !stopper.stopping();
                    waitedS += POLL_S) {
                  if (outlet.awaitConsumer(POLL_S)) {
                    break;
                  }
                }
                outlet.run(stopper::stopping);
              }
            });
      }
      stopper.runAll(jobs);
    }
  }
}
