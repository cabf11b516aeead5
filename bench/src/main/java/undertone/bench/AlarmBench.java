package undertone.bench;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import undertone.app.pipeline.Offline;
import undertone.app.settings.AlarmSettingsReader;
import undertone.app.settings.Scenarios;
import undertone.app.settings.Settings;
import undertone.dashboards.alarms.Alarm;
import undertone.dashboards.alarms.Alarms;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.simulated.SimulatedRecording;

/**
 * False alarms and delays, on simulated signals through the whole pipeline with its presets.
 * Arguments: hours of signal, then names of signals or of shipped scenarios.
 */
public final class AlarmBench {
  private static final int CHANNELS = 16;
  private static final int STEP_AT_S = 150;
  private static final double HOUR_S = 3600;
  private static final List<String> ALL =
      List.of("scalp", "floor", "ecog", "muscle-burst", "bad-electrode", "dropout");

  /** The shipped rules, and tighter ones that show how near to the noise a limit can go. */
  private static final String RULES =
      """
      alarms.rules {
        exponent-by-tenth { value = exponent, change = 0.1, hysteresis = 0.02 }
        exponent-by-fifth { value = exponent, change = 0.2, hysteresis = 0.04 }
        exponent-one-window { value = exponent, change = 0.5, for = 0, average = 0 }
      }
      """;

  private enum Signal {
    SCALP("type = eeg, rate = 250, mains = 50, background { level = 3, floor = 0.005 }", 1.4),
    /** A faint floor bends the top of its band. */
    FLOOR(
        "type = eeg, rate = 250, mains = 50, background { level = 1, floor = 0.04 }\n"
            + "background.rhythms.beta { centre = 21, width = 5, height = 4.5 }",
        1.8),
    ECOG("type = ecog, rate = 1000, mains = 60, background { level = 30, floor = 0.01 }", 2);

    final String scenario;
    final double exponent;

    Signal(String scenario, double exponent) {
      this.scenario = scenario;
      this.exponent = exponent;
    }

    Scenarios.Loaded with(String more) {
      String text =
          """
          %s
          channels = %s
          background.set.exponent = %s
          background { mains-amplitude = 3, rhythms.alpha { centre = 10, width = 2.5, height = 6 } }
          %s
          """;
      return Scenarios.of(
          name(), ConfigFactory.parseString(text.formatted(scenario, CHANNELS, exponent, more)));
    }
  }

  private AlarmBench() {}

  public static void main(String[] args) {
    System.setProperty("org.slf4j.simpleLogger.log.undertone.dashboards.alarms", "off");
    double hours = args.length > 0 ? Double.parseDouble(args[0]) : 1;
    List<String> names = args.length > 1 ? List.of(args).subList(1, args.length) : ALL;
    for (String name : names) {
      System.out.printf(Locale.ROOT, "%s, %s h: alarms (an hour)%n", name, hours);
      if (Scenarios.names().contains(name)) {
        printCounts(run(Scenarios.load(name), hours * HOUR_S), hours);
        continue;
      }
      Signal signal = Signal.valueOf(name.toUpperCase(Locale.ROOT));
      printCounts(run(signal.with(""), hours * HOUR_S), hours);
      step(signal, "exponent-change", "set.exponent = " + (signal.exponent + 1));
      step(signal, "exponent-change", "set.exponent = " + (signal.exponent + 0.8));
      step(signal, "amplitude-change", "gain = 10");
    }
  }

  private static void printCounts(Outcome outcome, double hours) {
    for (Alarm.Standing rule : outcome.standings) {
      if (rule.kind() == Alarm.Kind.PHYSIOLOGICAL || rule.timesRaised() > 0) {
        System.out.printf(
            Locale.ROOT,
            "  %-20s %5d (%.2f)%n",
            rule.rule(),
            rule.timesRaised(),
            rule.timesRaised() / hours);
      }
    }
  }

  /** Each channel is one trial. */
  private static void step(Signal signal, String rule, String change) {
    String steps =
        "conditions.after = [{ %s }], intro = [{ seconds = %s }], cycle = [{ condition = after, seconds = 3600 }]"
            .formatted(change, STEP_AT_S);
    Map<String, Double> firstS =
        run(signal.with(steps), 2 * STEP_AT_S).firstS.getOrDefault(rule, Map.of());
    double[] delays = firstS.values().stream().mapToDouble(timeS -> timeS - STEP_AT_S).toArray();
    Arrays.sort(delays);
    System.out.printf(
        "  step to %s: %s on %d of %d channels", change, rule, delays.length, CHANNELS);
    if (delays.length > 0) {
      System.out.printf(
          Locale.ROOT,
          ", after %.1f s (%.1f to %.1f)",
          delays[delays.length / 2],
          delays[0],
          delays[delays.length - 1]);
    }
    System.out.println();
  }

  private static Outcome run(Scenarios.Loaded loaded, double durationS) {
    Config config = ConfigFactory.parseString(RULES).withFallback(Settings.defaults().config());
    try (Alarms alarms = new Alarms(AlarmSettingsReader.read(Settings.of(config)));
        SimulatedRecording recording = new SimulatedRecording(loaded.scenario(), 1, durationS)) {
      Outcome outcome = new Outcome(alarms);
      Offline.analyzeWith(
          recording.open(0, 0),
          Settings.of(loaded.analysis()),
          stream -> outcome.of(alarms.add(stream)));
      return outcome;
    }
  }

  /** What the alarms did in one run. */
  private static final class Outcome {
    private final Alarms alarms;

    /** When each channel first joined an alarm, by rule and label. */
    final Map<String, Map<String, Double>> firstS = new HashMap<>();

    List<Alarm.Standing> standings = List.of();

    Outcome(Alarms alarms) {
      this.alarms = alarms;
    }

    ResultListener of(ResultListener watched) {
      return new ResultListener() {
        @Override
        public void windows(Frame<WindowEstimate> frame) {
          watched.windows(frame);
          for (Alarm alarm : alarms.active()) {
            Map<String, Double> times =
                firstS.computeIfAbsent(alarm.rule(), rule -> new HashMap<>());
            alarm.channels().forEach(label -> times.putIfAbsent(label, frame.timeS));
          }
          standings = alarms.standings();
        }

        @Override
        public void gap(double timeS, double durationS) {
          watched.gap(timeS, durationS);
        }
      };
    }
  }
}
