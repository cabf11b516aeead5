package undertone.dashboards.web;

import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;

/**
 * A measured spectrum with the fit of the same window, in uV^2/Hz. The fit's curves are NaN outside
 * the band that was fitted: the model says nothing there.
 *
 * @param detrended the measured spectrum less the floor, over the broadband
 * @param detrendedFit the same for the fitted spectrum
 */
@SuppressWarnings("ArrayRecordComponent") // Built for one reader, and never compared.
record WindowSpectrum(
    double timeS,
    String model,
    double lowHz,
    double highHz,
    double mainsHz,
    double floor,
    double[] frequencyHz,
    float[] measured,
    float[] broadband,
    float[] fitted,
    float[] detrended,
    float[] detrendedFit) {

  static WindowSpectrum of(double timeS, Bins bins, float[] uv2PerHz, Fit fit) {
    int skipped = bins.first() == 0 ? 1 : 0; // A logarithmic axis has no 0 Hz.
    int count = bins.count() - skipped;
    WindowSpectrum spectrum =
        new WindowSpectrum(
            timeS,
            fit.model.word(),
            fit.lowHz,
            fit.highHz,
            fit.mainsHz,
            Math.pow(10, fit.floorLog10),
            new double[count],
            new float[count],
            new float[count],
            new float[count],
            new float[count],
            new float[count]);
    for (int i = 0; i < count; i++) {
      spectrum.set(i, bins.frequencyHz(i + skipped), uv2PerHz[i + skipped], fit);
    }
    return spectrum;
  }

  private void set(int i, double hz, float uv2PerHz, Fit fit) {
    frequencyHz[i] = hz;
    measured[i] = uv2PerHz;
    if (hz >= lowHz && hz <= highHz) {
      double total = fit.totalAt(hz);
      broadband[i] = (float) fit.broadbandAt(hz);
      fitted[i] = (float) total;
      detrended[i] = (float) MixedDetrending.of(fit, hz, uv2PerHz);
      detrendedFit[i] = (float) MixedDetrending.of(fit, hz, total);
    } else {
      broadband[i] = fitted[i] = detrended[i] = detrendedFit[i] = Float.NaN;
    }
  }
}
