package undertone.spectra.welch;

/** The squared sizes of the lowest Fourier coefficients of a real segment. For one thread. */
interface PowerTransform {
  /** Fills {@code power}, from bin 0 to the top bin. May overwrite the segment. */
  void power(double[] segment, double[] power);
}
