package undertone.dashboards.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/**
 * One channel's current numbers, as the API gives them. An unknown number is NaN.
 *
 * @param quality a quality's word, "filling" before a window is full, or "stale"
 * @param rule the rule behind a quality other than "ok"; empty for none
 * @param broadbandQuality the same for {@code broadbandDb}, which has its own shorter window
 * @param bedside the bedside measures by their names, with their own {@code quality}
 */
record ChannelReading(
    String channel,
    String quality,
    String rule,
    double exponent,
    double exponentSe,
    double amplitudeLog10,
    double amplitudeSe,
    double kneeHz,
    double floorLog10,
    List<Peak> peaks,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Synaptic synaptic,
    String broadbandQuality,
    double broadbandDb,
    Map<String, Object> bedside) {

  record Peak(
      double centreHz, double widthHz, double heightDb, double powerUv2, double harmonicOfHz) {}

  record Synaptic(
      double inhibitoryLog10,
      double inhibitorySe,
      double excitatoryLog10,
      double excitatorySe,
      double eiRatioLog10,
      double eiRatioSe,
      double floorSe) {}

  static ChannelReading of(
      String channel,
      String quality,
      Fit fit,
      String broadbandQuality,
      double broadbandDb,
      Map<String, Object> bedside) {
    return new ChannelReading(
        channel,
        quality,
        fit.rule.word(),
        fit.exponent,
        fit.exponentSe,
        fit.amplitudeLog10,
        fit.amplitudeSe,
        fit.kneeHz,
        fit.floorLog10,
        IntStream.range(0, fit.rhythmCount)
            .mapToObj(
                i ->
                    new Peak(
                        fit.centreHz[i],
                        fit.widthHz[i],
                        fit.heightDb[i],
                        fit.powerUv2[i],
                        fit.harmonicOfHz[i]))
            .toList(),
        synaptic(fit),
        broadbandQuality,
        broadbandDb,
        bedside);
  }

  private static @Nullable Synaptic synaptic(Fit fit) {
    if (fit.model != Model.SYNAPTIC || Double.isNaN(fit.amplitudeLog10)) {
      return null;
    }
    return new Synaptic(
        fit.inhibitoryLog10,
        fit.inhibitorySe,
        fit.excitatoryLog10,
        fit.excitatorySe,
        fit.eiRatioLog10,
        fit.eiRatioSe,
        fit.floorSe);
  }
}
