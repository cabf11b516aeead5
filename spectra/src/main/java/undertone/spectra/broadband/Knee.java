package undertone.spectra.broadband;

import java.util.List;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/**
 * A / (knee^x + f^x). The knee is held as log(1 + (knee / pivot)^x), which is zero for a power law.
 */
final class Knee extends BroadbandShape {
  private static final int EXPONENT = 1;
  private static final int KNEE = 2;

  Knee(Abscissae at) {
    super(at, List.of(Prior.FREE, Prior.FREE, Prior.POSITIVE));
  }

  @Override
  public void start(double exponent, double[] values) {
    values[EXPONENT] = Math.max(1, 1.15 * exponent);
    values[KNEE] = 0.3;
  }

  @Override
  public double logAt(double[] values, double u, double[] gradient) {
    double unbent = Math.exp(-values[KNEE]);
    double rising = unbent * Math.exp(values[EXPONENT] * u);
    double sum = rising + (1 - unbent);
    gradient[LEVEL] = 1;
    gradient[EXPONENT] = -u * rising / sum;
    gradient[KNEE] = (rising - unbent) / sum;
    return values[LEVEL] - Math.log(sum);
  }

  @Override
  public double localExponent(double[] values, double u) {
    return values[EXPONENT] / (1 + Math.expm1(values[KNEE]) * Math.exp(-values[EXPONENT] * u));
  }

  @Override
  public void describe(double[] values, double[] gradient, Errors errors, Fit out) {
    out.exponent = values[EXPONENT];
    gradient[EXPONENT] = 1;
    out.exponentSe = errors.of(gradient);
    out.kneeHz = kneeHz(at, values[KNEE], values[EXPONENT]);
    out.model = Double.isNaN(out.kneeHz) ? Model.POWER_LAW : Model.KNEE;
  }

  /** NaN where there is no knee. */
  static double kneeHz(Abscissae at, double knee, double bend) {
    double hz = at.pivotHz() * Math.pow(Math.expm1(knee), 1 / bend);
    return knee > 0 && hz > 0 && Double.isFinite(hz) ? hz : Double.NaN;
  }
}
