package undertone.app.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import undertone.dashboards.plot.Axis;
import undertone.dashboards.plot.Html;
import undertone.dashboards.plot.Pen;
import undertone.dashboards.plot.Plot;
import undertone.spectra.results.Fit;

/** Draws fitted spectra. */
public final class FitPlots {
  /** The colours before this one are the fit's own. */
  private static final int FIRST_OVERLAY_COLOUR = 3;

  private static final int SLOPE_POINTS = 60;

  private FitPlots() {}

  /** A page with each spectrum and its local slopes. */
  public static String page(String title, List<FittedSpectrum> spectra, List<Overlay> overlays) {
    StringBuilder body = new StringBuilder(Html.element("h1", title));
    for (FittedSpectrum fitted : spectra) {
      body.append(Html.element("h2", fitted.label));
      if (!fitted.fit.quality.word().equals("ok")) {
        body.append(Html.caution("Caution: " + fitted.fit.quality.explanation() + "."));
      }
      if (fitted.hasValues()) {
        body.append(spectrum(fitted, overlays)).append(slopes(fitted, overlays));
      }
    }
    return Html.page(title, body);
  }

  public static String spectrum(FittedSpectrum fitted, List<Overlay> overlays) {
    Fit fit = fitted.fit;
    int[] shown =
        IntStream.range(0, fitted.frequencyHz.length)
            .filter(i -> fitted.frequencyHz[i] >= fit.lowHz && fitted.frequencyHz[i] <= fit.highHz)
            .toArray();
    double[] hz = fitted.curveHz();
    String title =
        "%s: %s model, exponent %s ± %s, %s"
            .formatted(
                fitted.label,
                fit.model.word(),
                Html.number(fit.exponent, 2),
                Html.number(fit.exponentSe, 2),
                fit.quality.word());
    Plot plot =
        new Plot(title, frequencyAxis(fit), Axis.log("Power (µV²/Hz)"))
            .line(
                "measured",
                Arrays.stream(shown).mapToDouble(i -> fitted.frequencyHz[i]).toArray(),
                Arrays.stream(shown).mapToDouble(i -> fitted.uv2PerHz[i]).toArray(),
                Pen.MEASURED)
            .line("fit", hz, at(hz, fit::totalAt), Pen.solid(0))
            .line("broadband", hz, at(hz, fit::broadbandAt), Pen.dashed(1));
    // A floor far under the broadband would only squash the picture.
    if (fit.floor() > fit.broadbandAt(fit.highHz) / 30) {
      plot.line("floor", hz, at(hz, f -> fit.floor()), Pen.dashed(2));
    }
    for (int i = 0; i < overlays.size(); i++) {
      Overlay overlay = overlays.get(i);
      double scale = overlay.scaleFor(fitted);
      plot.line(overlay.name(), hz, at(hz, f -> scale * overlay.spectrum().power(f)), pen(i));
    }
    return plot.svg();
  }

  private static String slopes(FittedSpectrum fitted, List<Overlay> overlays) {
    double[] hz = fitted.across(SLOPE_POINTS);
    Plot plot =
        new Plot("Local exponent", frequencyAxis(fitted.fit), Axis.linear("Exponent"))
            .line("measured, over an octave", hz, at(hz, fitted::measuredExponentAt), Pen.MEASURED)
            .line("broadband", hz, at(hz, fitted::broadbandExponentAt), Pen.dashed(1));
    for (int i = 0; i < overlays.size(); i++) {
      Overlay overlay = overlays.get(i);
      plot.line(overlay.name(), hz, at(hz, overlay.spectrum()::localExponent), pen(i));
    }
    return plot.svg();
  }

  private static Axis frequencyAxis(Fit fit) {
    return Axis.log("Frequency (Hz)").between(fit.lowHz, fit.highHz);
  }

  private static Pen pen(int overlay) {
    return Pen.solid(FIRST_OVERLAY_COLOUR + overlay);
  }

  private static double[] at(double[] hz, DoubleUnaryOperator curve) {
    return Arrays.stream(hz).map(curve).toArray();
  }
}
