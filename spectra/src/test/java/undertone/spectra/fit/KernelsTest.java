package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undertone.spectra.results.Fit;

class KernelsTest {
  @Test
  void theVectorKernelsLoadWhereTheModuleIsPresent() {
    assertThat(Fitter.vectorLanes()).isGreaterThan(1);
  }

  @Test
  void theExponentialIsAsExactAsItSays() {
    double[] x = IntStream.range(0, 800).mapToDouble(i -> (i - 400) / 10.0).toArray();
    for (Kernels kernels : List.of(new ScalarKernels(), Kernels.best())) {
      double[] out = new double[x.length];
      kernels.exp(x, out, 0, x.length);
      for (int i = 0; i < x.length; i++) {
        assertThat(out[i] / Math.exp(x[i]))
            .isCloseTo(1, within(Math.abs(x[i]) <= 10 ? 2e-13 : 3e-9));
      }
    }
  }

  @Test
  void bothPathsFitAlikeToRounding() {
    Known known = Known.over(2, 120, 2);
    Fitter scalar = new Fitter(known.band(), new ScalarKernels());
    Fitter vector = new Fitter(known.band(), Kernels.best());
    Fit one = new Fit();
    Fit other = new Fit();
    for (int seed = 0; seed < 4; seed++) {
      double[] power = known.noisy(hz -> Known.scalp(hz) + 0.05, 8, seed);
      scalar.fit(power, 8, 1, one);
      vector.fit(power, 8, 1, other);
      assertThat(other.exponent).isCloseTo(one.exponent, within(1e-9));
      assertThat(other.exponentSe).isCloseTo(one.exponentSe, within(1e-9));
      assertThat(other.heightDb).containsExactly(one.heightDb, within(1e-8));
      assertThat(other.iterations).isEqualTo(one.iterations);
    }
  }
}
