package undertone.spectra.broadband;

/**
 * What is assumed of one value before the spectrum is seen.
 *
 * @param signed false for a value that cannot be negative
 * @param threshold the standard errors of evidence at which the value starts to leave zero
 * @param relents whether that price falls once the value is clearly there
 * @param precision one over the variance of a Gaussian pull towards {@code centre}
 */
public record Prior(
    boolean signed, double threshold, boolean relents, double precision, double centre) {
  public static final Prior FREE = new Prior(true, 0, false, 0, 0);

  /** A term that fades in with its evidence. */
  public static Prior optional(double threshold) {
    // The faint pull settles a value that the spectrum says nothing of.
    return new Prior(false, threshold, true, 1e-3, 0);
  }

  public static Prior near(double centre, double sd) {
    return new Prior(false, 0, false, 1 / (sd * sd), centre);
  }
}
