package undertone.dashboards.alarms;

import undertone.spectra.results.Fit;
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
  GAMMA("Gamma", " dB");

  final String title;
  final String unit;

  AlarmValue(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** NaN where the fit does not tell. */
  double in(Fit fit) {
    return switch (this) {
      case EXPONENT -> fit.exponent;
      case AMPLITUDE -> fit.amplitudeLog10;
      case EI_RATIO -> fit.eiRatioLog10;
      case BROADBAND -> Double.NaN;
      case DELTA -> heightDb(fit, 0);
      case THETA -> heightDb(fit, 1);
      case ALPHA -> heightDb(fit, 2);
      case BETA -> heightDb(fit, 3);
      case GAMMA -> heightDb(fit, 4);
    };
  }

  /** The tallest rhythm in a band; 0 dB where the band was searched and holds none. */
  private static double heightDb(Fit fit, int band) {
    double height = RhythmBand.ALL.get(band).overlaps(fit.lowHz, fit.highHz) ? 0 : Double.NaN;
    for (int i = 0; i < fit.rhythmCount; i++) {
      if (RhythmBand.indexOf(fit.centreHz[i]) == band) {
        height = Math.max(height, fit.heightDb[i]);
      }
    }
    return height;
  }
}
