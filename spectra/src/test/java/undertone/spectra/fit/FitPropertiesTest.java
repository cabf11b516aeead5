package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;

class FitPropertiesTest {
  @Property(tries = 60, seed = "1")
  void scalingMovesOnlyTheAmplitude(
      @ForAll Model model,
      @ForAll Floor floor,
      @ForAll @IntRange(min = -24, max = 24) int decades,
      @ForAll int seed) {
    Known known = Known.over(2, 120, 1).with(model, floor, Mains.AUTO);
    double[] power = known.noisy(hz -> Known.scalp(hz) + 0.03, 10, seed);
    Fit plain = known.fit(power, 10);
    Fit scaled = known.fit(Arrays.stream(power).map(p -> p * Math.pow(10, decades)).toArray(), 10);
    assertThat(scaled.amplitudeLog10 - decades).isCloseTo(plain.amplitudeLog10, within(1e-4));
    assertThat(scaled.exponent).isCloseTo(plain.exponent, within(1e-4));
    assertThat(scaled.exponentSe).isCloseTo(plain.exponentSe, within(1e-4));
    assertThat(scaled.heightDb).containsExactly(plain.heightDb, within(1e-3));
    assertThat(scaled.quality).isEqualTo(plain.quality);
  }

  @Property(tries = 20, seed = "2")
  void otherChannelsOnTheThreadChangeNothing(@ForAll Model model, @ForAll int seed) {
    Known known = Known.over(2, 80, 2).with(model, Floor.AUTO, Mains.AUTO);
    Known wider = Known.over(4, 400, 1);
    Fitter alone = known.fitter();
    Fitter among = known.fitter();
    Fit[] expected = {new Fit(), new Fit(), new Fit()};
    for (int i = 0; i < expected.length; i++) {
      alone.fit(known.noisy(Known::scalp, 7, (long) seed + i), 7, 1, expected[i]);
    }
    for (int i = 0; i < expected.length; i++) {
      Fit fit = new Fit();
      wider.fitNoisy(hz -> Known.scalp(hz / 8), 30, i);
      among.fit(known.noisy(Known::scalp, 7, (long) seed + i), 7, 1, fit);
      assertThat(fit)
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(expected[i]);
    }
  }

  @Property(tries = 150, seed = "3")
  void anySpectrumGivesSaneValuesOrNoneWithinTheCap(
      @ForAll Model model,
      @ForAll Floor floor,
      @ForAll @IntRange(min = 12, max = 150) int highHz,
      @ForAll @IntRange(max = 40) int roughness,
      @ForAll long seed) {
    Known known = Known.over(2, highHz, 1).with(model, floor, Mains.AUTO);
    Random random = new Random(seed);
    Fitter fitter = known.fitter();
    Fit fit = new Fit();
    for (int window = 0; window < 3; window++) {
      double[] power = new double[known.bins().count()];
      double level = 0;
      for (int i = 0; i < power.length; i++) {
        level += random.nextGaussian() * roughness / 10;
        power[i] = Math.exp(level + (random.nextInt(20) == 0 ? roughness : 0));
      }
      fitter.fit(power, 7, fit);
      assertThat(fit.iterations).isLessThanOrEqualTo(PenalisedFit.MAX_STEPS);
      if (fit.quality != Quality.NO_FIT) {
        assertThat(fit.exponentSe).isFinite().isPositive();
        assertThat(fit.kneeHz < 0).isFalse();
        for (int r = 0; r < fit.rhythmCount; r++) {
          assertThat(fit.centreHz[r]).isBetween(fit.lowHz, fit.highHz);
          assertThat(fit.powerUv2[r] + fit.heightDb[r]).isFinite().isPositive();
        }
      }
    }
  }
}
