package undertone.spectra;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Quality;

/** A fitted spectrum. Immutable. Densities are one-sided, in the input's unit squared per Hz. */
public final class SpectrumFit {
  private final Fit fit = new Fit();
  private final Quality quality;

  SpectrumFit(Fit fit, Quality quality) {
    if (!quality.hasValues()) {
      throw new BadInputException("there is no fit, because " + quality.explanation());
    }
    this.fit.copyFrom(fit);
    this.quality = quality;
  }

  /** {@return "ok", or a reason for caution: "poor_fit" or "roll_off"} */
  public String quality() {
    return quality.word();
  }

  /** {@return the shape that was asked for, or a power law where its knee has no evidence} */
  public SpectrumFitter.Shape shape() {
    return SpectrumFitter.Shape.valueOf(fit.model.name());
  }

  /** {@return the mean log-log slope across the band; for a named power law, x above any knee} */
  public Estimate exponent() {
    return new Estimate(fit.exponent, fit.exponentSe);
  }

  /** {@return log10 of the broadband alone at {@link #amplitudeAtHz}} */
  public Estimate amplitudeLog10() {
    return new Estimate(fit.amplitudeLog10, fit.amplitudeSe);
  }

  /** {@return where the amplitude is read} */
  public double amplitudeAtHz() {
    return fit.amplitudeAtHz;
  }

  /** {@return the knee's frequency, for a named shape that has one} */
  public OptionalDouble kneeHz() {
    return optional(fit.kneeHz);
  }

  /** {@return the exponent below the knee, for two power laws} */
  public OptionalDouble lowExponent() {
    return optional(fit.lowExponent);
  }

  /** {@return log10 of the flat noise floor, where there is one} */
  public Optional<Estimate> floorLog10() {
    return optional(fit.floorLog10, fit.floorSe);
  }

  /** {@return log10 of the synaptic shape's E:I ratio, where the band can tell the two apart} */
  public Optional<Estimate> eiRatioLog10() {
    return optional(fit.eiRatioLog10, fit.eiRatioSe);
  }

  /** {@return the mains frequency whose harmonics were left out} */
  public OptionalDouble mainsHz() {
    return optional(fit.mainsHz);
  }

  /** {@return the residuals over what noise alone would give: near 1 for a good fit} */
  public double misfit() {
    return fit.misfit;
  }

  /** {@return the rhythms, by rising frequency} */
  public List<Rhythm> rhythms() {
    return IntStream.range(0, fit.rhythmCount)
        .mapToObj(
            i ->
                new Rhythm(
                    fit.centreHz[i],
                    fit.widthHz[i],
                    fit.heightDb[i],
                    fit.powerUv2[i],
                    fit.subtractive[i]))
        .toList();
  }

  /**
   * {@return the density of the broadband alone}
   *
   * @param frequencyHz a frequency above zero
   */
  public double broadbandAt(double frequencyHz) {
    return fit.broadbandAt(frequencyHz);
  }

  /**
   * {@return the density of broadband, rhythms and floor together}
   *
   * @param frequencyHz a frequency above zero
   */
  public double totalAt(double frequencyHz) {
    return fit.totalAt(frequencyHz);
  }

  /**
   * {@return a measured density with the floor subtracted and the broadband divided out}
   *
   * @param frequencyHz a frequency above zero
   * @param density the density measured there
   */
  public double detrended(double frequencyHz, double density) {
    return MixedDetrending.of(fit, frequencyHz, density);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s, exponent %.2f +- %.2f, %d rhythms, %s",
        fit.model.word(),
        fit.exponent,
        fit.exponentSe,
        fit.rhythmCount,
        quality());
  }

  private static OptionalDouble optional(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static Optional<Estimate> optional(double value, double error) {
    return Double.isNaN(value) ? Optional.empty() : Optional.of(new Estimate(value, error));
  }
}
