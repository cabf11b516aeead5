package undertone.dashboards.alarms;

import org.jspecify.annotations.Nullable;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;
import undertone.spectra.results.RhythmBand;

/** A value that a rule can watch. */
public enum AlarmValue {
  EXPONENT("Exponent", ""),
  AMPLITUDE("Broadband amplitude", " log10 µV²/Hz"),
  BROADBAND("Broadband", " dB"),
  EI_RATIO("Excitation over inhibition", " log10"),
  DELTA("Delta", " dB"),
  THETA("Theta", " dB"),
  ALPHA("Alpha", " dB"),
  BETA("Beta", " dB"),
  GAMMA("Gamma", " dB"),
  SUPPRESSION_RATIO(BedsideMeasure.SUPPRESSION_RATIO),
  DELTA_UV2(BedsideMeasure.DELTA_UV2),
  THETA_UV2(BedsideMeasure.THETA_UV2),
  ALPHA_UV2(BedsideMeasure.ALPHA_UV2),
  BETA_UV2(BedsideMeasure.BETA_UV2),
  SPECTRAL_EDGE_HZ(BedsideMeasure.SPECTRAL_EDGE_HZ),
  AEEG_LOW_UV(BedsideMeasure.AEEG_LOW_UV),
  AEEG_HIGH_UV(BedsideMeasure.AEEG_HIGH_UV),
  ALPHA_DELTA_RATIO(BedsideMeasure.ALPHA_DELTA_RATIO),
  POWER_ASYMMETRY(BedsideMeasure.POWER_ASYMMETRY),
  EXPONENT_ASYMMETRY(BedsideMeasure.EXPONENT_ASYMMETRY),
  /** 1 during a rhythmic train and otherwise 0, so that its average is a share of the time. */
  RHYTHMIC("Share of rhythmic trains", "");

  final String title;
  final String unit;
  private final @Nullable BedsideMeasure measure;

  AlarmValue(String title, String unit) {
    this.title = title;
    this.unit = unit;
    measure = null;
  }

  AlarmValue(BedsideMeasure measure) {
    title = measure.title();
    unit = measure.unit().isEmpty() ? "" : " " + measure.unit();
    this.measure = measure;
  }

  /** Whether it comes with the bedside measures, and not with a fit or a readout. */
  boolean isBedside() {
    return measure != null || this == RHYTHMIC;
  }

  /** NaN where it is not known. */
  double in(BedsideEstimate estimate) {
    if (!estimate.quality.hasValues()) {
      return Double.NaN;
    }
    return measure != null ? estimate.get(measure) : estimate.quality == Quality.RHYTHMIC ? 1 : 0;
  }

  /** NaN where the fit does not tell. */
  double in(Fit fit) {
    return switch (this) {
      case EXPONENT -> fit.exponent;
      case AMPLITUDE -> fit.amplitudeLog10;
      case EI_RATIO -> fit.eiRatioLog10;
      case DELTA -> heightDb(fit, 0);
      case THETA -> heightDb(fit, 1);
      case ALPHA -> heightDb(fit, 2);
      case BETA -> heightDb(fit, 3);
      case GAMMA -> heightDb(fit, 4);
      default -> Double.NaN;
    };
  }

  /** The tallest rhythm in a band; 0 dB where the band was searched and holds none. */
  private static double heightDb(Fit fit, int band) {
    return RhythmBand.ALL.get(band).overlaps(fit.lowHz, fit.highHz)
        ? fit.heightDbIn(band)
        : Double.NaN;
  }
}
