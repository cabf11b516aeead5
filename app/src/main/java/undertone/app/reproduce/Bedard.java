package undertone.app.reproduce;

import static undertone.app.reproduce.Claim.Basis.CLOSED_FORM;
import static undertone.app.reproduce.Claim.Basis.VARIANT;

import java.util.List;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.models.ModelCatalog;
import undertone.models.Spectrum;

/** The exponents of the standard and the non-ideal cable, over 100-400 Hz. */
final class Bedard {
  /** The places of Fig. 7: two single sources, and one every 10 um. */
  private static final List<List<Integer>> SOURCES_UM =
      List.of(
          List.of(250),
          List.of(450),
          IntStream.iterate(1, um -> um <= 450, um -> um + 10).boxed().toList());

  private static final double[] NON_IDEAL = {2.53, 2.84, 2.33};
  private static final double[] STANDARD = {4.14, 5.37, 3.65};
  private static final double TOLERANCE = 0.15;

  private Bedard() {}

  static PaperComparison run() {
    PaperComparison found = new PaperComparison("Bedard", "Bédard and Destexhe");
    Plot plot =
        found.spectrumFigure(
            "The soma's potential, non-ideal (solid) and standard (dashed)", "Power");
    for (int i = 0; i < SOURCES_UM.size(); i++) {
      PaperComparison.curve(plot, place(i), cable("0.3", i, "7.5")::power, 1, 1000, Pen.solid(i));
      PaperComparison.curve(plot, "", cable("0", i, "7.5")::power, 1, 1000, Pen.dashed(i));
    }
    slopes(found, CLOSED_FORM, "non-ideal", "0.3", "7.5", NON_IDEAL);
    slopes(found, CLOSED_FORM, "standard", "0", "7.5", STANDARD);
    slopes(found, VARIANT, "no soma, non-ideal", "0.3", "0", NON_IDEAL);
    slopes(found, VARIANT, "no soma, standard", "0", "0", STANDARD);
    found.notes.add(
        "With the stated soma of radius 7.5 um, the standard cable is steeper than published. Without"
            + " the soma's load, and with nothing else changed, the single sources match: the"
            + " published figures were probably computed with a soma of very high impedance.");
    found.notes.add(
        "The distributed rows use the paper's layout, a source every 10 um from 1 to 450 um, and"
            + " take the sources as independent. There the standard cable is near the published"
            + " figure with the soma and not without it, so no one soma explains every figure.");
    return found;
  }

  private static void slopes(
      PaperComparison found,
      Claim.Basis basis,
      String name,
      String maxwell,
      String somaUm,
      double[] published) {
    for (int i = 0; i < SOURCES_UM.size(); i++) {
      double exponent = cable(maxwell, i, somaUm).plainExponent(100, 400);
      found.add(basis.within(name + " exponent, " + place(i), published[i], exponent, TOLERANCE));
    }
  }

  private static Spectrum cable(String maxwell, int position, String somaUm) {
    List<Spectrum> sources =
        SOURCES_UM.get(position).stream()
            .map(
                um ->
                    ModelCatalog.spectrum(
                        "cable", "maxwell=" + maxwell, "position=" + um, "soma-radius=" + somaUm))
            .toList();
    return hz -> sources.stream().mapToDouble(source -> source.power(hz)).average().orElseThrow();
  }

  private static String place(int position) {
    List<Integer> um = SOURCES_UM.get(position);
    return um.size() == 1 ? "source at " + um.get(0) + " um" : "distributed";
  }
}
