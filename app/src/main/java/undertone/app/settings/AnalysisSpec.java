package undertone.app.settings;

import undertone.spectra.bedside.BedsideSettings;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.readout.ReadoutSettings;
import undertone.spectra.window.WindowSettings;

/**
 * All that a worker needs to analyse a channel, as plain values that can be sent to another node.
 *
 * @param suppressionUv the limit of suppression; NaN where it is not judged
 * @param scalp whether muscle is looked for
 * @param readoutSpectra whether readouts carry their spectra, which contrasts need
 * @param spectrumEvery every how many windows one carries its spectrum
 * @param spectrumShift by how many windows those come later; a run's first carries one anyway
 */
public record AnalysisSpec(
    double rateHz,
    double windowS,
    double segmentS,
    double hopS,
    FitSpec fit,
    double readoutS,
    double readoutsPerSecond,
    double calibrateS,
    ReadoutSettings.Method readoutMethod,
    double suppressionUv,
    boolean scalp,
    boolean readoutSpectra,
    int spectrumEvery,
    int spectrumShift) {

  /** For a window by its number in the run. */
  public boolean carriesSpectrum(long window) {
    return window == 0 || (window - spectrumShift) % spectrumEvery == 0;
  }

  public WindowSettings windows() {
    return new WindowSettings(rateHz, windowS, segmentS, hopS, scalp);
  }

  public BedsideSettings bedside() {
    return new BedsideSettings(rateHz, suppressionUv);
  }

  public FitSettings fitSettings() {
    return fit.settings();
  }

  public ReadoutSettings readouts() {
    return new ReadoutSettings(
        rateHz,
        readoutS,
        readoutsPerSecond,
        calibrateS,
        readoutMethod,
        fitSettings(),
        readoutSpectra,
        scalp);
  }
}
