package undertone.spectra.broadband;

/**
 * What is assumed of one value before the spectrum is seen.
 *
 * @param signed false for a value that cannot be negative
 * @param threshold the standard errors of evidence at which the value starts to leave zero
 * @param precision one over the variance of a Gaussian pull towards {@code centre}
 */
public record Prior(boolean signed, double threshold, double precision, double centre) {
  public static final Prior FREE = new Prior(true, 0, 0, 0);

  /** Not negative. The faint pull settles a value that the spectrum says nothing of. */
  public static final Prior POSITIVE = new Prior(false, 0, 1e-3, 0);

  public static Prior near(double centre, double sd) {
    return new Prior(false, 0, 1 / (sd * sd), centre);
  }
}
