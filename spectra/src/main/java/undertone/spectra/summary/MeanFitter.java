package undertone.spectra.summary;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import undertone.spectra.fit.Averaging;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.GivenSpectrum;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;

/** Fits mean spectra, and widens the errors by what their parts disagree. For any thread. */
final class MeanFitter {
  /** The most segment lengths of signal that a fit is told of. */
  private static final double MOST_TOLD = 30;

  private final FitSettings settings;
  private final double[] hz;
  private final double segmentS;
  private final Map<Long, GivenSpectrum> byHalfSegments = new ConcurrentHashMap<>();

  MeanFitter(FitSettings settings, Bins bins) {
    this.settings = settings;
    hz = new double[bins.count()];
    for (int i = 0; i < hz.length; i++) {
      hz[i] = bins.frequencyHz(i);
    }
    segmentS = 1 / bins.spacingHz();
  }

  Fit fit(MeanSpectrum mean) {
    Fit fit = fit(mean.whole());
    if (fit.quality.hasValues()) {
      List<Fit> parts = mean.parts().stream().map(this::fit).toList();
      double steady = Math.min(1, Math.sqrt(MOST_TOLD * segmentS / mean.seconds()));
      fit.exponentSe = error(steady * fit.exponentSe, parts, part -> part.exponent);
      fit.amplitudeSe = error(steady * fit.amplitudeSe, parts, part -> part.amplitudeLog10);
      fit.eiRatioSe = error(steady * fit.eiRatioSe, parts, part -> part.eiRatioLog10);
    }
    return fit;
  }

  /** The mean spectrum as it was before the declared roll-off. */
  double[] restored(MeanSpectrum mean) {
    double[] uv2PerHz = uv2PerHz(mean.whole());
    for (int i = 0; i < hz.length; i++) {
      uv2PerHz[i] /= settings.rollOff().powerGain(hz[i]);
    }
    return uv2PerHz;
  }

  private static double error(double ifSteady, List<Fit> parts, ToDoubleFunction<Fit> value) {
    return Math.max(
        ifSteady, BatchMeans.standardError(parts.stream().mapToDouble(value).toArray()));
  }

  private Fit fit(MeanSpectrum.Part part) {
    long told = Math.round(2 * Math.min(MOST_TOLD, lengths(part)));
    return byHalfSegments
        .computeIfAbsent(
            told,
            halves ->
                new GivenSpectrum(settings, hz, Averaging.welch(segmentS, halves / 2.0 * segmentS)))
        .fit(uv2PerHz(part))
        .fit();
  }

  private double[] uv2PerHz(MeanSpectrum.Part part) {
    return part.uv2PerHz(2 * lengths(part) - 1);
  }

  private double lengths(MeanSpectrum.Part part) {
    return Math.max(1, part.seconds() / segmentS);
  }
}
