package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.fit.Known.bump;
import static undertone.spectra.fit.Known.powerLaw;
import static undertone.spectra.fit.Known.rhythm;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.BadInputException;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;

/** Faults that people met in other software that fits spectra. */
class PitfallsTest {
  @ParameterizedTest
  @CsvSource({
    "50, 2, spike",
    "60, 2, spike",
    "50, 1, spike",
    "60, 0.5, spike",
    "50, 0.5, spike",
    "50, 2, notch",
    "60, 2, notch",
    "60, 1, notch",
    "50, 0.5, notch"
  })
  void mainsNeitherMovesTheExponentNorCountsAsARhythm(
      double mainsHz, double segmentS, String kind) {
    Known known = Known.over(4, 190, segmentS).with(Model.POWER_LAW, Floor.OFF, Mains.AUTO);
    DoubleUnaryOperator truth =
        hz -> {
          double offHz = hz - mainsHz * Math.max(1, Math.rint(hz / mainsHz));
          double spike = 1 + 300 * bump(offHz, 0, 0.3 / segmentS);
          double notch = Math.pow(offHz * offHz / (1 + offHz * offHz), 2);
          return powerLaw(hz, 2) * (kind.equals("spike") ? spike : notch);
        };
    assertThat(known.fit(known.expected(truth), 60).rhythmCount).isZero();
    for (int seed = 0; seed < 5; seed++) {
      Fit fit = known.fitNoisy(truth, 60, seed);
      assertThat(fit.mainsHz).isEqualTo(mainsHz);
      Fit clean = known.fitNoisy(hz -> powerLaw(hz, 2), 60, seed);
      assertThat(fit.exponent).isCloseTo(clean.exponent, within(0.05));

      assertThat(fit.quality).isEqualTo(Quality.OK);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {49.5, 50, 51})
  void mainsOnTheBandsEdgeIsLeftOut(double highHz) {
    Fit fit =
        Known.over(2, highHz, 2).fitExact(hz -> powerLaw(hz, 2) * (1 + 1000 * bump(hz, 50, 0.15)));
    assertThat(fit.mainsHz).isEqualTo(50);
    assertThat(fit.exponent).isCloseTo(2, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"84, 0.4", "130, 1", "168, 1.5"})
  void aNarrowLineThatIsNotMainsIsLeftOut(double lineHz, double halfWidthHz) {
    Known known = Known.over(4, 200, 1);
    DoubleUnaryOperator line =
        hz -> 1 + 100 / Math.pow(1 + Math.pow((hz - lineHz) / halfWidthHz, 2), 2);
    for (int seed = 0; seed < 5; seed++) {
      Fit fit = known.fitSettled(hz -> powerLaw(hz, 2) * line.applyAsDouble(hz), 7, seed);
      Fit clean = known.fitSettled(hz -> powerLaw(hz, 2), 7, seed);
      assertThat(fit.quality).isEqualTo(Quality.OK);
      assertThat(fit.rhythmCount).isEqualTo(clean.rhythmCount);
      assertThat(fit.exponent).isCloseTo(clean.exponent, within(0.03));
    }
  }

  @Test
  void aSteadyResponseToFlickerIsStillListed() {
    Fit fit =
        Known.over(2, 40, 2)
            .fitSettled(hz -> powerLaw(hz, 1.5) * (1 + 100 * bump(hz, 30, 0.1)), 30, 1);
    assertThat(fit.quality).isEqualTo(Quality.OK);
    assertThat(fit.exponent).isCloseTo(1.5, within(0.08));
    assertThat(fit.rhythmCount).isEqualTo(1);
    assertThat(fit.centreHz[0]).isCloseTo(30, within(0.1));
  }

  @Test
  void aGammaRhythmAtTheMainsFrequencyStaysARhythm() {
    Fit fit = Known.over(4, 150, 1).fitNoisy(hz -> powerLaw(hz, 2) * rhythm(hz, 8, 50, 4), 100, 1);
    assertThat(fit.rhythmCount).isEqualTo(1);
    assertThat(fit.heightDb[0]).isCloseTo(8, within(0.6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {105, 400})
  void aNoisePlateauLeavesTheExponentAlone(double highHz) {
    Fit fit = Known.over(3, highHz, 1).fitNoisy(hz -> powerLaw(hz, 2) + 0.01, 60, 1);
    assertThat(fit.exponent).isCloseTo(2, within(0.1));
    assertThat(fit.floorLog10).isCloseTo(-2, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, 8, 9, 39, 40, 41})
  void aRhythmOnTheEdgeStaysInsideAndLeavesTheExponentAlone(double centreHz) {
    Fit fit =
        Known.over(8, 40, 2)
            .fitNoisy(hz -> powerLaw(hz, 1.5) * rhythm(hz, 8, centreHz, 1.5), 200, 1);
    assertThat(fit.rhythmCount).isLessThanOrEqualTo(1);
    assertThat(Arrays.stream(fit.centreHz, 0, fit.rhythmCount)).allMatch(hz -> hz >= 8 && hz <= 40);
    assertThat(fit.exponent).isCloseTo(1.5, within(0.1));
  }

  @Test
  void aPurePowerLawHasNoKnee() {
    Known known = Known.over(2, 100, 2).with(Model.KNEE, Floor.OFF, Mains.OFF);
    for (int seed = 0; seed < 20; seed++) {
      assertThat(known.fitNoisy(hz -> powerLaw(hz, 1.7), 20, seed).kneeHz).isNaN();
    }
  }

  @Test
  void aBandPassedSpectrumGivesNoNegativeKnee() {
    Fit fit =
        Known.over(1, 100, 4)
            .with(Model.KNEE, Floor.OFF, Mains.OFF)
            .fitNoisy(hz -> powerLaw(hz, 3) + 0.1 * powerLaw(hz, 1), 30, 1);
    assertThat(fit.kneeHz).isNaN();
  }

  @Test
  void aSegmentTooShortForTheBandIsRefusedWithTheLengthNeeded() {
    assertThatThrownBy(() -> Fitter.check(Known.over(0.5, 40, 1).settings(), 1, 250))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 4 s");
    assertThatThrownBy(() -> Fitter.check(Known.over(8, 12, 1).settings(), 1, 250))
        .hasMessageContaining("at least 2.25 s");
    assertThatThrownBy(() -> Fitter.check(Known.over(2, 200, 1).settings(), 1, 250))
        .hasMessageContaining("Nyquist");
    assertThatThrownBy(() -> Fitter.check(Known.over(0, 40, 1).settings(), 1, 250))
        .hasMessageContaining("LO above 0");
  }

  @Test
  void theResultAndTheWorkItTakesArePinned() {
    Fit fit = Known.over(2, 100, 2).fitNoisy(hz -> Known.scalp(hz) + 0.05, 7, 1);
    assertThat(new double[] {fit.exponent, fit.exponentSe, fit.heightDb[0], fit.iterations})
        .containsExactly(new double[] {1.41675, 0.10221, 9.10497, 2}, within(1e-4));
  }

  @Test
  void aDeclaredRollOffIsDividedOut() {
    RollOff filter = RollOffs.filter(2, 100);
    double[] hz = {0, 25, 50, 75, 100, 125, 150, 200, 250, 300};
    RollOff table = RollOffs.table(hz, Arrays.stream(hz).map(filter::powerGain).toArray());
    for (RollOff declared : new RollOff[] {filter, table}) {
      Fit fit =
          Known.over(4, 300, 1)
              .with(declared)
              .fitNoisy(f -> powerLaw(f, 2) * filter.powerGain(f), 30, 1);
      assertThat(fit.quality).isEqualTo(Quality.OK);
      assertThat(fit.exponent).isCloseTo(2, within(0.05));
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 70, 7", "4, 120, 30", "8, 100, 7", "8, 170, 7", "30, 100, 7", "30, 180, 7"})
  void anUndeclaredLowPassIsTrimmedAndFlagged(int order, double cornerHz, double segments) {
    RollOff filter = RollOffs.filter(order, cornerHz);
    for (int seed = 0; seed < 5; seed++) {
      Fit fit =
          Known.over(4, 200, 1)
              .fitSettled(hz -> powerLaw(hz, 2) * filter.powerGain(hz) + 1e-7, segments, seed);
      assertThat(fit.quality).isEqualTo(Quality.ROLL_OFF);
      assertThat(fit.highHz).isBetween(cornerHz / 2.5, cornerHz);
      assertThat(fit.exponent).isCloseTo(2, within(3 * fit.exponentSe));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 4", "4, 3", "4, 5", "8, 2"})
  void anUndeclaredHighPassIsTrimmedAndFlagged(int order, double cornerHz) {
    Fit fit =
        Known.over(1, 40, 4)
            .fitNoisy(hz -> powerLaw(hz, 1.5) / (1 + Math.pow(cornerHz / hz, 2 * order)), 30, 1);
    assertThat(fit.quality).isEqualTo(Quality.ROLL_OFF);
    assertThat(fit.exponent).isCloseTo(1.5, within(0.2));
  }

  @Test
  void neitherASteepBroadbandNorAStrongRhythmIsTakenForAFilter() {
    for (int seed = 0; seed < 30; seed++) {
      assertThat(Known.over(80, 500, 1).fitNoisy(hz -> powerLaw(hz, 4.5), 7, seed).quality)
          .isEqualTo(Quality.OK);
      for (double lowHz : new double[] {2, 6}) {
        Fit alpha =
            Known.over(lowHz, 30, 2)
                .fitNoisy(hz -> powerLaw(hz, 1) * rhythm(hz, 22, 10, 1.5), 7, seed);
        assertThat(alpha.quality).as("from %s Hz, seed %s", lowHz, seed).isEqualTo(Quality.OK);
      }
    }
  }
}
