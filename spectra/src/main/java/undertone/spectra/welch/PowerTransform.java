package undertone.spectra.welch;

/** The squared sizes of the lowest Fourier coefficients of a real segment. For one thread. */
public interface PowerTransform {
  /** The faster transform for this many samples, good up to a bin. */
  static PowerTransform of(int length, int topBin) {
    return BandTransform.ifFaster(length, topBin)
        .orElseGet(() -> new FullTransform(length, topBin));
  }

  /** Fills {@code power}, from bin 0 to the top bin. May overwrite the segment. */
  void power(double[] segment, double[] power);
}
