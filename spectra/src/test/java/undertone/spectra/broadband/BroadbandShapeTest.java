package undertone.spectra.broadband;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;

class BroadbandShapeTest {
  private static final double STEP = 1e-6;
  private static final Abscissae AT = new Abscissae(2, 200, new double[] {-2.3, -1, 0.2, 2.3});

  @ParameterizedTest
  @EnumSource
  void derivativesMatchDifferences(Model model) {
    BroadbandShape shape = BroadbandShape.of(model, AT);
    double[] values = values(shape);
    double[] gradient = new double[values.length];
    double[] unused = new double[values.length];
    for (double u : AT.u()) {
      double here = shape.logAt(values, u, gradient);
      assertThat(shape.localExponent(values, u))
          .isCloseTo((here - shape.logAt(values, u + STEP, unused)) / STEP, within(1e-5));
      for (int v = 0; v < values.length; v++) {
        double[] moved = values.clone();
        moved[v] += STEP;
        assertThat(gradient[v])
            .isCloseTo((shape.logAt(moved, u, unused) - here) / STEP, within(1e-5));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aResultDrawsTheCurveThatWasFitted(Model model) {
    BroadbandShape shape = BroadbandShape.of(model, AT);
    double[] values = values(shape);
    Fit fit = new Fit();
    fit.lowHz = AT.lowHz();
    fit.highHz = AT.highHz();
    fit.amplitudeAtHz = AT.pivotHz();
    fit.amplitudeLog10 = shape.logAt(values, 0, new double[values.length]) / Math.log(10);
    shape.describe(values, new double[values.length], gradient -> 0.1, fit);
    for (double u : AT.u()) {
      assertThat(Math.log(fit.broadbandAt(AT.pivotHz() * Math.exp(u))))
          .isCloseTo(shape.logAt(values, u, new double[values.length]), within(1e-5));
    }
  }

  private static double[] values(BroadbandShape shape) {
    return new Random(1).doubles(shape.priors().size(), 0.3, 2).toArray();
  }
}
