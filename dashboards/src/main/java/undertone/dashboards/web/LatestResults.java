package undertone.dashboards.web;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.results.WindowEstimate;

/** One channel's latest results, kept as copies and unpacked only when read. Not thread-safe. */
final class LatestResults {
  static final String FILLING = "filling";
  static final String STALE = "stale";

  /** Faults of the electrode, which the short readout sees long before a whole window does. */
  private static final Set<Quality> FAULTS =
      EnumSet.of(Quality.FLAT, Quality.CLIPPED, Quality.MISSING, Quality.EXCLUDED);

  /** A fault that has lasted this long is no blink: the window's values are withdrawn. */
  private static final double LASTING_FAULT_S = 1.5;

  private final String label;
  private final Bins bins;

  /** All the stream's channels share it, so that a frame is written in one sweep. */
  private final Packed fits;

  private int fitAt;
  private final Packed spectrumFit = new Packed();
  private final float[] spectrum;
  private final double[] measures = new double[BedsideMeasure.ALL.size()];
  private @Nullable Quality bedsideQuality;
  private double spectrumS = Double.NaN;
  private @Nullable Quality windowQuality;
  private @Nullable Quality readoutQuality;
  private double broadbandDb = Double.NaN;
  private double calibrated;
  private double faultSinceS = Double.NaN;
  private boolean lastingFault;

  LatestResults(String label, Bins bins, Packed fits) {
    this.fits = fits;
    this.label = label;
    this.bins = bins;
    spectrum = new float[bins.count()];
  }

  /** The fit goes where the shared ones have got to. */
  void set(double timeS, WindowEstimate window) {
    windowQuality = window.quality;
    fitAt = fits.position();
    window.fit.write(fits);
    if (!window.quality.hasValues()) {
      spectrumS = Double.NaN;
    } else if (window.hasSpectrum) {
      window.fit.write(spectrumFit.at(0));
      System.arraycopy(window.spectrumUv2PerHz, 0, spectrum, 0, spectrum.length);
      spectrumS = timeS;
    }
  }

  void set(double timeS, ReadoutEstimate readout) {
    readoutQuality = readout.quality;
    broadbandDb = readout.quality.hasValues() ? readout.broadbandDb : Double.NaN;
    calibrated = readout.calibrated;
    if (!FAULTS.contains(readout.quality)) {
      faultSinceS = Double.NaN;
    } else if (Double.isNaN(faultSinceS)) {
      faultSinceS = timeS;
    }
    lastingFault = readout.quality == Quality.EXCLUDED || timeS - faultSinceS >= LASTING_FAULT_S;
  }

  void set(BedsideEstimate bedside) {
    bedsideQuality = bedside.quality;
    for (int m = 0; m < measures.length; m++) {
      measures[m] = bedside.get(BedsideMeasure.ALL.get(m));
    }
  }

  void clear() {
    windowQuality = readoutQuality = bedsideQuality = null;
    broadbandDb = spectrumS = faultSinceS = Double.NaN;
    lastingFault = false;
  }

  /** The share of the calibration gathered; NaN for a channel that is in no state to gather it. */
  double calibrated() {
    return readoutQuality == null || lastingFault ? Double.NaN : calibrated;
  }

  ChannelReading reading(
      boolean windowsCurrent, boolean readoutsCurrent, boolean bedsideCurrent, Fit scratch) {
    Quality quality = lastingFault ? readoutQuality : windowQuality;
    if (windowsCurrent && quality != null && quality == windowQuality) {
      // A withheld window's fit holds nothing but the rule that withheld it.
      scratch.read(fits.at(fitAt));
    } else {
      scratch.clear();
    }
    return ChannelReading.of(
        label,
        word(quality, windowsCurrent),
        scratch,
        word(readoutQuality, readoutsCurrent),
        readoutsCurrent ? broadbandDb : Double.NaN,
        bedside(bedsideCurrent));
  }

  private Map<String, Object> bedside(boolean current) {
    Quality quality = lastingFault ? readoutQuality : bedsideQuality;
    boolean known = current && quality != null && quality.hasValues();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("quality", word(quality, current));
    for (int m = 0; m < measures.length; m++) {
      fields.put(BedsideMeasure.ALL.get(m).word(), known ? measures[m] : Double.NaN);
    }
    return fields;
  }

  private static String word(@Nullable Quality quality, boolean current) {
    if (!current) {
      return STALE;
    }
    return quality == null ? FILLING : quality.word();
  }

  /** Copies the spectrum now, and leaves the working out of its curves to whoever asks later. */
  @Nullable Supplier<WindowSpectrum> spectrum() {
    if (Double.isNaN(spectrumS) || lastingFault) {
      return null;
    }
    Fit itsFit = new Fit();
    itsFit.read(spectrumFit.at(0));
    float[] copy = spectrum.clone();
    double timeS = spectrumS;
    return () -> WindowSpectrum.of(timeS, bins, copy, itsFit);
  }
}
