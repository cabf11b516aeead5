package undertone.bench.endurance;

import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import undertone.app.pipeline.StreamJob;
import undertone.bench.Program;
import undertone.bench.ScrapeClient;

/** Finds the load that this machine can bear, feeds it twice that, and then half. */
public final class OverloadBench {
  private static final String SETTINGS = "preset = ecog, hop = 0.1, calibrate = 5";
  private static final int CHANNELS = 512;
  private static final double RATE_HZ = 1000;
  private static final double PHASE_S = 15;

  private record Phase(double skippedShare, double slowestAnswerS) {}

  private OverloadBench() {}

  public static void main(String[] args) {
    double capacity = capacity();
    System.out.printf(Locale.ROOT, "it bears %.0f channels at 1 kHz%n", capacity * CHANNELS);
    System.out.println("load,skipped_percent,mean_latency_s,slowest_api_answer_s");
    boolean holds;
    try (Bedside bedside = new Bedside(SETTINGS, null)) {
      LoopedSignal signal = endless();
      signal.pace(capacity / 2);
      CompletableFuture<?> watching = bedside.watch(signal, StreamJob.Pace.LIVE);
      phase(bedside, signal, capacity, 0.5);
      Phase over = phase(bedside, signal, capacity, 2);
      phase(bedside, signal, capacity, 0.5);
      Phase after = phase(bedside, signal, capacity, 0.5);
      bedside.stop();
      watching.join();
      System.out.print(bedside.said());
      holds =
          over.skippedShare > 0
              && over.slowestAnswerS < 5
              && after.skippedShare == 0
              && bedside.said().contains("skipping windows")
              && bedside.said().contains("caught up");
    }
    System.exit(holds ? 0 : 1);
  }

  private static LoopedSignal endless() {
    return new LoopedSignal(CHANNELS, RATE_HZ, 1e9, timeS -> false);
  }

  /** Times real time, once the compiler has settled. */
  private static double capacity() {
    try (Bedside bedside = new Bedside(SETTINGS, null)) {
      LoopedSignal signal = endless();
      CompletableFuture<?> watching = bedside.watch(signal, StreamJob.Pace.REPLAY);
      Program.rest(PHASE_S);
      double fromS = signal.timeS();
      Program.rest(PHASE_S);
      double capacity = (signal.timeS() - fromS) / PHASE_S;
      bedside.stop();
      watching.join();
      return capacity;
    }
  }

  private static Phase phase(Bedside bedside, LoopedSignal signal, double capacity, double load) {
    signal.pace(capacity * load);
    ScrapeClient before = ScrapeClient.of(bedside.url());
    double slowestS = 0;
    for (int i = 0; i < PHASE_S; i++) {
      long startNanos = System.nanoTime();
      ScrapeClient.get(bedside.url() + "api/streams");
      slowestS = Math.max(slowestS, (System.nanoTime() - startNanos) / 1e9);
      Program.rest(1);
    }
    ScrapeClient after = ScrapeClient.of(bedside.url());
    double skipped = after.since(before, "windows_skipped_total");
    double share = skipped / (skipped + after.since(before, "windows_total"));
    System.out.printf(
        Locale.ROOT,
        "%.1f,%.0f,%.3f,%.3f%n",
        load,
        100 * share,
        after.since(before, "latency_seconds_sum") / after.since(before, "latency_seconds_count"),
        slowestS);
    return new Phase(share, slowestS);
  }
}
