package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.BadInputException;
import undertone.spectra.SpectrumFit;
import undertone.spectra.SpectrumFitter;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;

class GivenSpectrumTest {
  private static final SpectrumFitter FITTER = SpectrumFitter.overBand(2, 40).withAmplitudeAt(10);
  private static final double[] HZ = IntStream.range(0, 200).mapToDouble(i -> i / 4.0).toArray();

  @Test
  void fitsLogSpacedFrequenciesWithoutNoise() {
    double[] hz = IntStream.range(0, 90).mapToDouble(i -> Math.pow(1.05, i)).toArray();
    SpectrumFit fit = FITTER.fitSpectrum(hz, Arrays.stream(hz).map(Known::scalp).toArray());
    assertThat(fit.exponent().value()).isCloseTo(1.5, within(0.015));
    assertThat(fit.rhythms()).hasSize(2);
    assertThat(fit.rhythms().get(1).heightDb()).isCloseTo(5, within(0.15));
    assertThat(fit.kneeHz()).isEmpty();
    assertThat(fit.quality()).isEqualTo("ok");
  }

  @Test
  void leavesOutTheZeroBinAndBinsOfNaN() {
    double[] power = Arrays.stream(HZ).map(Known::scalp).toArray();
    power[100] = Double.NaN;
    SpectrumFit fit = SpectrumFitter.overBand(1e-9, 40).fitSpectrum(HZ, power);
    assertThat(fit.exponent().value()).isCloseTo(1.5, within(0.015));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void errorBarsCoverWhenTheNoiseAndItsCorrelationAreUnknown(int smoothedBins) {
    Random random = new Random(1);
    int covered = 0;
    double squares = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] noise = new double[HZ.length + smoothedBins];
      Arrays.setAll(noise, i -> random.doubles(8).map(u -> -Math.log(u)).sum() / 8);
      double[] power = new double[HZ.length];
      Arrays.setAll(
          power,
          i -> Known.scalp(HZ[i]) * Arrays.stream(noise, i, i + smoothedBins).sum() / smoothedBins);
      var exponent = FITTER.fitSpectrum(HZ, power).exponent();
      squares += Math.pow((exponent.value() - 1.5) / exponent.standardError(), 2);
      covered += Math.abs(exponent.value() - 1.5) < 1.96 * exponent.standardError() ? 1 : 0;
    }
    assertThat(covered).isGreaterThanOrEqualTo(180);
    // The bars also allow for rhythms of another form, which these do not have.
    assertThat(Math.sqrt(squares / 200)).isBetween(0.55, 1.15);
  }

  @Test
  void aMisfitIsFlaggedEvenWhenTheNoiseIsUnknown() {
    double[] power = Arrays.stream(HZ).map(hz -> Math.exp(2 * Math.sin(hz / 5))).toArray();
    FitSettings s = Known.over(2, 49, 4).settings();
    var plain = new FitSettings(2, 49, 10, Model.POWER_LAW, s.floor(), s.mains(), 0, s.rollOff());
    assertThat(new GivenSpectrum(plain, HZ, Averaging.UNKNOWN).fit(power).fit().quality)
        .isIn(Quality.POOR_FIT, Quality.ROLL_OFF);
  }

  @Test
  void fitsSamplesWithAHoleInThem() {
    double[] samples = Known.signal(Known::scalp, 250, 30_001, 1);
    Arrays.fill(samples, 9000, 9100, Double.NaN);
    SpectrumFit fit = FITTER.fitSamples(samples, 250, 2);
    assertThat(fit.exponent().value()).isCloseTo(1.5, within(0.06));
    assertThat(fit.amplitudeLog10().value()).isCloseTo(0, within(0.04));
  }

  @Test
  void refusesWhatItCannotFitByName() {
    double[] decibels = Arrays.stream(HZ).map(hz -> 10 * Math.log10(Known.scalp(hz))).toArray();
    assertThatThrownBy(() -> FITTER.fitSpectrum(HZ, decibels))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("decibels");
    assertThatThrownBy(() -> FITTER.fitSpectrum(HZ, new double[3]))
        .hasMessageContaining("3 powers");
    assertThatThrownBy(() -> FITTER.fitSpectrum(decibels, HZ)).hasMessageContaining("rise");
    assertThatThrownBy(() -> FITTER.fitSamples(new double[2500], 250, 2))
        .hasMessageContaining("does not change");
    assertThatThrownBy(() -> FITTER.fitSamples(new double[25], 250, 2))
        .hasMessageContaining("more samples");
  }
}
