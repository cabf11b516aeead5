package undertone.spectra.broadband;

import java.util.List;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Synapses;

/**
 * The sum of an inhibitory and an excitatory current, after Brake and Khadra. The second value is
 * minus the logarithm of the inhibitory share at the pivot.
 */
final class SynapticCurrents extends BroadbandShape {
  private static final int BALANCE = 1;

  /** An amplitude, or their ratio, is withheld beyond this standard error in log10. */
  private static final double MAX_SE = 0.25;

  private static final double LOG10_E = 1 / Math.log(10);

  private final double pivotHz;
  private final double inhibitoryAtPivot;
  private final double excitatoryAtPivot;

  SynapticCurrents(Abscissae at) {
    super(at, List.of(Prior.FREE, Prior.POSITIVE));
    pivotHz = at.pivotHz();
    inhibitoryAtPivot = Synapses.inhibitory(pivotHz);
    excitatoryAtPivot = Synapses.excitatory(pivotHz);
  }

  @Override
  public void start(double exponent, double[] values) {
    values[BALANCE] = 0.2;
  }

  @Override
  public double logAt(double[] values, double u, double[] gradient) {
    double hz = pivotHz * Math.exp(u);
    double share = Math.exp(-values[BALANCE]);
    double inhibitory = Synapses.inhibitory(hz) / inhibitoryAtPivot;
    double excitatory = Synapses.excitatory(hz) / excitatoryAtPivot;
    double sum = share * inhibitory + (1 - share) * excitatory;
    gradient[LEVEL] = 1;
    gradient[BALANCE] = share * (excitatory - inhibitory) / sum;
    return values[LEVEL] + Math.log(sum);
  }

  @Override
  public double localExponent(double[] values, double u) {
    double share = Math.exp(-values[BALANCE]);
    double step = 1e-3;
    return Math.log(density(share, u - step) / density(share, u + step)) / (2 * step);
  }

  private double density(double inhibitoryShare, double u) {
    double hz = pivotHz * Math.exp(u);
    return inhibitoryShare * Synapses.inhibitory(hz) / inhibitoryAtPivot
        + (1 - inhibitoryShare) * Synapses.excitatory(hz) / excitatoryAtPivot;
  }

  @Override
  public void describe(double[] values, double[] gradient, Errors errors, Fit out) {
    out.model = Model.SYNAPTIC;
    double span = 2 * at.halfSpan();
    double atLow = logAt(values, -span / 2, gradient);
    double lowByBalance = gradient[BALANCE];
    out.exponent = (atLow - logAt(values, span / 2, gradient)) / span;
    out.exponentSe = error(errors, gradient, 0, (lowByBalance - gradient[BALANCE]) / span);

    double share = Math.exp(-values[BALANCE]);
    double inhibitory = share / inhibitoryAtPivot;
    double excitatory = (1 - share) / excitatoryAtPivot;
    out.excitatoryShare = excitatory / (excitatory + inhibitory);
    double inhibitorySe = LOG10_E * error(errors, gradient, 1, -1);
    double excitatorySe = LOG10_E * error(errors, gradient, 1, share / (1 - share));
    double ratioSe = LOG10_E * error(errors, gradient, 0, 1 / (1 - share));
    if (inhibitorySe <= MAX_SE) {
      out.inhibitoryLog10 = LOG10_E * values[LEVEL] + Math.log10(inhibitory);
      out.inhibitorySe = inhibitorySe;
    }
    if (share < 1 && excitatorySe <= MAX_SE) {
      out.excitatoryLog10 = LOG10_E * values[LEVEL] + Math.log10(excitatory);
      out.excitatorySe = excitatorySe;
    }
    if (ratioSe <= MAX_SE && !Double.isNaN(out.inhibitoryLog10 + out.excitatoryLog10)) {
      out.eiRatioLog10 = out.excitatoryLog10 - out.inhibitoryLog10;
      out.eiRatioSe = ratioSe;
    }
  }

  private static double error(Errors errors, double[] gradient, double byLevel, double byBalance) {
    gradient[LEVEL] = byLevel;
    gradient[BALANCE] = byBalance;
    return errors.of(gradient);
  }
}
