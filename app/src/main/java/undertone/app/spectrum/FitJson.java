package undertone.app.spectrum;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** What {@code undertone fit} prints. An absent value is null. */
public final class FitJson {
  private static final int VERSION = 1;
  private static final int SLOPE_POINTS = 7;
  private static final MathContext FIGURES = new MathContext(6);

  private FitJson() {}

  public static String of(
      List<FittedSpectrum> spectra, List<Overlay> overlays, boolean curves, List<String> warnings) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    ArrayNode list = root.putArray("spectra");
    for (FittedSpectrum fitted : spectra) {
      ObjectNode node = list.addObject();
      node.put("label", fitted.label).put("quality", fitted.fit.quality.word());
      if (fitted.hasValues()) {
        values(node, fitted.fit);
        node.put("effective_segments", number(fitted.averaging.periodograms()));
        rhythms(node.putArray("rhythms"), fitted.fit);
        specparam(node, fitted.fit);
        ArrayNode compared = node.putArray("overlays");
        overlays.forEach(overlay -> compare(compared.addObject(), overlay, fitted));
        if (curves) {
          curves(node.putObject("curves"), fitted);
        }
      }
    }
    warnings.forEach(root.putArray("warnings")::add);
    return root.toPrettyString();
  }

  private static void values(ObjectNode node, Fit fit) {
    node.put("model", fit.model.word());
    node.putArray("band_hz").add(number(fit.lowHz)).add(number(fit.highHz));
    node.put("exponent", number(fit.exponent)).put("exponent_se", number(fit.exponentSe));
    node.put("amplitude_log10", number(fit.amplitudeLog10));
    node.put("amplitude_se", number(fit.amplitudeSe));
    node.put("amplitude_at_hz", number(fit.amplitudeAtHz));
    node.put("knee_hz", number(fit.kneeHz)).put("low_exponent", number(fit.lowExponent));
    node.put("floor_log10", number(fit.floorLog10)).put("floor_se", number(fit.floorSe));
    if (fit.model == Model.SYNAPTIC) {
      node.put("inhibitory_log10", number(fit.inhibitoryLog10));
      node.put("inhibitory_se", number(fit.inhibitorySe));
      node.put("excitatory_log10", number(fit.excitatoryLog10));
      node.put("excitatory_se", number(fit.excitatorySe));
      node.put("ei_ratio_log10", number(fit.eiRatioLog10));
      node.put("ei_ratio_se", number(fit.eiRatioSe));
    }
    node.put("mains_hz", number(fit.mainsHz)).put("misfit", number(fit.misfit));
    node.put("rule", fit.rule.word().isEmpty() ? null : fit.rule.word());
  }

  private static void rhythms(ArrayNode list, Fit fit) {
    for (int r = 0; r < fit.rhythmCount; r++) {
      list.addObject()
          .put("centre_hz", number(fit.centreHz[r]))
          .put("width_hz", number(fit.widthHz[r]))
          .put("height_db", number(fit.heightDb[r]))
          .put("power_uv2", number(fit.powerUv2[r]))
          .put("subtractive", fit.subtractive[r])
          .put("harmonic_of_hz", number(fit.harmonicOfHz[r]));
    }
  }

  private static void curves(ObjectNode node, FittedSpectrum fitted) {
    for (int i = 0; i < fitted.frequencyHz.length; i++) {
      double hz = fitted.frequencyHz[i];
      if (hz >= fitted.fit.lowHz && hz <= fitted.fit.highHz) {
        node.withArrayProperty("frequency_hz").add(hz);
        node.withArrayProperty("measured").add(number(fitted.uv2PerHz[i]));
        node.withArrayProperty("fit").add(number(fitted.fit.totalAt(hz)));
        node.withArrayProperty("broadband").add(number(fitted.fit.broadbandAt(hz)));
      }
    }
  }

  /** Its model is log10 P = offset - log10(knee + f^exponent) + Gaussians. */
  private static void specparam(ObjectNode parent, Fit fit) {
    if (fit.model == Model.TWO_POWER_LAW || fit.model == Model.SYNAPTIC) {
      parent.putNull("specparam");
      return;
    }
    boolean bent = fit.model == Model.KNEE;
    double knee = bent ? Math.pow(fit.kneeHz, fit.exponent) : 0;
    double offset =
        fit.amplitudeLog10 + Math.log10(knee + Math.pow(fit.amplitudeAtHz, fit.exponent));
    ObjectNode node = parent.putObject("specparam").put("aperiodic_mode", bent ? "knee" : "fixed");
    ArrayNode aperiodic = node.putArray("aperiodic_params").add(number(offset));
    if (bent) {
      aperiodic.add(number(knee));
    }
    aperiodic.add(number(fit.exponent));
    ArrayNode peaks = node.putArray("peak_params");
    for (int r = 0; r < fit.rhythmCount; r++) {
      peaks
          .addArray()
          .add(number(fit.centreHz[r]))
          .add(number(fit.heightDb[r] / 10))
          .add(number(fit.widthHz[r]));
    }
  }

  private static void compare(ObjectNode node, Overlay overlay, FittedSpectrum fitted) {
    node.put("model", overlay.name()).put("rms_db", number(overlay.rmsDb(fitted)));
    ArrayNode slopes = node.putArray("local_exponents");
    for (double hz : fitted.across(SLOPE_POINTS)) {
      slopes
          .addObject()
          .put("frequency_hz", number(hz))
          .put("measured", number(fitted.measuredExponentAt(hz)))
          .put("broadband", number(fitted.broadbandExponentAt(hz)))
          .put("model", number(overlay.spectrum().localExponent(hz)));
    }
  }

  private static @Nullable Double number(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(FIGURES).doubleValue() : null;
  }
}
