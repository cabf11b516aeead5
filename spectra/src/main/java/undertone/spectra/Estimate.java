package undertone.spectra;

/**
 * A fitted value. The truth lies within 1.96 standard errors of it about 95 times in 100.
 *
 * @param value the value
 * @param standardError its standard error, in the same unit
 */
public record Estimate(double value, double standardError) {}
