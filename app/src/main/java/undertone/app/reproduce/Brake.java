package undertone.app.reproduce;

import static undertone.app.reproduce.Claim.Basis.SIMULATED_PATIENTS;
import static undertone.app.reproduce.Claim.Basis.SIMULATION;
import static undertone.app.reproduce.Claim.Basis.STAND_IN;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import undertone.app.reproduce.ScenarioAnalysis.Window;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.results.Fit;

/** The synaptic trend, the two ways to detrend it (Fig. 7), and what spikes add. */
final class Brake {
  private static final String SETTINGS = "model = synaptic, floor = on, mains = off, band = 2-400";
  private static final int CHANNELS = 6;
  private static final int WINDOW_S = 600;
  private static final int ALPHA_HZ = 10;
  private static final int GAMMA_HZ = 40;
  private static final int SPIKES_HZ = 130;

  /** Above this a change counts as one; several times the noise of these runs. */
  private static final double CHANGE_DB = 0.2;

  /** The paper does not say how E:I falls. Its code raises inhibition; log10(2.5) is 0.398. */
  private static final String FIGURE_7 =
      """
      channels = 6
      background {
        model = synaptic, set { excitatory = 3.3, floor = 0 }, floor = 0.01
        rhythms { alpha { centre = 10, width = 3, height = 6 }, gamma { centre = 40, width = 12, height = 3 } }
      }
      conditions.after = [ { set.inhibitory = 3.998, floor = 0.005 } ]
      cycle = [ { seconds = 600 }, { condition = after, seconds = 600 } ]
      """;

  private final PaperComparison found = new PaperComparison("Brake", "Brake and Khadra");
  private final long seed;

  private Brake(long seed) {
    this.seed = seed;
  }

  static PaperComparison run(long seed) {
    Brake paper = new Brake(seed);
    paper.trend();
    paper.detrending();
    paper.spikeBorneOscillation();
    paper.spikes();
    return paper.found;
  }

  private void trend() {
    String scenario =
        "channels = 2, background.model = synaptic, regions = [ { channels = [E2], set.excitatory = 3.3 } ]";
    List<Window> windows = ScenarioAnalysis.run(scenario, seed, WINDOW_S, 1, SETTINGS).windows;
    Plot plot = found.spectrumFigure("The synaptic trend, simulated and fitted", "uV²/Hz");
    String[] names = {"unparalysed", "paralysed"};
    double[] excitatory = {4.6, 3.3};
    for (int i = 0; i < names.length; i++) {
      Fit fit = windows.get(i).fit();
      found.add(
          SIMULATED_PATIENTS.within(
              "Eq. 9, " + names[i] + ": inhibitory A", 3.6, fit.inhibitoryLog10, 0.05));
      found.add(
          SIMULATED_PATIENTS.within(
              "Eq. 9, " + names[i] + ": excitatory A", excitatory[i], fit.excitatoryLog10, 0.05));
      windows.get(i).draw(plot, "", Pen.MEASURED);
      PaperComparison.curve(plot, names[i], fit::totalAt, 2, 400, Pen.solid(i));
    }
  }

  private void detrending() {
    List<Window> windows = ScenarioAnalysis.run(FIGURE_7, seed, WINDOW_S, 2, SETTINGS).windows;
    found.add(
        SIMULATION.within(
            "Fig. 7, mixed: change of alpha (dB)",
            0,
            changeDb(windows, w -> height(w.fit(), ALPHA_HZ)),
            CHANGE_DB));
    found.add(
        SIMULATION.within(
            "Fig. 7, mixed: change of gamma (dB)",
            0,
            changeDb(windows, w -> height(w.fit(), GAMMA_HZ)),
            CHANGE_DB));
    double divided = changeDb(windows, w -> w.fit().totalAt(GAMMA_HZ) / trendAt(w.fit(), GAMMA_HZ));
    found.add(SIMULATION.beyond("Fig. 7, divisive: change of gamma (dB)", divided, CHANGE_DB));
    Plot plot =
        found.figure(
            "Fig. 7: less muscle and more inhibition, with the rhythms unchanged",
            Axis.linear("Frequency (Hz)"),
            Axis.linear("Change (dB)"));
    drawChange(
        plot.level(0),
        "mixed detrending",
        windows,
        (w, hz) -> MixedDetrending.of(w.fit(), hz, w.at(hz)));
    drawChange(plot, "divisive detrending", windows, (w, hz) -> w.at(hz) / trendAt(w.fit(), hz));
  }

