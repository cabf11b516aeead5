package undertone.spectra.broadband;

import java.util.List;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/** A f^-x. */
class PowerLaw extends BroadbandShape {
  static final int EXPONENT = 1;

  PowerLaw(Abscissae at) {
    this(at, List.of(Prior.FREE, Prior.FREE));
  }

  PowerLaw(Abscissae at, List<Prior> priors) {
    super(at, priors);
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public void start(double exponent, double[] values) {
    values[EXPONENT] = exponent;
  }

  @Override
  public double logAt(double[] values, double u, double[] gradient) {
    gradient[LEVEL] = 1;
    gradient[EXPONENT] = -u;
    return values[LEVEL] - values[EXPONENT] * u;
  }

  @Override
  public double localExponent(double[] values, double u) {
    return values[EXPONENT];
  }

  @Override
  public void describe(double[] values, double[] gradient, Errors errors, Fit out) {
    out.model = Model.POWER_LAW;
    out.exponent = values[EXPONENT];
    gradient[EXPONENT] = 1;
    out.exponentSe = errors.of(gradient);
  }
}
