package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.models.Values;
import undertone.models.neuron.SlowChannels;
import undertone.spectra.BadInputException;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.simulated.ChannelState;
import undertone.streams.simulated.Scenario;
import undertone.streams.simulated.Scenario.Step;

/** Reads a scenario file, whose format docs/simulation.md gives. */
final class ScenarioReader {
  private static final int VERSION = 1;
  private static final int MOST_ITEMS = 1000;
  static final List<String> KEYS =
      List.of(
          ("version base description analysis rate channels type grid-columns mains spread drift"
                  + " background regions conditions ramp intro cycle")
              .split(" "));

  private final Settings root;
  private final List<String> labels;
  private final ChannelStates states = new ChannelStates();
  private final Map<String, List<ChannelState>> conditions = new HashMap<>();

  ScenarioReader(Settings root) {
    if (!root.is("version", String.valueOf(VERSION))) {
      throw root.refusal("version", VERSION + ", the only one that this release reads");
    }
    root.allowOnly(KEYS);
    this.root = root;
    labels = labels();
  }

  Scenario read(String name) {
    List<Config> background = new ArrayList<>();
    labels.forEach(label -> background.add(root.section("background").config()));
    List<Config> resting = changed(background, root, "regions");
    conditions.put("", resting.stream().map(states::read).toList());
    Settings named = root.section("conditions");
    for (String condition : named.config().root().keySet()) {
      List<Config> configs = changed(resting, named, ConfigUtil.joinPath(condition));
      conditions.put(condition, configs.stream().map(states::read).toList());
    }
    ChannelStates.checkTogether(conditions.values());
    List<Step> intro = steps("intro");
    List<Step> cycle = steps("cycle");
    if (cycle.stream().allMatch(Step::outage)) {
      throw root.refusal("cycle", "a list with at least one step that is not an outage");
    }
    if ((intro.isEmpty() ? cycle : intro).get(0).outage()) {
      throw new BadInputException("a scenario cannot begin with an outage: put a step before it");
    }
    return new Scenario(
        root.text("description"),
        signal(name),
        root.number("spread", 0, 40),
        drift(),
        intro,
        cycle);
  }

  private List<String> labels() {
    List<String> given = root.texts("channels");
    if (given.size() == 1 && !Double.isNaN(Settings.parse(given.get(0)))) {
      int count = root.whole("channels", 1, Scenario.MOST_CHANNELS);
      return IntStream.range(0, count).mapToObj(Scenario::numberedLabel).toList();
    }
    boolean distinct = Set.copyOf(given).size() == given.size();
    boolean blank = given.isEmpty() || given.stream().anyMatch(String::isBlank);
    if (blank || !distinct || given.size() > Scenario.MOST_CHANNELS) {
      throw root.refusal(
          "channels", "a count, or different labels, up to " + Scenario.MOST_CHANNELS);
    }
    return given;
  }

  private SignalInfo signal(String name) {
    boolean scalp = root.word("type", "eeg", "ecog").equals("eeg");
    ChannelInfo.Type type = scalp ? ChannelInfo.Type.EEG : ChannelInfo.Type.INTRACRANIAL;
    return new SignalInfo(
        name,
        root.number("rate", Scenario.LEAST_RATE_HZ, Scenario.MOST_RATE_HZ),
        labels.stream().map(label -> ChannelInfo.of(label, type, "uV")).toList(),
        Double.NaN,
        Double.NaN,
        Settings.parse(root.word("mains", "50", "60", "off")),
        root.whole("grid-columns", 0, labels.size()));
  }

  private Scenario.@Nullable Drift drift() {
    Settings drift = root.section("drift");
    drift.allowOnly(List.of("depth", "set"));
    double depthDb = drift.number("depth", 0, 3);
    Values neuron = Values.of("drift", SlowChannels.PARAMETERS, drift.section("set").asText());
    boolean shotNoise =
        conditions.values().stream().flatMap(List::stream).anyMatch(ChannelState::shotNoise);
    if (depthDb > 0 && shotNoise) {
      throw drift.refusal("depth", "0 where a channel is shot noise");
    }
    return depthDb == 0 ? null : new Scenario.Drift(depthDb, neuron);
  }

  /** Each channel's settings, after a list of changes; a later change wins. */
  private List<Config> changed(List<Config> before, Settings parent, String key) {
    List<Config> after = new ArrayList<>(before);
    for (Settings change : items(parent, key)) {
      List<String> chosen = change.has("channels") ? change.texts("channels") : labels;
      Config values = change.config().withoutPath("channels");
      for (String label : chosen) {
        int channel = labels.indexOf(label);
        if (channel < 0) {
          throw change.refusal("channels", "labels of the scenario, which has no " + label);
        }
        after.set(channel, values.withFallback(after.get(channel)));
      }
    }
    return after;
  }

  private List<Step> steps(String key) {
    List<Step> steps = new ArrayList<>();
    for (Settings step : items(root, key)) {
      step.allowOnly(List.of("seconds", "condition", "marker", "ramp", "outage"));
      String condition = step.has("condition") ? step.text("condition") : "";
      List<ChannelState> channels = conditions.get(condition);
      if (channels == null) {
        throw step.refusal(
            "condition",
            "one of the conditions " + new TreeSet<>(conditions.keySet()).tailSet("", false));
      }
      steps.add(
          new Step(
              condition,
              step.has("marker") ? step.text("marker") : condition,
              step.number("seconds", 0.05, 1e7),
              (step.has("ramp") ? step : root).number("ramp", 0, 1e6),
              step.has("outage") && step.flag("outage"),
              channels));
    }
    return steps;
  }

  private static List<Settings> items(Settings parent, String key) {
    String wanted = "a list of up to " + MOST_ITEMS + " sections, as [ { ... }, { ... } ]";
    try {
      List<? extends Config> items = parent.config().getConfigList(key);
      if (items.size() > MOST_ITEMS) {
        throw new BadInputException(key + " is too long: it must be " + wanted);
      }
      return items.stream().map(Settings::of).toList();
    } catch (ConfigException notOne) {
      throw parent.refusal(key, wanted);
    }
  }
}
