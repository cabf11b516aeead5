package undertone.app.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import undertone.spectra.BadInputException;
import undertone.streams.simulated.ChannelState;
import undertone.streams.simulated.ChannelState.Rhythm;
import undertone.streams.simulated.Patterns;

/** Reads what a channel of a scenario does. */
final class ChannelStates {
  /** Each costs a table as long as a frame. */
  private static final int MOST_STATES = 500;

  private static final double MOST_UV2_PER_HZ = 1e20;
  private static final List<String> KEYS =
      List.of(
          ("model set level level-at gain rhythms floor muscle low-pass low-pass-order"
                  + " mains-amplitude suppression discharge-rate discharge-amplitude fault")
              .split(" "));

  private final Map<Config, ChannelState> known = new HashMap<>();

  ChannelState read(Config config) {
    ChannelState state = known.computeIfAbsent(config, unknown -> read(Settings.of(unknown)));
    if (known.size() > MOST_STATES) {
      throw new BadInputException(
          "the scenario has over " + MOST_STATES + " different channel states: merge some");
    }
    return state;
  }

  private static ChannelState read(Settings settings) {
    settings.allowOnly(KEYS);
    String model = settings.text("model");
    ChannelState state =
        new ChannelState(
            model,
            ChannelState.parameters(model, settings.section("set").asText()),
            settings.is("level", "model") ? Double.NaN : settings.number("level", 0, 1e9),
            settings.number("level-at", 0.01, 25_000),
            settings.number("gain", 1e-6, 1e3),
            rhythms(settings.section("rhythms")),
            settings.number("floor", 0, 1e9),
            settings.number("muscle", 0, 1e9),
            settings.is("low-pass", "off") ? Double.NaN : settings.number("low-pass", 1, 1e5),
            settings.whole("low-pass-order", 1, 8),
            settings.number("mains-amplitude", 0, 1e6),
            new Patterns(
                settings.number("suppression", 0, 1),
                settings.number("discharge-rate", 0.1, 12),
                settings.number("discharge-amplitude", 0, 1e6)),
            settings.choice("fault", ChannelState.Fault.class));
    check(state, settings);
    return state;
  }

  private static void check(ChannelState state, Settings settings) {
    var total = state.total();
    for (double hz = 0.05; hz < 30_000; hz *= 1.1) {
      if (!(total.power(hz) < MOST_UV2_PER_HZ)) {
        throw settings.refusal(
            "level", "such that the spectrum stays below 1e20 uV^2/Hz: check it, level-at and set");
      }
    }
    boolean shaped =
        !Double.isNaN(state.levelUv2PerHz())
            || !Double.isNaN(state.lowPassHz())
            || state.rhythms().stream().anyMatch(rhythm -> rhythm.heightDb() != 0);
    if (state.shotNoise() && shaped) {
      throw new BadInputException(
          "shot-noise is simulated in time, so it takes no level, low-pass or rhythm with a height:"
              + " use set.scale for its size, and added for a rhythm");
    }
  }

  private static List<Rhythm> rhythms(Settings all) {
    List<Rhythm> rhythms = new ArrayList<>();
    for (String name : new TreeSet<>(all.config().root().keySet())) {
      Settings rhythm = all.section(ConfigUtil.joinPath(name));
      rhythm.allowOnly(List.of("centre", "width", "height", "added"));
      boolean added = rhythm.has("added");
      rhythms.add(
          new Rhythm(
              name,
              rhythm.number("centre", 0.5, 25_000),
              rhythm.number("width", 0.5, 10_000),
              added && !rhythm.has("height") ? 0 : rhythm.number("height", -60, 60),
              added ? rhythm.number("added", 0, 1e9) : 0));
    }
    return rhythms;
  }

  /** A shot-noise neuron lasts through the whole scenario, so only its gain may change. */
  static void checkTogether(Collection<List<ChannelState>> conditions) {
    List<ChannelState> first = conditions.iterator().next();
    for (List<ChannelState> condition : conditions) {
      for (int channel = 0; channel < first.size(); channel++) {
        ChannelState one = first.get(channel);
        ChannelState other = condition.get(channel);
        if ((one.shotNoise() || other.shotNoise())
            && !one.parameters().equals(other.parameters())) {
          throw new BadInputException(
              "a condition cannot change the model or the set of a shot-noise channel:"
                  + " use gain, which multiplies its spike rate");
        }
      }
    }
  }
}
