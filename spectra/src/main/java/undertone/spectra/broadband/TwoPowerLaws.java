package undertone.spectra.broadband;

import java.util.List;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/**
 * A f^-xL / (1 + (f / knee)^xH), after Miller et al. 2009. The values are xL + xH, the knee as in
 * {@link Knee}, and xH less its least.
 */
final class TwoPowerLaws extends BroadbandShape {
  private static final int EXPONENT = 1;
  private static final int KNEE = 2;
  private static final int BEND = 3;

  /** A slighter bend has no knee to speak of. */
  private static final double LEAST_BEND = 0.5;

  private static final double USUAL_BEND = 2 - LEAST_BEND;

  TwoPowerLaws(Abscissae at) {
    super(at, List.of(Prior.FREE, Prior.FREE, Prior.POSITIVE, Prior.near(USUAL_BEND, 1)));
  }

  @Override
  public void start(double exponent, double[] values) {
    values[EXPONENT] = exponent + 0.7;
    values[KNEE] = 0.7;
    values[BEND] = USUAL_BEND;
  }

  @Override
  public double logAt(double[] values, double u, double[] gradient) {
    double unbent = Math.exp(-values[KNEE]);
    double below = Math.exp(-(LEAST_BEND + values[BEND]) * u);
    double sum = unbent + (1 - unbent) * below;
    gradient[LEVEL] = 1;
    gradient[EXPONENT] = -u;
    gradient[KNEE] = unbent * (1 - below) / sum;
    gradient[BEND] = u * (1 - unbent) * below / sum;
    return values[LEVEL] - values[EXPONENT] * u - Math.log(sum);
  }

  @Override
  public double localExponent(double[] values, double u) {
    double bend = LEAST_BEND + values[BEND];
    double below = Math.expm1(values[KNEE]) * Math.exp(-bend * u);
    return values[EXPONENT] - bend * below / (1 + below);
  }

  @Override
  public void describe(double[] values, double[] gradient, Errors errors, Fit out) {
    double bend = LEAST_BEND + values[BEND];
    out.exponent = values[EXPONENT];
    gradient[EXPONENT] = 1;
    out.exponentSe = errors.of(gradient);
    out.kneeHz = Knee.kneeHz(at, values[KNEE], bend);
    boolean bent = !Double.isNaN(out.kneeHz);
    out.lowExponent = bent ? out.exponent - bend : Double.NaN;
    out.model = bent ? Model.TWO_POWER_LAW : Model.POWER_LAW;
  }
}
