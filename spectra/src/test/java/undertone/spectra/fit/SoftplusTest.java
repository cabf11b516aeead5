package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SoftplusTest {
  @Test
  void followsTheFunctionEverywhere() {
    for (double x = -40; x < 40; x += 0.0137) {
      assertThat(Softplus.of(x)).isCloseTo(Math.log1p(Math.exp(x)), within(1e-6));
    }
    assertThat(Softplus.of(Double.NaN)).isNaN();
  }
}