  private void spikeBorneOscillation() {
    String scenario =
        FIGURE_7 + "background.rhythms.spikes { centre = 130, width = 30, added = 0.02 }";
    List<Window> windows = ScenarioAnalysis.run(scenario, seed, WINDOW_S, 2, SETTINGS).windows;
    double subtracted = changeDb(windows, w -> nearest(w.fit(), SPIKES_HZ, w.fit().powerUv2));
    double divided =
        changeDb(windows, w -> MixedDetrending.of(w.fit(), SPIKES_HZ, w.fit().totalAt(SPIKES_HZ)));
    found.add(
        SIMULATION.within("Fig. 7, spikes, subtractive: change (dB)", 0, subtracted, CHANGE_DB));
    found.add(
        SIMULATION.beyond("Fig. 7, spikes, over the synapses: change (dB)", divided, -CHANGE_DB));
  }

  private static double trendAt(Fit fit, double hz) {
    return fit.broadbandAt(hz) + fit.floor();
  }

  private static double height(Fit fit, double hz) {
    return Math.pow(10, nearest(fit, hz, fit.heightDb) / 10);
  }

  /** A value of the rhythm that lies within a tenth of a frequency; NaN where there is none. */
  private static double nearest(Fit fit, double hz, double[] values) {
    return IntStream.range(0, fit.rhythmCount)
        .filter(i -> Math.abs(fit.centreHz[i] / hz - 1) < 0.1)
        .mapToDouble(i -> values[i])
        .max()
        .orElse(Double.NaN);
  }

  /** The mean over channels in the second window, against that in the first. */
  private static double changeDb(List<Window> windows, ToDoubleFunction<Window> power) {
    double before = windows.subList(0, CHANNELS).stream().mapToDouble(power).sum();
    double after = windows.subList(CHANNELS, 2 * CHANNELS).stream().mapToDouble(power).sum();
    return 10 * Math.log10(after / before);
  }

  private static void drawChange(
      Plot plot, String name, List<Window> windows, ToDoubleBiFunction<Window, Double> detrended) {
    double[] hz = IntStream.rangeClosed(3, 70).asDoubleStream().toArray();
    plot.line(
        name,
        hz,
        java.util.Arrays.stream(hz)
            .map(f -> changeDb(windows, w -> detrended.applyAsDouble(w, f)))
            .toArray());
  }

  private void spikes() {
    Spectrum trend = ModelCatalog.spectrum("synaptic", "excitatory=3.3");
    // A rhythm of any frequency peaks on the spectrum of synchrony without jitter.
    Spectrum peaks = ModelCatalog.spectrum("spike-rhythm", "jitter=0");
    var visible =
        IntStream.rangeClosed(1, 5000)
            .filter(hz -> peaks.power(hz) >= trend.power(hz))
            .summaryStatistics();
    found.add(
        STAND_IN.withinPercent(
            "Eq. 7: lowest rhythm above the trend (Hz)", 60, visible.getMin(), 25));
    found.add(
        STAND_IN.withinPercent(
            "Eq. 7: highest rhythm above the trend (Hz)", 600, visible.getMax(), 25));
    Spectrum aperiodic =
        ModelCatalog.spectrum(
            "spike-rhythm", "rhythm=0", "rate=2", "correlation=0.25", "jitter=10");
    double share =
        IntStream.rangeClosed(1, 1000)
            .mapToDouble(hz -> aperiodic.power(hz) / trend.power(hz))
            .max()
            .orElseThrow();
    found.add(
        STAND_IN.withinFactor("Eq. 6: most that aperiodic spiking adds (%)", 1, 100 * share, 2));
    found.notes.add(
        "The paper takes a spike's spectrum from a thousand cell models in a head model. We use a"
            + " two-parameter shape, set from the paper's own statements about 80 and 100 Hz, so the"
            + " rows for Eqs. 6 and 7 show consistency and are no independent test. The aperiodic"
            + " share is for the paper's most extreme parameters, and against the paralysed trend,"
            + " since we lack the measured spectrum that the paper divides by.");
    Plot plot =
        found.figure(
            "What spikes add to the paralysed trend",
            Axis.log("Frequency (Hz)"),
            Axis.log("uV²/Hz").between(1e-5, 10));
    PaperComparison.curve(plot, "synaptic trend", trend::power, 1, 1000, Pen.solid(0));
    PaperComparison.curve(
        plot,
        "a 160 Hz rhythm",
        ModelCatalog.spectrum("spike-rhythm")::power,
        1,
        1000,
        Pen.solid(1));
    PaperComparison.curve(plot, "peaks of all rhythms", peaks::power, 1, 1000, Pen.dashed(1));
    PaperComparison.curve(plot, "aperiodic, at most", aperiodic::power, 1, 1000, Pen.solid(2));
  }
}
