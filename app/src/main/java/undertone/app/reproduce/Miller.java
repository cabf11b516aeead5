package undertone.app.reproduce;

import static undertone.app.reproduce.Claim.Basis.CLOSED_FORM;
import static undertone.app.reproduce.Claim.Basis.SIMULATED_PATIENTS;
import static undertone.app.reproduce.Claim.Basis.SIMULATION;

import java.util.List;
import java.util.Map;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Values;
import undertone.models.signals.ShotNoise;
import undertone.spectra.results.Fit;
import undertone.spectra.results.TaskMap;

/** The power law in ECoG, its shift with movement, and the shot noise that may be behind it. */
final class Miller {
  /** Two electrodes behind an amplifier that takes 10 dB from 500 Hz, and has a floor. */
  private static final String PAIR =
      """
      rate = 2000, channels = 2, type = ecog, mains = 60
      background { level = 0.1, level-at = 100, floor = 0.0002, low-pass = 290, mains-amplitude = 5 }
      """;

  private static final String CORRECTED = "montage = bipolar, floor = on, roll-off = \"2@290\", ";
  private static final int PAIR_S = 240;

  private final PaperComparison found =
      new PaperComparison("Miller", "Miller, Sorensen, Ojemann and den Nijs 2009");
  private final long seed;

  private Miller(long seed) {
    this.seed = seed;
  }

  static PaperComparison run(long seed) {
    Miller paper = new Miller(seed);
    paper.shrinkingRanges();
    paper.wholeForm();
    paper.movement();
    paper.shotNoise();
    return paper.found;
  }

  private void shrinkingRanges() {
    double worst = 4;
    for (int lowHz : new int[] {80, 100}) {
      for (int highHz : new int[] {500, 400, 300}) {
        String settings = CORRECTED + "model = power-law, band = " + lowHz + "-" + highHz;
        ScenarioAnalysis.Window window =
            ScenarioAnalysis.run(PAIR + "background.set.exponent = 4", seed, PAIR_S, 1, settings)
                .windows
                .get(0);
        double exponent = window.fit().exponent;
        worst =
            Math.abs(exponent - 4) <= Math.abs(worst - 4) || Double.isNaN(worst) ? worst : exponent;
        if (lowHz == 80 && highHz == 500) {
          found.add(SIMULATED_PATIENTS.within("exponent, 80-500 Hz", 4, exponent, 0.1));
          Plot plot =
              found.spectrumFigure("A bipolar pair, with the roll-off divided out", "uV²/Hz");
          window.draw(plot, "measured", Pen.MEASURED);
          PaperComparison.curve(
              plot, "power law and floor", window.fit()::totalAt, lowHz, highHz, Pen.solid(0));
          PaperComparison.curve(
              plot, "power law", window.fit()::broadbandAt, lowHz, highHz, Pen.dashed(1));
        }
      }
    }
    found.add(SIMULATED_PATIENTS.within("exponent, worst of six shrinking ranges", 4, worst, 0.1));
  }

  private void wholeForm() {
    String settings = CORRECTED + "model = two-power-law, band = 15-500";
    Fit fit =
        ScenarioAnalysis.run(
                PAIR + "background.model = two-power-law", seed, 2 * PAIR_S, 1, settings)
            .windows
            .get(0)
            .fit();
    found.add(SIMULATED_PATIENTS.within("whole form: xL + xH", 4, fit.exponent, 0.1));
    found.add(SIMULATED_PATIENTS.within("whole form: xL", 2, fit.lowExponent, 0.18));
    found.add(SIMULATED_PATIENTS.within("whole form: knee (Hz)", 75, fit.kneeHz, 14));
    var form = ModelCatalog.spectrum("two-power-law");
    found.add(
        CLOSED_FORM.within(
            "whole form: plain slope, 15-80 Hz", 2.46, form.plainExponent(15, 80), 0.32));
    found.add(
        CLOSED_FORM.within(
            "whole form: plain slope, 80-500 Hz", 4, form.plainExponent(80, 500), 0.1));
    found.notes.add(
        "The paper's two descriptions do not quite agree with each other. A knee near 75 Hz still"
            + " bends the spectrum above 80 Hz, so a straight line there is shallower than 4, in the"
            + " whole form and in the shot noise alike. The sum of the two exponents is 4.");
  }

  private void movement() {
    String scenario =
        """
        channels = 5, type = ecog, mains = 60
        background {
          model = two-power-law, level = 30, floor = 0.001, mains-amplitude = 5
          rhythms { alpha { centre = 10, width = 3, height = 6 }, beta { centre = 19, width = 5, height = 7 } }
        }
        conditions.move = [ { gain = 1.76, rhythms.alpha.height = 3, rhythms.beta.height = 1 } ]
        intro = [ { seconds = 20 } ]
        cycle = [ { condition = move, seconds = 2 }, { marker = rest, seconds = 2 } ]
        """;
    String settings = "band = 4-195, calibrate = 15, contrast = \"move:rest\"";
    List<TaskMap.Effect> effects = ScenarioAnalysis.run(scenario, seed, 260, 1, settings).effects();
    double logRatio =
        effects.stream()
            .mapToDouble(effect -> Math.log(effect.broadbandRatio()))
            .average()
            .orElse(Double.NaN);
    double shift =
        effects.stream().mapToDouble(TaskMap.Effect::exponentShift).average().orElse(Double.NaN);
    found.add(
        SIMULATED_PATIENTS.withinPercent("movement: broadband ratio", 1.76, Math.exp(logRatio), 5));
    found.add(SIMULATED_PATIENTS.within("movement: shift of the exponent", 0.03, shift, 0.09));
  }

  /** One neuron, for two minutes at each rate, as in the paper. */
  private void shotNoise() {
    String scenario =
        """
        rate = 2000, type = ecog, background.model = shot-noise
        conditions { twice = [ { gain = 2 } ], fourfold = [ { gain = 4 } ] }
        cycle = [ { seconds = 120 }, { condition = twice, seconds = 120 }, { condition = fourfold, seconds = 120 } ]
        """;
    String settings =
        "model = two-power-law, floor = off, mains = off, band = 10-600, amplitude-at = 200";
    List<ScenarioAnalysis.Window> windows =
        ScenarioAnalysis.run(scenario, seed, 120, 3, settings).windows;
    Plot plot = found.spectrumFigure("Shot noise at three spike rates", "uV²/Hz");
    double[] published = {1, 1.96, 4.03};
    for (int i = 0; i < published.length; i++) {
      Fit fit = windows.get(i).fit();
      String rate = "shot noise at " + (15 << i) + "/s";
      windows.get(i).draw(plot, rate, Pen.thin(i));
      found.add(SIMULATION.within(rate + ": xL + xH", 4, fit.exponent, 0.1));
      if (i > 0) {
        double ratio = Math.pow(10, fit.amplitudeLog10 - windows.get(0).fit().amplitudeLog10);
        found.add(SIMULATION.withinPercent(rate + ": amplitude over 15/s", published[i], ratio, 5));
      }
    }
    double plain =
        ShotNoise.spectrum(Values.of("", ShotNoise.PARAMETERS, Map.of())).plainExponent(80, 500);
    found.add(CLOSED_FORM.within("shot noise: plain slope, 80-500 Hz", 4, plain, 0.1));
  }
}
