package undertone.app.reproduce;

import static undertone.app.reproduce.Claim.Basis.CLOSED_FORM;

import java.util.List;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;

/** The ball-and-stick neuron's filtering (Fig. 3B) and its limiting exponents (Table 2). */
final class Pettersen {
  private static final List<String> OUTPUTS = List.of("current", "dipole", "voltage");

  /** High enough that every exponent has reached its limit. */
  private static final double LIMIT_HZ = 1e10;

  private Pettersen() {}

  static PaperComparison run() {
    PaperComparison found =
        new PaperComparison("Pettersen", "Pettersen, Lindén, Tetzlaff and Einevoll 2014");
    attenuation(found);
    evenInput(found);
    limits(found, "uncorrelated on dendrite", "soma-density=0", "coherence=0", 0.5, 1.5, 2.5);
    limits(found, "uncorrelated on soma", "dendrite-density=0", "coherence=0", 1, 2, 2);
    limits(found, "correlated on dendrite", "soma-density=0", "coherence=1", 1, 2, 3);
    limits(found, "correlated on soma", "dendrite-density=0", "coherence=1", 1, 2, 2);
    return found;
  }

  private static void attenuation(PaperComparison found) {
    Spectrum current = ModelCatalog.spectrum("ball-and-stick", "position=0.8");
    double[] published = {7.3, 7.5, 22, 3100};
    for (int i = 0, hz = 1; i < published.length; i++, hz *= 10) {
      String claim = "Fig. 3B: input over soma current, " + hz + " Hz";
      found.add(
          CLOSED_FORM.withinPercent(claim, published[i], 1 / Math.sqrt(current.power(hz)), 3));
    }
    Plot plot = found.spectrumFigure("Soma current for an input at X = 0.8", "Share of the input");
    PaperComparison.curve(plot, "ours", hz -> Math.sqrt(current.power(hz)), 1, 1000, Pen.solid(0));
    plot.line(
        "published",
        new double[] {1, 10, 100, 1000},
        java.util.Arrays.stream(published).map(x -> 1 / x).toArray(),
        Pen.dots(1));
  }

  private static void evenInput(PaperComparison found) {
    Plot plot =
        found.figure(
            "Local exponents under even, white, uncorrelated input",
            Axis.log("Frequency (Hz)"),
            Axis.linear("Exponent"));
    double[] published = {0.5, 1.5, 2};
    StringBuilder note =
        new StringBuilder("The limits are reached slowly. At 1 kHz the exponents are");
    for (int i = 0; i < OUTPUTS.size(); i++) {
      Spectrum model = ModelCatalog.spectrum("ball-and-stick", "output=" + OUTPUTS.get(i));
      String claim = "even input: " + OUTPUTS.get(i) + " exponent, 100 kHz";
      found.add(CLOSED_FORM.within(claim, published[i], model.localExponent(1e5), 0.05));
      PaperComparison.curve(
          plot.level(published[i]), OUTPUTS.get(i), model::localExponent, 1, 1e6, Pen.solid(i));
      note.append(i == 0 ? " " : ", ").append(Html.number(model.localExponent(1e3), 3));
    }
    found.notes.add(note + " (current, dipole, voltage).");
  }

  private static void limits(
      PaperComparison found, String input, String where, String how, double... published) {
    for (int i = 0; i < OUTPUTS.size(); i++) {
      Spectrum model =
          ModelCatalog.spectrum("ball-and-stick", "output=" + OUTPUTS.get(i), where, how);
      String claim = "Table 2: " + OUTPUTS.get(i) + ", " + input;
      found.add(CLOSED_FORM.within(claim, published[i], model.localExponent(LIMIT_HZ), 0.01));
    }
  }
}
