package undertone.spectra.decoupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.results.Bins;

class NarrowPeaksTest {
  /** The third band's lower flank is the first band, of two bins. Without it a step is a peak. */
  @ParameterizedTest
  @CsvSource({"1, false", "0.999999999999999, false", "0.5, true"})
  void roundingDoesNotDecideWhetherAFlankOfTwoBinsCounts(double flankTrust, boolean masked) {
    PooledBands bands = new PooledBands(new Bins(2, 39, 1), FitSettings.Mains.OFF);
    double[] trust = new double[bands.count()];
    Arrays.fill(trust, 1);
    double[] step = trust.clone();
    Arrays.fill(step, 0, 3, 10);
    double[] weights = trust.clone();
    trust[0] = flankTrust;

    new NarrowPeaks(bands, trust, 100).mask(step, weights);

    assertThat(weights[3] == 0).isEqualTo(masked);
  }
}
