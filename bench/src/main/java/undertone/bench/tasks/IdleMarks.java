package undertone.bench.tasks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.Marker;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.TaskMap.Effect;
import undertone.streams.simulated.Scenario;

/** How often a map shows something where nothing happens, for one who looks after every trial. */
final class IdleMarks {
  private static final double SECONDS = 120;

  private static final String IDLE =
      """
      rate = 500
      channels = 8
      type = ecog
      background {
        set.exponent = 2
        level = 10
        floor = 0.01
        rhythms.beta { centre = 20, width = 6, height = 7 }
      }
      """;

  private static final String DRIFT = "drift { depth = 3, set.channels = 1000 }";

  private record Design(
      String name, String change, int fingers, double moveS, double restS, int inARow) {
    /** Rounds of the fingers in a random order, with a rest after each run of movements. */
    List<Marker> markers(Random random) {
      List<Marker> markers = new ArrayList<>();
      List<String> labels = new ArrayList<>(List.of("a", "b", "c", "d", "e").subList(0, fingers));
      for (double timeS = 0; timeS < SECONDS; ) {
        Collections.shuffle(labels, random);
        for (String label : labels) {
          for (int i = 0; i < 2 * inARow; i++) {
            double lengthS = i < inARow ? moveS : restS;
            markers.add(Marker.event(timeS, lengthS, i < inARow ? label : "rest"));
            timeS += lengthS;
          }
        }
      }
      return markers;
    }
  }

  private static final List<Design> DESIGNS =
      List.of(
          new Design("Five fingers, 1 s each, 1 s rests", "", 5, 1, 1, 1),
          new Design("The same, with slow drift", DRIFT, 5, 1, 1, 1),
          new Design("One movement, 1 s, 1 s rests", "", 1, 1, 1, 1),
          new Design("One movement, 0.5 s, 3 s rests", "", 1, 0.5, 3, 1),
          new Design("The same, with slow drift", DRIFT, 1, 0.5, 3, 1),
          new Design("5 movements in a row, then 5 rests, with slow drift", DRIFT, 1, 1, 1, 5),
          new Design("15 movements in a row, then 15 rests, with slow drift", DRIFT, 1, 1, 1, 15));

  private IdleMarks() {}

  static void print(PrintStream out, int sessions) {
    out.println(
        "| Idle design | Any `active` mark, ever | Any q < 0.05, ever | A contrast with any q < 0.05 at the end | Intervals that hold 1 |");
    out.println("|---|---|---|---|---|");
    for (Design design : DESIGNS) {
      Scenario scenario = TaskPlayback.scenario(IDLE + design.change);
      double[] shares = new double[4];
      for (int seed = 0; seed < sessions; seed++) {
        double[] outcome = session(scenario, design, seed);
        Arrays.setAll(shares, i -> shares[i] + outcome[i] / sessions);
      }
      out.printf(
          Locale.ROOT,
          "| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% |%n",
          design.name,
          100 * shares[0],
          100 * shares[1],
          100 * shares[2],
          100 * shares[3]);
    }
  }

  private static double[] session(Scenario scenario, Design design, int seed) {
    double[] outcome = new double[4];
    Predicate<Effect> significant = effect -> effect.qValue() < 0.05;
    TaskMap last =
        new TaskPlayback(
                scenario, seed, SECONDS, TaskPlayback.settings(scenario, 0.5, 1, Method.DECOUPLED))
            .watch(
                design.markers(new Random(seed)),
                (map, timeS) -> {
                  outcome[0] = Math.max(outcome[0], Math.signum(share(map, Effect::active)));
                  outcome[1] = Math.max(outcome[1], Math.signum(share(map, significant)));
                });
    outcome[2] =
        last.contrasts().stream()
            .mapToDouble(contrast -> contrast.channels().stream().anyMatch(significant) ? 1 : 0)
            .average()
            .orElseThrow();
    outcome[3] = share(last, effect -> !(effect.ratioLow() > 1 || effect.ratioHigh() < 1));
    return outcome;
  }

  private static double share(TaskMap map, Predicate<Effect> test) {
    return map.contrasts().stream()
        .flatMap(contrast -> contrast.channels().stream())
        .mapToDouble(effect -> test.test(effect) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
