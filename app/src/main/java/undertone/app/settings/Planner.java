package undertone.app.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.spectra.bedside.BedsideSettings;
import undertone.spectra.fit.Fitter;
import undertone.spectra.montage.Montage;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.task.TaskSettings;
import undertone.streams.ChannelInfo;
import undertone.streams.SignalInfo;
import undertone.streams.channels.Units;

/** Turns settings and a stream's description into a plan, or refuses them by name. */
public final class Planner {
  /** How often results carry their measured spectrum. */
  public enum Spectra {
    /** Often enough for the page's spectrogram. */
    FOR_THE_PAGE,
    /** Once in a window's length: all that a report's average needs. */
    FOR_A_REPORT
  }

  private static final double PAGE_SPECTRUM_PERIOD_S = 0.5;
  private static final int MAX_CHANNELS = 8192;

  private Planner() {}

  /** Refuses, before any stream is known, what no stream could make right. */
  public static void check(Layers layers) {
    Settings settings = layers.with(layers.preset(List.of()));
    double windowS = seconds(settings, "window");
    if (seconds(settings, "segment") > windowS
        && layers.chose("segment")
        && layers.chose("window")) {
      throw settings.refusal(
          "segment", "no longer than the window of " + Settings.plain(windowS) + " s");
    }
    spec(settings, 1, true, Spectra.FOR_A_REPORT);
    settings.choice("montage", Montage.Kind.class);
    settings.texts("channels");
    settings.texts("exclude");
    settings.text("calibration");
    unit(settings);
    maxLagS(settings);
    gridColumns(settings, 0);
    task(settings);
  }

  /** Plans a signal, to be shown under a name. */
  public static Plan plan(Layers layers, SignalInfo info, String name, Spectra spectra) {
    List<String> notices = new ArrayList<>();
    List<Integer> chosen = ChannelChoice.of(layers.common(), info.channels(), notices);
    if (chosen.size() > MAX_CHANNELS) {
      throw new BadInputException(
          chosen.size()
              + " channels are more than the limit of "
              + MAX_CHANNELS
              + ": pick some with --channels");
    }
    List<ChannelInfo> analysed = chosen.stream().map(info.channels()::get).toList();
    String preset = layers.preset(analysed);
    String presetChoice = ElectrodeAdvice.preset(layers, preset, analysed, notices);
    Settings settings = PresetLimiter.adapt(layers, preset, info.with(analysed), notices);
    boolean unitKnown =
        unit(settings) != null
            || chosen.stream()
                .noneMatch(c -> Double.isNaN(Units.microvolts(info.channels().get(c).unit())));
    AnalysisSpec spec = spec(settings, info.rateHz(), unitKnown, spectra);
    Fitter.check(
        spec.fitSettings(), info.rateHz() / spec.windows().segmentSamples(), info.rateHz());
    List<StreamDescription.Channel> electrodes = electrodes(info.channels(), chosen);
    int columns = gridColumns(settings, info.gridColumns());
    Montage.Kind kind = settings.choice("montage", Montage.Kind.class);
    ElectrodeAdvice.montage(kind, analysed, notices);
    List<StreamDescription.Channel> channels =
        Montage.of(kind, electrodes, columns, info.rateHz(), spec.scalp()).channels();
    checkMemory(spec, channels.size());
    if (!spec.bedside().apply()) {
      notices.add(
          "there are no bedside measures at a rate under %s Hz"
              .formatted(Settings.plain(BedsideSettings.MIN_RATE_HZ)));
    } else if (!unitKnown && !settings.is("suppression-limit", "off")) {
      notices.add("suppression is not judged while the unit is in doubt: set --unit");
    }
    StreamDescription description = describe(name, spec, channels, columns, settings);
    return new Plan(
        settings,
        spec,
        chosen,
        electrodes,
        kind,
        task(settings),
        description,
        presetChoice,
        notices);
  }

  private static AnalysisSpec spec(
      Settings settings, double rateHz, boolean unitKnown, Spectra spectra) {
    double suppressionUv =
        settings.is("suppression-limit", "off")
            ? Double.NaN
            : settings.number("suppression-limit", 0.5, 500);
    double windowS = seconds(settings, "window");
    double hopS = seconds(settings, "hop");
    double spectrumPeriodS = spectra == Spectra.FOR_THE_PAGE ? PAGE_SPECTRUM_PERIOD_S : windowS;
    int spectrumEvery = (int) Math.max(1, Math.round(spectrumPeriodS / hopS));
    return new AnalysisSpec(
        rateHz,
        windowS,
        seconds(settings, "segment"),
        hopS,
        FitSpec.read(settings, Range.band(settings), amplitudeAtHz(settings)),
        settings.number("readout", 0.1, 1),
        settings.number("readout-rate", 1, 100),
        settings.number("calibrate", 2, 3600),
        settings.choice("readout-method", ReadoutSettings.Method.class),
        unitKnown ? suppressionUv : Double.NaN,
        !settings.is("preset", Layers.ECOG),
        !settings.texts("contrast").isEmpty(),
        spectrumEvery,
        // Live, spectra keep clear of the whole seconds, which the bedside measures make busy.
        spectra == Spectra.FOR_THE_PAGE ? spectrumEvery / 2 : 0);
  }

