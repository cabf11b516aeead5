package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static undertone.spectra.fit.Known.bump;
import static undertone.spectra.fit.Known.powerLaw;
import static undertone.spectra.fit.Known.rhythm;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.RhythmBand;
import undertone.spectra.results.Synapses;

class ShapesTest {
  private static final Known ECOG = Known.over(4, 300, 1);

  @Test
  void findsAPowerLawItsRhythmsAndItsFloor() {
    DoubleUnaryOperator truth = hz -> Known.scalp(hz) + 0.05;
    Fit fit = Known.over(2, 100, 4).fitExact(truth);
    assertThat(fit.quality).isEqualTo(Quality.OK);
    assertThat(fit.exponent).isCloseTo(1.5, within(0.015));
    assertThat(fit.amplitudeLog10).isCloseTo(0, within(0.01));
    assertThat(fit.floor()).isCloseTo(0.05, withinPercentage(3));
    assertThat(fit.rhythmCount).isEqualTo(2);
    assertThat(fit.centreHz[0]).isCloseTo(10, within(0.1));
    assertThat(fit.widthHz[1]).isCloseTo(5, within(0.4));
    assertThat(fit.heightDb[0]).isCloseTo(9, within(0.2));
    double alphaUv2 =
        IntStream.range(400, 1600)
            .mapToDouble(i -> powerLaw(i / 100.0, 1.5) * (rhythm(i / 100.0, 9, 10, 1.5) - 1) / 100)
            .sum();
    assertThat(fit.powerUv2[0]).isCloseTo(alphaUv2, withinPercentage(4));
    assertFollows(fit, truth);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2.5, 4})
  void leakageDoesNotBiasTheExponent(double exponent) {
    Fit fit = Known.over(3, 20, 1).fitExact(hz -> powerLaw(hz, exponent));
    assertThat(fit.exponent).isCloseTo(exponent, within(0.015));
  }

  @ParameterizedTest
  @CsvSource({"2, 40, 5", "2, 40, 12", "4, 200, 15", "4, 200, 75"})
  void aBendMovesTheDefaultExponentByItsMeanSlope(double lowHz, double highHz, double kneeHz) {
    DoubleUnaryOperator truth = hz -> 1e4 / (Math.pow(kneeHz, 2.5) + Math.pow(hz, 2.5));
    Fit fit = Known.over(lowHz, highHz, 2).fitExact(truth);
    double fall = Math.log(truth.applyAsDouble(lowHz) / truth.applyAsDouble(highHz));
    assertThat(fit.exponent).isCloseTo(fall / Math.log(highHz / lowHz), within(0.05));
    assertThat(fit.kneeHz).isNaN();
    assertThat(fit.rhythmCount).isZero();
    assertFollows(fit, truth);
  }

  @Test
  void aScalpBandHasNoFloorUnlessItIsAskedFor() {
    Known scalp = Known.over(2, 40, 2);
    DoubleUnaryOperator truth = hz -> powerLaw(hz, 2) + 0.2;
    assertThat(scalp.fitExact(truth).floorLog10).isNaN();
    assertThat(scalp.with(Model.AUTO, Floor.ON, Mains.OFF).fitExact(truth).floor())
        .isCloseTo(0.2, withinPercentage(3));
  }

  @Test
  void harmonicsAreMarkedAndAnUnrelatedBetaIsNot() {
    DoubleUnaryOperator mu = hz -> powerLaw(hz, 1.5) * rhythm(hz, 14, 9, 0.6);
    Known scalp = Known.over(2, 40, 2);
    Fit arches =
        scalp.fitExact(hz -> mu.applyAsDouble(hz) * rhythm(hz, 8, 18, 1) * rhythm(hz, 5, 27, 1.4));
    assertThat(arches.rhythmCount).isEqualTo(3);
    assertThat(arches.harmonicOfHz[0]).isNaN();
    assertThat(arches.harmonicOfHz[1]).isEqualTo(arches.harmonicOfHz[2]).isCloseTo(9, within(0.1));
    int betaBand = RhythmBand.indexOf(20);
    assertThat(arches.heightDbIn(betaBand)).isNaN();
    assertThat(scalp.fitExact(mu).heightDbIn(betaBand)).isZero();
    for (double[] beta : new double[][] {{21, 1}, {18, 3}}) {
      Fit fit = scalp.fitExact(hz -> mu.applyAsDouble(hz) * rhythm(hz, 6, beta[0], beta[1]));
      assertThat(fit.rhythmCount).isEqualTo(2);
      assertThat(fit.harmonicOfHz[1]).isNaN();
    }
  }

  @Test
  void aSpikeAndWaveKeepsItsFundamentalThoughItsHarmonicsStandHigher() {
    DoubleUnaryOperator train =
        hz ->
            powerLaw(hz, 2)
                * IntStream.rangeClosed(1, 8)
                    .mapToDouble(n -> rhythm(hz, n == 1 ? 9 : 13, 3.5 * n, 0.35 + 0.05 * n))
                    .reduce(1, (a, b) -> a * b);
    Fit fit = Known.over(2, 40, 2).fit(Known.over(2, 40, 2).expected(train), 8);
    assertThat(fit.centreHz[0]).isCloseTo(3.5, within(0.2));
    assertThat(fit.rhythmCount).isGreaterThan(3);
    assertThat(IntStream.range(1, 4)).allMatch(fit::isHarmonic);
  }

  @Test
  void findsAKnee() {
    DoubleUnaryOperator truth = hz -> 1e4 / (Math.pow(15, 2.6) + Math.pow(hz, 2.6)) + 0.01;
    Fit fit = ECOG.with(Model.KNEE, Floor.AUTO, Mains.OFF).fitExact(truth);
    assertThat(fit.model).isEqualTo(Model.KNEE);
    assertThat(fit.kneeHz).isCloseTo(15, within(0.1));
    assertThat(fit.exponent).isCloseTo(2.6, within(0.02));
    assertFollows(fit, truth);
  }

  @Test
  void findsMillersTwoPowerLaws() {
    DoubleUnaryOperator truth = hz -> powerLaw(hz, 2) / (1 + Math.pow(hz / 75, 2)) + 1e-4;
    Fit fit = ECOG.with(Model.TWO_POWER_LAW, Floor.AUTO, Mains.OFF).fitExact(truth);
    assertThat(fit.model).isEqualTo(Model.TWO_POWER_LAW);
    assertThat(fit.exponent).isCloseTo(4, within(0.05));
    assertThat(fit.lowExponent).isCloseTo(2, within(0.05));
    assertThat(fit.kneeHz).isCloseTo(75, within(3.0));
    assertFollows(fit, truth);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 400})
  void twoPowerLawsAreFoundInNoiseWithHonestErrors(double segments) {
    Known known = Known.over(15, 500, 1).with(Model.TWO_POWER_LAW, Floor.ON, Mains.OFF);
    for (int seed = 0; seed < 10; seed++) {
      Fit fit =
          known.fitNoisy(hz -> powerLaw(hz, 2) / (1 + Math.pow(hz / 75, 2)) + 1e-5, segments, seed);
      assertThat(fit.iterations).isLessThan(PenalisedFit.MAX_STEPS);
      assertThat(fit.exponent).isCloseTo(4, within(3 * fit.exponentSe));
      assertThat(fit.exponentSe).isLessThan(2 / Math.sqrt(segments));
    }
  }

  @Test
  void readsAnOscillationAbove60HzSubtractively() {
    for (double level : new double[] {1, 3}) {
      DoubleUnaryOperator truth = hz -> level * powerLaw(hz, 2) + 0.02 * bump(hz, 135, 8);
      Fit fit = ECOG.fitExact(truth);
      assertThat(fit.rhythmCount).isEqualTo(1);
      assertThat(fit.subtractive[0]).isTrue();
      assertThat(fit.powerUv2[0]).isCloseTo(0.16 * Math.sqrt(2 * Math.PI), withinPercentage(4));
      assertFollows(fit, truth);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.25})
  void aRhythmKeepsItsHeightWhenTheFloorChanges(double floor) {
    DoubleUnaryOperator truth = hz -> powerLaw(hz, 2) * rhythm(hz, 6, 40, 3) + floor / 16;
    Fit fit = Known.over(3, 150, 2).fitExact(truth);
    assertThat(fit.heightDb[0]).isCloseTo(6, within(0.15));
    assertThat(MixedDetrending.of(fit, 40, truth.applyAsDouble(40))).isCloseTo(3.98, within(0.06));
  }

  @Test
  void findsTheSynapticAmplitudes() {
    Fit fit =
        ECOG.with(Model.SYNAPTIC, Floor.ON, Mains.OFF)
            .fitExact(hz -> synaptic(hz) * rhythm(hz, 8, 10, 2));
    assertThat(fit.inhibitoryLog10).isCloseTo(3.6, within(0.02));
    assertThat(fit.eiRatioLog10).isCloseTo(1, within(0.02));
    assertThat(fit.broadbandAt(100) + fit.floor()).isCloseTo(synaptic(100), withinPercentage(3));
  }

  @Test
  void withholdsTheRatioWhereTheBandCannotTellExcitationFromTheFloor() {
    Known narrow = Known.over(2, 20, 2).with(Model.SYNAPTIC, Floor.ON, Mains.OFF);
    for (int seed = 0; seed < 20; seed++) {
      Fit fit = narrow.fitNoisy(ShapesTest::synaptic, 7, seed);
      assertThat(fit.eiRatioLog10).isNaN();
      assertThat(fit.totalAt(10)).isCloseTo(synaptic(10), withinPercentage(50));
    }
  }

  @Test
  void theSynapticErrorBarsCover() {
    Known known = ECOG.with(Model.SYNAPTIC, Floor.ON, Mains.OFF);
    long covered =
        IntStream.range(0, 200)
            .mapToObj(seed -> known.fitNoisy(ShapesTest::synaptic, 10, seed))
            .filter(fit -> Math.abs(fit.eiRatioLog10 - 1) < 1.96 * fit.eiRatioSe)
            .count();
    assertThat(covered).isBetween(178L, 198L);
  }

  @Test
  void anAlphaOnABroadBetaIsReadAsItStands() {
    DoubleUnaryOperator spectrum =
        hz -> powerLaw(hz, 1.8) * rhythm(hz, 12, 10, 1.5) * rhythm(hz, 13, 18, 5);
    Fit fit = Known.over(2, 100, 2).fitExact(spectrum);
    assertThat(fit.rhythmCount).isEqualTo(2);
    assertThat(fit.heightDb[0])
        .isCloseTo(10 * Math.log10(spectrum.applyAsDouble(10) / powerLaw(10, 1.8)), within(0.2));
    assertThat(fit.totalAt(10)).isCloseTo(spectrum.applyAsDouble(10), withinPercentage(5));
    assertThat(fit.powerUv2[0]).isGreaterThan(fit.powerUv2[1]);
  }

  @Test
  void flagsAModelThatDoesNotDescribeTheSpectrum() {
    Fit fit =
        ECOG.with(Model.SYNAPTIC, Floor.OFF, Mains.OFF).fitNoisy(hz -> powerLaw(hz, 5), 30, 1);
    assertThat(fit.quality).isEqualTo(Quality.POOR_FIT);
    Known fromDelta = Known.over(1, 100, 2).with(Model.SYNAPTIC, Floor.ON, Mains.OFF);
    assertThat(fromDelta.fitNoisy(hz -> powerLaw(hz, 2.4), 10, 1).quality)
        .isEqualTo(Quality.POOR_FIT);
    Fit comb = ECOG.fitNoisy(hz -> powerLaw(hz, 2) * Math.exp(Math.sin(hz)), 30, 1);
    assertThat(comb.quality).isEqualTo(Quality.POOR_FIT);
    assertThat(comb.misfit).isGreaterThan(3);
  }

  private static double synaptic(double hz) {
    return Math.pow(10, 3.6) * Synapses.inhibitory(hz)
        + Math.pow(10, 4.6) * Synapses.excitatory(hz)
        + 1e-3;
  }

  private static void assertFollows(Fit fit, DoubleUnaryOperator truth) {
    for (double hz = fit.lowHz; hz < fit.highHz; hz *= 1.05) {
      assertThat(fit.totalAt(hz)).isCloseTo(truth.applyAsDouble(hz), withinPercentage(5));
    }
  }
}
