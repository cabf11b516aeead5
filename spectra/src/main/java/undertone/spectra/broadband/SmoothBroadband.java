package undertone.spectra.broadband;

import java.util.Arrays;
import java.util.stream.IntStream;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

/**
 * A power law that may steepen at fixed frequencies, each by as much as the spectrum asks. Every
 * bend is an arch that is zero at both ends of the band, so the exponent stays the mean slope.
 */
final class SmoothBroadband extends PowerLaw {
  private static final int FIRST_BEND = 2;

  /** In natural logarithms of frequency: between two bends, and from the band's ends. */
  private static final double SPACING = 0.5;

  private static final double MARGIN = 0.35;

  /** A broad rhythm is an arch too, so a bend keeps its price, and a pull towards zero. */
  private static final Prior BEND = new Prior(false, 0.9, 2.5, 0);

  private final double[] knots;
  private final double[] knotsLogHz;
  private final double[] chordLevels;
  private final double[] chordSlopes;

  SmoothBroadband(Abscissae at) {
    this(at, knots(at.halfSpan()));
  }

  private SmoothBroadband(Abscissae at, double[] knots) {
    super(
        at,
        IntStream.range(0, FIRST_BEND + knots.length)
            .mapToObj(i -> i < FIRST_BEND ? Prior.FREE : BEND)
            .toList());
    this.knots = knots;
    knotsLogHz = Arrays.stream(knots).map(u -> Math.log(at.pivotHz()) + u).toArray();
    chordLevels = new double[knots.length];
    chordSlopes = new double[knots.length];
    double half = at.halfSpan();
    for (int k = 0; k < knots.length; k++) {
      double low = Fit.bend(-half - knots[k]);
      double high = Fit.bend(half - knots[k]);
      chordLevels[k] = (low + high) / 2;
      chordSlopes[k] = (high - low) / (2 * half);
    }
  }

  private static double[] knots(double halfSpan) {
    double room = 2 * (halfSpan - MARGIN);
    int count = room < 0 ? 0 : Math.min(Fit.MAX_BENDS, (int) Math.round(room / SPACING) + 1);
    return IntStream.range(0, count)
        .mapToDouble(k -> count == 1 ? 0 : room * (k / (count - 1.0) - 0.5))
        .toArray();
  }

  private double arch(int knot, double u) {
    return Fit.bend(u - knots[knot]) - chordLevels[knot] - chordSlopes[knot] * u;
  }

  @Override
  public double logAt(double[] values, double u, double[] gradient) {
    double sum = super.logAt(values, u, gradient);
    for (int k = 0; k < knots.length; k++) {
      gradient[FIRST_BEND + k] = arch(k, u);
      sum += values[FIRST_BEND + k] * gradient[FIRST_BEND + k];
    }
    return sum;
  }

  @Override
  public double localExponent(double[] values, double u) {
    double exponent = values[EXPONENT];
    for (int k = 0; k < knots.length; k++) {
      if (values[FIRST_BEND + k] > 0) {
        double passed = 1 / (1 + Math.exp(-Fit.BEND_SHARPNESS * (u - knots[k])));
        exponent += values[FIRST_BEND + k] * (passed + chordSlopes[k]);
      }
    }
    return exponent;
  }

  @Override
  public void describe(double[] values, double[] gradient, Errors errors, Fit out) {
    super.describe(values, gradient, errors, out);
    out.model = Model.AUTO;
    for (int k = 0; k < knots.length; k++) {
      if (values[FIRST_BEND + k] > 0) {
        out.addBend(knotsLogHz[k], values[FIRST_BEND + k], chordSlopes[k]);
      }
    }
  }
}
