package undertone.spectra.broadband;

/**
 * Where a shape is evaluated.
 *
 * @param u the natural logarithms of the frequencies over the pivot
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the inner loops, and never changed.
public record Abscissae(double lowHz, double highHz, double[] u) {
  /** The middle of the band on a logarithmic axis. */
  public double pivotHz() {
    return Math.sqrt(lowHz) * Math.sqrt(highHz);
  }

  /** The band runs from minus this to plus this in u. */
  public double halfSpan() {
    return Math.log(highHz / lowHz) / 2;
  }
}