  private static void checkMemory(AnalysisSpec spec, int channels) {
    long neededBytes = channels * spec.windows().bytesPerChannel(spec.fitSettings());
    if (neededBytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new BadInputException(
          "these windows would take %d MiB, over half of Java's memory: use a shorter --window, a longer --hop or fewer --channels, or set UNDERTONE_JAVA_OPTS=-Xmx4g"
              .formatted(neededBytes >> 20));
    }
  }

  private static StreamDescription describe(
      String name,
      AnalysisSpec spec,
      List<StreamDescription.Channel> channels,
      int columns,
      Settings settings) {
    Map<String, String> shown = new TreeMap<>(analysisOnly(settings).asText());
    return new StreamDescription(
        name,
        spec.rateHz(),
        channels,
        columns,
        spec.windows().grid().lengthSamples() / spec.rateHz(),
        spec.windows().grid().hopSamples() / spec.rateHz(),
        spec.readouts().grid().lengthSamples() / spec.rateHz(),
        spec.readouts().grid().hopSamples() / spec.rateHz(),
        spec.fit().bandHz().from(),
        spec.fit().bandHz().to(),
        spec.fit().amplitudeAtHz(),
        spec.windows().bins(spec.fitSettings()),
        spec.readouts().bins(),
        shown);
  }

  /** The settings that decide the numbers: no addresses, and no secrets. */
  public static Settings analysisOnly(Settings settings) {
    var config = settings.config();
    for (String section : Layers.sections()) {
      config = config.withoutPath(section);
    }
    return Settings.of(config);
  }

  /** An electrode keeps its place in the grid when others are left out. */
  private static List<StreamDescription.Channel> electrodes(
      List<ChannelInfo> channels, List<Integer> chosen) {
    List<StreamDescription.Channel> electrodes = new ArrayList<>();
    int place = 0;
    for (int i = 0; i < channels.size(); i++) {
      ChannelInfo channel = channels.get(i);
      boolean used = electrodes.size() < chosen.size() && chosen.get(electrodes.size()) == i;
      if (used) {
        electrodes.add(
            new StreamDescription.Channel(
                channel.label(), place, channel.x(), channel.y(), channel.z()));
      }
      place += used || channel.neural() ? 1 : 0;
    }
    return electrodes;
  }

  private static int gridColumns(Settings settings, int declared) {
    if (settings.is("grid", "auto")) {
      return declared;
    }
    String grid = settings.text("grid").replace(" ", "");
    if (!grid.matches("[1-9]\\d{0,2}[xX×][1-9]\\d{0,2}")) {
      throw settings.refusal("grid", "auto, or ROWSxCOLUMNS such as 8x8");
    }
    return Integer.parseInt(grid.split("[xX×]", -1)[1]);
  }

  private static TaskSettings task(Settings settings) {
    List<TaskSettings.Pair> pairs = new ArrayList<>();
    for (String contrast : settings.texts("contrast")) {
      String[] labels = contrast.split("(?<!\\\\):", -1);
      if (labels.length != 2
          || labels[0].isBlank()
          || labels[1].isBlank()
          || labels[0].equals(labels[1])) {
        throw settings.refusal(
            "contrast", "two different marker labels as A:B (write a colon inside a label as \\:)");
      }
      pairs.add(
          new TaskSettings.Pair(
              labels[0].replace("\\:", ":").strip(), labels[1].replace("\\:", ":").strip()));
    }
    Range epoch = Range.epoch(settings);
    return new TaskSettings(pairs, epoch.from(), epoch.to());
  }

  /** The unit that the user set for the samples; null where the source's own holds. */
  public static @Nullable String unit(Settings settings) {
    String unit =
        settings.text("unit").matches("[µμ]V")
            ? "uV"
            : settings.word("unit", "auto", "V", "mV", "uV", "nV", "pV");
    return unit.equals("auto") ? null : unit;
  }

  public static double maxLagS(Settings settings) {
    return settings.number("max-lag", 0.1, 600);
  }

  static double seconds(Settings settings, String key) {
    return settings.number(key, 0.01, 3600);
  }

  public static double amplitudeAtHz(Settings settings) {
    return settings.number("amplitude-at", 0.001, 100_000);
  }
}
