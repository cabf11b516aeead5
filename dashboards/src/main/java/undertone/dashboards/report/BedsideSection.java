package undertone.dashboards.report;

import static undertone.spectra.results.BedsideMeasure.AEEG_HIGH_UV;
import static undertone.spectra.results.BedsideMeasure.AEEG_LOW_UV;
import static undertone.spectra.results.BedsideMeasure.ALPHA_DELTA_RATIO;
import static undertone.spectra.results.BedsideMeasure.ALPHA_UV2;
import static undertone.spectra.results.BedsideMeasure.BETA_UV2;
import static undertone.spectra.results.BedsideMeasure.DELTA_UV2;
import static undertone.spectra.results.BedsideMeasure.EXPONENT_ASYMMETRY;
import static undertone.spectra.results.BedsideMeasure.POWER_ASYMMETRY;
import static undertone.spectra.results.BedsideMeasure.SPECTRAL_EDGE_HZ;
import static undertone.spectra.results.BedsideMeasure.SUPPRESSION_RATIO;
import static undertone.spectra.results.BedsideMeasure.THETA_UV2;

import java.util.Arrays;
import java.util.List;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.ColourScale;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.spectra.results.BedsideMeasure;

/** The trends that clinicians read, and where the EEG was suppressed or rhythmic. */
final class BedsideSection {
  private static final int HEIGHT = 190;
  private static final double AEEG_LINEAR_UV = 10;
  private static final double AEEG_LEAST_TOP_UV = 100;

  private final RecordingSummary findings;
  private final BedsideSummary bedside;
  private final Figures figures;
  private final double[] times;

  BedsideSection(RecordingSummary findings, Figures figures) {
    this.findings = findings;
    this.figures = figures;
    bedside = findings.bedside;
    times = figures.times(bedside.rhythmic);
  }

  String html() {
    if (bedside.rhythmic.isEmpty()) {
      return "";
    }
    boolean sided = bedside.sides.size() > 1;
    return Html.note(
            "These come from the signal as it is, bursts and artefacts included."
                + (findings.single()
                    ? ""
                    : sided
                        ? " Each line is the mean over one side's channels."
                        : " Each line is the mean over the channels."))
        + amplitude()
        + suppression()
        + rhythmic()
        + bands()
        + bySide(ALPHA_DELTA_RATIO, Axis.log("8-13 Hz over 1-4 Hz"))
        + bySide(SPECTRAL_EDGE_HZ, Axis.linear("Hz").between(0, 30))
        + (sided ? asymmetry() : "");
  }

  private String amplitude() {
    double topUv = AEEG_LEAST_TOP_UV;
    for (int side = 0; side < bedside.sides.size(); side++) {
      topUv = Math.max(topUv, most(bedside.means(AEEG_HIGH_UV, side)));
    }
    Plot plot =
        plot("Amplitude-integrated EEG", Axis.logAbove("µV", AEEG_LINEAR_UV).between(0, topUv));
    for (int side = 0; side < bedside.sides.size(); side++) {
      double[] low = bedside.means(AEEG_LOW_UV, side);
      double[] high = bedside.means(AEEG_HIGH_UV, side);
      plot.band(times, low, high, Pen.solid(side)).line("", times, low, Pen.solid(side));
      plot.line(bedside.sides.get(side), times, high, Pen.solid(side));
    }
    return plot.svg();
  }

  private String suppression() {
    if (bedside.suppression.isEmpty()) {
      return Html.note(
          "There is no suppression ratio: it takes 30 s of signal, in a known unit, and a suppression limit.");
    }
    double[][] table = bedside.suppression.table();
    if (most(table) == 0) {
      return Html.note("No channel was ever suppressed.");
    }
    return bySide(SUPPRESSION_RATIO, Axis.linear("share of a minute").between(0, 1))
        + (findings.single()
            ? ""
            : figures.heat(
                "Suppression ratio by channel",
                bedside.suppression,
                table,
                ColourScale.warning(1)));
  }

  private String rhythmic() {
    double[][] table = bedside.rhythmic.table();
    if (most(table) == 0) {
      return Html.note(
          "No channel was ever rhythmic. That does not rule out a seizure: Undertone is no seizure detector.");
    }
    return figures.heat(
            "Share of the time in a rhythmic train",
            bedside.rhythmic,
            table,
            ColourScale.warning(1))
        + Html.note(
            "A train of like waves may be a seizure, periodic discharges, slow-wave sleep or an artefact. Undertone is no seizure detector: look at the EEG.");
  }

  private String bands() {
    Plot plot = plot("Band power", Axis.log("µV²"));
    List<BedsideMeasure> bands = List.of(DELTA_UV2, THETA_UV2, ALPHA_UV2, BETA_UV2);
    for (int band = 0; band < bands.size(); band++) {
      double[] first = bedside.means(bands.get(band), 0);
      double[] last = bedside.means(bands.get(band), bedside.sides.size() - 1);
      double[] both = Figures.array(first.length, i -> Math.sqrt(first[i] * last[i]));
      plot.line(bands.get(band).word().replace("_uv2", ""), times, both, Pen.solid(band));
    }
    return plot.svg();
  }

  private String asymmetry() {
    return plot("Asymmetry", Axis.linear("right … left"))
        .line(
            "power: (left - right) / (left + right)",
            times,
            bedside.means(POWER_ASYMMETRY, 0),
            Pen.solid(2))
        .line("exponent: left - right", times, bedside.means(EXPONENT_ASYMMETRY, 0), Pen.solid(3))
        .level(0)
        .svg();
  }

  private String bySide(BedsideMeasure measure, Axis axis) {
    Plot plot = plot(measure.title(), axis);
    for (int side = 0; side < bedside.sides.size(); side++) {
      plot.line(bedside.sides.get(side), times, bedside.means(measure, side), Pen.solid(side));
    }
    return plot.svg();
  }

  private Plot plot(String title, Axis axis) {
    return figures.overTime(title, axis, Figures.WIDE, HEIGHT);
  }

  private static double most(double[]... rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
