package undertone.spectra.results;

/** Evenly spaced frequencies: bin {@code i} lies at {@code (first + i) * spacingHz}. */
public record Bins(int first, int count, double spacingHz) {
  public double frequencyHz(int index) {
    return (first + index) * spacingHz;
  }
}
