package undertone.spectra.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class TabulatedTest {
  @Test
  void followsJavasOwnFunctionsOverTheirWholeRange() {
    Random random = new Random(1);
    for (double reach : new double[] {0.01, 3, 100, 699}) {
      for (double x : random.doubles(5000, -reach, reach).toArray()) {
        double power = Math.exp(x);
        assertThat(Tabulated.exp(x) / power).isCloseTo(1, within(1e-11));
        assertThat(Tabulated.log(power)).isCloseTo(Math.log(power), within(1e-11));
      }
    }
  }

  @Test
  void isExactWhereNothingIsAdded() {
    assertThat(Tabulated.exp(0)).isEqualTo(1);
    assertThat(Tabulated.log(1)).isZero();
  }

  @Test
  void extremeValuesGiveWhatJavasOwnFunctionsGive() {
    double infinity = Double.POSITIVE_INFINITY;
    for (double odd :
        new double[] {-1, 1e-310, 800, -800, Double.MAX_VALUE, infinity, -infinity, Double.NaN}) {
      assertThat(Tabulated.log(odd)).isCloseTo(Math.log(odd), within(1e-11));
      assertThat(Tabulated.exp(odd)).isCloseTo(Math.exp(odd), within(1e-11));
    }
    assertThat(Tabulated.log(0)).isEqualTo(-infinity);
  }
}
