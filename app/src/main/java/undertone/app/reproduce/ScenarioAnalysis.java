package undertone.app.reproduce;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import undertone.app.pipeline.Offline;
import undertone.app.settings.Scenarios;
import undertone.app.settings.Settings;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Frame;
import undertone.spectra.results.ResultListener;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.WindowEstimate;
import undertone.streams.Recording;
import undertone.streams.replay.Replay;
import undertone.streams.simulated.SimulatedRecording;

/** A scenario, run through the same pipeline as a live stream, and what came out. */
final class ScenarioAnalysis implements ResultListener {
  /** Window by window, and within each channel by channel. */
  final List<Window> windows = new ArrayList<>();

  private Bins bins = new Bins(0, 0, 1);
  private List<TaskMap.Effect> effects = List.of();

  /** One channel's fit, and the spectrum behind it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Window(Fit fit, Bins bins, double[] uv2PerHz) {
    double at(double hz) {
      return uv2PerHz[(int) Math.round(hz / bins.spacingHz()) - bins.first()];
    }

    void draw(Plot plot, String name, Pen pen) {
      plot.line(
          name,
          IntStream.range(0, bins.count()).mapToDouble(bins::frequencyHz).toArray(),
          uv2PerHz,
          pen);
    }
  }

  private ScenarioAnalysis() {}

  /** Analyses so many windows, end to end. Scenario and settings are HOCON. */
  static ScenarioAnalysis run(
      String scenario, long seed, int eachS, int windowCount, String settings) {
    Config chosen =
        ConfigFactory.parseString(settings)
            .withFallback(
                ConfigFactory.parseMap(Map.of("window", eachS, "hop", eachS, "segment", 1)));
    var loaded = Scenarios.of("reproduce", ConfigFactory.parseString(scenario));
    ScenarioAnalysis results = new ScenarioAnalysis();
    try (Recording recording =
            new SimulatedRecording(loaded.scenario(), seed, eachS * windowCount);
        Replay source = new Replay(recording, 0, Double.POSITIVE_INFINITY, false)) {
      Offline.analyzeWith(
          source,
          Settings.of(chosen),
          stream -> {
            results.bins = stream.spectrumBins();
            return results;
          });
    }
    return results;
  }

  /** Each channel's change in the first contrast. */
  List<TaskMap.Effect> effects() {
    return effects;
  }

  @Override
  public void windows(Frame<WindowEstimate> frame) {
    for (WindowEstimate estimate : frame.channels) {
      Fit fit = new Fit();
      fit.copyFrom(estimate.fit);
      double[] spectrum = new double[bins.count()];
      Arrays.setAll(
          spectrum, i -> estimate.hasSpectrum ? estimate.spectrumUv2PerHz[i] : Double.NaN);
      windows.add(new Window(fit, bins, spectrum));
    }
  }

  @Override
  public void task(TaskMap map) {
    effects = map.contrasts().stream().findFirst().map(TaskMap.Contrast::channels).orElse(effects);
  }
}
