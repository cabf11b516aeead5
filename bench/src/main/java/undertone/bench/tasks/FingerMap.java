package undertone.bench.tasks;

import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import undertone.app.settings.Scenarios;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.TaskMap;
import undertone.spectra.task.TaskAnalysis;
import undertone.streams.simulated.Scenario;

/** How soon the demo's fingers light up, and what an update of their map costs. */
final class FingerMap {
  private static final double READOUT_S = 0.25;
  private static final double SECONDS = 70;

  /** The number of the first of each finger's four electrodes in the finger-task scenario. */
  private static final Map<String, Integer> FIRST_ELECTRODE =
      Map.of("thumb", 51, "index", 43, "middle", 34, "ring", 26, "little", 18);

  private FingerMap() {}

  static void print(PrintStream out, int sessions) {
    Scenario scenario = Scenarios.load("finger-task").scenario();
    double[] litS = new double[sessions];
    boolean[] wrong = new boolean[sessions];
    for (int seed = 0; seed < sessions; seed++) {
      int session = seed;
      litS[session] = Double.POSITIVE_INFINITY;
      TaskPlayback playback = playback(scenario, seed, SECONDS);
      playback.watch(
          playback.markers(),
          (map, timeS) -> {
            wrong[session] |= marks(map, false) > 0;
            boolean lit = marks(map, true) == 4L * FIRST_ELECTRODE.size();
            litS[session] = lit ? Math.min(litS[session], timeS) : Double.POSITIVE_INFINITY;
          });
    }
    Arrays.sort(litS);
    out.printf(
        Locale.ROOT,
        "finger-task, %d seeds: all 20 electrodes are marked, and stay so, by %.0f s (median) and"
            + " %.0f s (worst); %d sessions ever mark another.%n",
        sessions,
        litS[sessions / 2],
        litS[sessions - 1],
        IntStream.range(0, sessions).filter(i -> wrong[i]).count());
    printCost(out, scenario.withChannels(256));
  }

  private static TaskPlayback playback(Scenario scenario, int seed, double seconds) {
    return new TaskPlayback(
        scenario, seed, seconds, TaskPlayback.settings(scenario, READOUT_S, 8, Method.DECOUPLED));
  }

  private static long marks(TaskMap map, boolean own) {
    long marks = 0;
    for (TaskMap.Contrast finger : map.contrasts()) {
      int first = FIRST_ELECTRODE.getOrDefault(finger.a(), 0) - 1;
      marks +=
          IntStream.range(0, finger.channels().size())
              .filter(
                  i -> finger.channels().get(i).active() && own == (i >= first && i < first + 4))
              .count();
    }
    return marks;
  }

  private static void printCost(PrintStream out, Scenario scenario) {
    TaskPlayback playback = playback(scenario, 1, 130);
    TaskAnalysis analysis = playback.analysis(playback.markers());
    DoubleSummaryStatistics frameMs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics mapMs = new DoubleSummaryStatistics();
    playback.play(
        frame -> {
          double startMs = cpuMs();
          analysis.readouts(frame);
          double takenMs = cpuMs();
          boolean mapped = analysis.poll() != null;
          if (frame.timeS > 100) {
            frameMs.accept(takenMs - startMs);
            if (mapped) {
              mapMs.accept(cpuMs() - takenMs);
            }
          }
        });
    out.printf(
        Locale.ROOT,
        "256 channels, five contrasts, 90-120 trials: %.1f ms of CPU a map, %.2f ms a readout frame.%n",
        mapMs.getAverage(),
        frameMs.getAverage());
  }

  private static double cpuMs() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
  }
}
