package undertone.spectra.summary;

import java.util.List;
import java.util.function.ToDoubleFunction;
import undertone.spectra.fit.Averaging;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.Fitter;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;

/** Fits mean spectra, and widens the errors by what their parts disagree. */
record MeanFitter(FitSettings settings, Bins bins, double rateHz) {
  Fit fit(MeanSpectrum mean) {
    Fit fit = fit(mean.whole());
    if (fit.quality.hasValues()) {
      List<Fit> parts = mean.parts().stream().map(this::fit).toList();
      fit.exponentSe = error(fit.exponentSe, parts, part -> part.exponent);
      fit.amplitudeSe = error(fit.amplitudeSe, parts, part -> part.amplitudeLog10);
      fit.eiRatioSe = error(fit.eiRatioSe, parts, part -> part.eiRatioLog10);
    }
    return fit;
  }

  /** The mean spectrum as it was before the declared roll-off. */
  double[] restored(MeanSpectrum mean) {
    MeanSpectrum.Part whole = mean.whole();
    double[] uv2PerHz = whole.uv2PerHz(averaging(whole).periodograms());
    for (int i = 0; i < uv2PerHz.length; i++) {
      uv2PerHz[i] /= settings.rollOff().powerGain(bins.frequencyHz(i));
    }
    return uv2PerHz;
  }

  private static double error(double ifSteady, List<Fit> parts, ToDoubleFunction<Fit> value) {
    return Math.max(
        ifSteady, BatchMeans.standardError(parts.stream().mapToDouble(value).toArray()));
  }

  private Fit fit(MeanSpectrum.Part part) {
    Averaging averaging = averaging(part);
    double periodograms = averaging.periodograms();
    Fit fit = new Fit();
    new Fitter(settings, bins, (int) Math.round(rateHz / bins.spacingHz()), rateHz)
        .fit(part.uv2PerHz(periodograms), periodograms, averaging.binsPerValue(), fit);
    return fit;
  }

  private Averaging averaging(MeanSpectrum.Part part) {
    double segmentS = 1 / bins.spacingHz();
    return Averaging.welch(segmentS, Math.max(segmentS, part.seconds()));
  }
}
