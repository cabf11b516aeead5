package undertone.bench.tasks;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.streams.simulated.Scenario;

/** The three readout methods on ECoG whose true broadband is known. */
final class ReadoutComparison {
  private static final double READOUT_S = 0.5;
  private static final double CALIBRATE_S = 60;
  private static final double SECONDS = 180;
  private static final double STEP_S = 2;

  /** Readouts that end this early in a step still hold some of the one before. */
  private static final double SETTLE_S = READOUT_S + 0.1;

  private static final String CORTEX =
      """
      channels = 16
      type = ecog
      ramp = 0.05
      background {
        set.exponent = 2
        level = 10
        floor = 0.01
        rhythms.beta { centre = 20, width = 6, height = 9 }
        rhythms.gamma { centre = 80, width = 8, height = 6 }
      }
      """;

  private static final String ALTERNATE =
      "[ { seconds = 2, condition = one }, { seconds = 2, condition = two } ]";

  private record Case(String name, double truth, String one, String two, boolean inCalibration) {
    Scenario scenario() {
      return TaskPlayback.scenario(
          CORTEX
              + ("conditions.one = [ { " + one + " } ]\n")
              + ("conditions.two = [ { " + two + " } ]\n")
              + (inCalibration ? "" : "intro = [ { seconds = 60, condition = one } ]\n")
              + ("cycle = " + ALTERNATE));
    }
  }

  private static final String SAME = "gain = 1";

  private static final List<Case> CASES =
      List.of(
          new Case(
              "Broadband up, beta down", 1.76, SAME, "gain = 1.76, rhythms.beta.height = 2", true),
          new Case("Beta down 7 dB", 1, SAME, "rhythms.beta.height = 2", true),
          new Case("Gamma rhythm up 6 dB", 1, SAME, "rhythms.gamma.height = 12", true),
          new Case(
              "A 10 dB gamma rhythm that the calibration never saw",
              1,
              "rhythms.gamma.height = 0",
              "rhythms.gamma.height = 10",
              false),
          new Case(
              "Broadband up, over a floor that it meets at 100 Hz",
              1.76,
              "floor = 0.1",
              "floor = 0.1, gain = 1.76",
              true));

  private ReadoutComparison() {}

  static void print(PrintStream out) {
    out.println("| Change | True ratio | `decoupled` | `first-component` | `band-power` |");
    out.println("|---|---|---|---|---|");
    for (Case each : CASES) {
      out.printf(Locale.ROOT, "| %s | %.2f |", each.name, each.truth);
      for (Method method : Method.values()) {
        out.printf(Locale.ROOT, " %.2f |", ratio(each.scenario(), method));
      }
      out.println();
    }
    out.print("| All three vary at random: correlation with the broadband | |");
    for (Method method : Method.values()) {
      out.printf(Locale.ROOT, " %.2f |", correlation(method));
    }
    out.println();
  }

  private interface Reading {
    void of(int step, double db);
  }

  private static void play(Scenario scenario, Method method, Reading reading) {
    new TaskPlayback(
            scenario, 1, SECONDS, TaskPlayback.settings(scenario, READOUT_S, CALIBRATE_S, method))
        .play(
            frame -> {
              if (frame.timeS > CALIBRATE_S && frame.timeS % STEP_S > SETTLE_S) {
                frame.channels.stream()
                    .filter(estimate -> estimate.quality.hasValues())
                    .forEach(e -> reading.of((int) (frame.timeS / STEP_S), e.broadbandDb));
              }
            });
  }

  private static double ratio(Scenario scenario, Method method) {
    SimpleRegression line = new SimpleRegression();
    play(scenario, method, (step, db) -> line.addData(step % 2, db));
    return Math.pow(10, line.getSlope() / 10);
  }

  private static double correlation(Method method) {
    SplittableRandom random = new SplittableRandom(1);
    int steps = (int) (SECONDS / STEP_S);
    double[] trueDb =
        IntStream.range(0, steps).mapToDouble(i -> 2 * random.nextGaussian()).toArray();
    StringBuilder text = new StringBuilder(CORTEX);
    for (int i = 0; i < steps; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "conditions.c%d = [ { gain = %f, rhythms.beta.height = %f,"
                  + " rhythms.gamma.height = %f } ]%n",
              i,
              Math.pow(10, trueDb[i] / 10),
              random.nextDouble(2, 16),
              random.nextDouble(0, 12)));
    }
    text.append(
        IntStream.range(0, steps)
            .mapToObj(i -> "{ seconds = 2, condition = c" + i + " }")
            .collect(Collectors.joining(", ", "cycle = [", "]")));
    SimpleRegression line = new SimpleRegression();
    play(
        TaskPlayback.scenario(text.toString()),
        method,
        (step, db) -> line.addData(trueDb[step], db));
    return line.getR();
  }
}
