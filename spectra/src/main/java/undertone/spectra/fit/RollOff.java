package undertone.spectra.fit;

/** An amplifier's response, to be divided out of a spectrum. */
public interface RollOff {
  RollOff NONE = frequencyHz -> 1;

  /** The share of power that passes at a frequency. */
  double powerGain(double frequencyHz);
}
