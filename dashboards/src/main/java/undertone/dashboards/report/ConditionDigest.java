package undertone.dashboards.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.summary.ConditionFit;

/**
 * One condition of a signal, in brief. The fit's values and the spectrum are medians over the
 * channels that have them, and NaN where none has.
 *
 * @param cleanS the mean over all channels
 * @param alphaHz NaN unless at least a quarter of the channels have an alpha rhythm
 * @param exponents of the channels that have one, by label
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ConditionDigest(
    String condition,
    double totalS,
    double cleanS,
    double exponent,
    double exponentSe,
    double amplitudeLog10,
    double alphaHz,
    double[] hz,
    double[] uv2PerHz,
    Map<String, Double> exponents) {

  private static final RhythmBand ALPHA = RhythmBand.ALL.get(RhythmBand.indexOf(10));

  /** From every channel's fit, condition by condition. */
  public static List<ConditionDigest> of(StreamDescription stream, List<ConditionFit> fits) {
    int channels = stream.channels().size();
    List<ConditionDigest> digests = new ArrayList<>();
    for (int first = 0; first < fits.size(); first += channels) {
      digests.add(ofOne(stream, fits.subList(first, first + channels)));
    }
    return digests;
  }

  private static ConditionDigest ofOne(StreamDescription stream, List<ConditionFit> channels) {
    List<ConditionFit> fitted = channels.stream().filter(c -> c.quality().hasValues()).toList();
    PlotFrequencies points = new PlotFrequencies(stream.spectrumBins());
    List<float[]> spectra = fitted.stream().map(c -> points.average(c.uv2PerHz())).toList();
    Map<String, Double> exponents = new LinkedHashMap<>();
    fitted.forEach(
        c -> exponents.put(stream.channels().get(c.channel()).label(), c.fit().exponent));
    Quantiles alpha = Quantiles.of(fitted, c -> c.centreHz(ALPHA));
    return new ConditionDigest(
        channels.get(0).condition(),
        channels.get(0).totalS(),
        channels.stream().mapToDouble(ConditionFit::cleanS).sum() / channels.size(),
        Quantiles.of(fitted, c -> c.fit().exponent).median(),
        Quantiles.of(fitted, c -> c.fit().exponentSe).median(),
        Quantiles.of(fitted, c -> c.fit().amplitudeLog10).median(),
        4 * alpha.count() >= fitted.size() ? alpha.median() : Double.NaN,
        points.hz,
        Figures.array(points.hz.length, i -> Quantiles.of(spectra, power -> power[i]).median()),
        exponents);
  }

  public double cleanShare() {
    return cleanS / totalS;
  }
}
