package undertone.spectra.broadband;

import java.util.List;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/**
 * An equation for the broadband. Its first value is always the natural logarithm of the density at
 * the pivot, and its argument u is the natural logarithm of frequency over the pivot. Immutable.
 */
public abstract class BroadbandShape {
  public static final int LEVEL = 0;

  /** The standard errors of what is reported, from its gradient by value. */
  public interface Errors {
    double of(double[] gradient);
  }

  final Abscissae at;
  private final List<Prior> priors;

  BroadbandShape(Abscissae at, List<Prior> priors) {
    this.at = at;
    this.priors = priors;
  }

  public static BroadbandShape of(Model model, Abscissae at) {
    return switch (model) {
      case AUTO -> new SmoothBroadband(at);
      case POWER_LAW -> new PowerLaw(at);
      case KNEE -> new Knee(at);
      case TWO_POWER_LAW -> new TwoPowerLaws(at);
      case SYNAPTIC -> new SynapticCurrents(at);
    };
  }

  /** One for each value. */
  public final List<Prior> priors() {
    return priors;
  }

  /** Whether the logarithm is linear in the values, so that its gradient never changes. */
  public boolean isLinear() {
    return false;
  }

  /** Sets all values but the level, which are zero, to run near a line of this exponent. */
  public abstract void start(double exponent, double[] values);

  /** The natural logarithm of the density, and its gradient by value. */
  public abstract double logAt(double[] values, double u, double[] gradient);

  /** Minus the derivative of {@link #logAt} by u. */
  public abstract double localExponent(double[] values, double u);

  /** The gradient at every abscissa, by value and then abscissa. */
  public final void differentiate(double[] values, double[] scratchGradient, double[][] columns) {
    double[] u = at.u();
    for (int i = 0; i < u.length; i++) {
      logAt(values, u[i], scratchGradient);
      for (int v = 0; v < priors.size(); v++) {
        columns[v][i] = scratchGradient[v];
      }
    }
  }

  /**
   * Sets the model, the exponent and whatever else this shape has. The gradient is zeroed scratch.
   */
  public abstract void describe(double[] values, double[] gradient, Errors errors, Fit out);
}
