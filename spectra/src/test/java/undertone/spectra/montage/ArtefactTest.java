package undertone.spectra.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.signal.Rig.Row;
import undertone.spectra.window.WindowSettings;

/** Each kind of fault gets its reason, and costs no more than it must. */
class ArtefactTest {
  private static final int RATE = 250;
  private static final WindowSettings SCALP = new WindowSettings(RATE, 8, 2, 0.5, true);
  private static final WindowSettings INSIDE = new WindowSettings(RATE, 8, 2, 0.5, false);

  private final double[] uv = Noise.eeg(RATE, 60, 1);

  private static void assertReason(List<Row> rows, double fromS, double toS, Quality reason) {
    assertThat(Rig.between(rows, fromS, toS))
        .isNotEmpty()
        .allMatch(
            row -> row.quality() == reason && Double.isNaN(row.exponent()) != reason.hasValues());
  }

  private static void assertClean(List<Row> rows, double fromS, double toS) {
    assertThat(Rig.between(rows, fromS, toS)).isNotEmpty().allMatch(row -> row.cleanShare() == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0,FLAT",
    "50003.5,FLAT",
    "NaN,MISSING",
    "-Infinity,MISSING",
    "1e300,MISSING",
    "187500,CLIPPED"
  })
  void aDeadChannelLosesItsValuesWithinASecondAndComesBack(double value, Quality reason) {
    Noise.add(uv, RATE, 0, 60, t -> 50_000);
    Arrays.fill(uv, 20 * RATE, 35 * RATE, value);

    List<Row> rows = Rig.windows(SCALP, uv);

    assertClean(rows, 0, 20);
    assertReason(rows, 21, 37, reason);
    assertClean(rows, 43, 60);
  }

  @ParameterizedTest
  @CsvSource({"0,FLAT", "-187500,FLAT", "NaN,MISSING"})
  void aChannelThatNeverLivedNeverHasValues(double value, Quality reason) {
    Arrays.fill(uv, value);

    assertReason(Rig.windows(SCALP, uv), 0, 60, reason);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void paddingAtTheEndOfAQuantisedFileIsFlat(double zero) {
    Arrays.setAll(uv, i -> i < 59.2 * RATE ? Math.round(uv[i]) + 3000 + zero : zero);

    List<Row> rows = Rig.windows(SCALP, uv);

    assertClean(rows, 0, 59);
    assertReason(rows, 60, 60, Quality.FLAT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.1, 0.5})
  void aSignalThatKeepsHittingItsRailsIsClipped(double stepUv) {
    Arrays.setAll(uv, i -> Math.max(-20, Math.min(20, stepUv * Math.round(uv[i] / stepUv))));

    List<Row> rows = Rig.windows(SCALP, uv);

    assertThat(rows.stream().filter(row -> row.quality() == Quality.CLIPPED))
        .hasSizeGreaterThan(rows.size() * 9 / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "spike,30.1",
    "spike,0.6",
    "pop,30.1",
    "pop,0.3",
    "missing,30.1",
    "burst,30.1",
    "swing,30.1"
  })
  void aShortArtefactCostsOnlyTheSegmentsThatHoldIt(String kind, double atS) {
    List<Row> clean = Rig.windows(INSIDE, uv);
    switch (kind) {
      case "spike" -> uv[(int) (atS * RATE)] += 500;
      case "pop" -> Noise.add(uv, RATE, atS, 60, t -> 50_000);
      case "missing" -> uv[(int) (atS * RATE)] = Double.NaN;
      case "burst" -> Noise.add(uv, RATE, atS, atS + 0.2, t -> 300 * Math.sin(400 * t));
      default -> Noise.add(uv, RATE, atS - 1, atS + 1, t -> 2000 * Noise.bump(t, atS + 0.1, 0.05));
    }

    List<Row> rows = Rig.windows(INSIDE, uv);

    double least = rows.stream().mapToDouble(Row::cleanShare).min().orElseThrow();
    assertThat(least).isBetween(8 / 13.0, 12 / 13.0);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).exponent()).isCloseTo(clean.get(i).exponent(), within(0.2));
    }
    assertClean(rows, atS + 9, 60);
  }

  @Test
  void popsThatFillTheWindowAreTransientHoweverLongTheyGoOn() {
    for (int i = 20 * RATE; i < uv.length; i += 83) {
      uv[i] += 2000;
    }

    assertReason(Rig.windows(SCALP, uv), 28, 60, Quality.TRANSIENT);
  }

  @Test
  void aBlinkIsLeftOutOnTheScalpOnly() {
    Noise.add(uv, RATE, 29, 31, t -> 200 * Noise.bump(t, 30, 0.08));

    assertThat(Rig.between(Rig.windows(SCALP, uv), 34, 34).get(0).cleanShare()).isBetween(0.6, 0.8);
    assertClean(Rig.windows(INSIDE, uv), 0, 60);
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 100})
  void muscleIsACautionOnTheScalpOnly(double uv2PerHz) {
    double[] muscle = Noise.of(f -> uv2PerHz / (1 + Math.pow(25 / f, 6)), RATE, 60, 2);
    Noise.mix(uv, RATE, muscle, t -> t > 20 && t < 35 ? 1 : 0);

    List<Row> rows = Rig.windows(SCALP, uv);

    assertReason(rows, 28, 36, Quality.MUSCLE);
    assertClean(rows, 44, 60);
    assertThat(Rig.windows(INSIDE, uv)).noneMatch(row -> row.quality() == Quality.MUSCLE);
  }

  @Test
  void aBriefClenchIsLeftOutOfTheSpectrum() {
    Noise.mix(
        uv, RATE, Noise.of(f -> f > 20 ? 30 : 0, RATE, 60, 2), t -> t > 30 && t < 30.5 ? 1 : 0);

    Row row = Rig.between(Rig.windows(SCALP, uv), 34, 34).get(0);

    assertThat(row.quality()).isEqualTo(Quality.OK);
    assertThat(row.exponent()).isCloseTo(1.5, within(3 * row.exponentSe()));
  }

  @Test
  void muscleThatWasAlwaysThereIsKnownByItsLevelSpectrum() {
    Noise.mix(uv, RATE, Noise.of(f -> 20 / (1 + Math.pow(15 / f, 4)), RATE, 60, 2), t -> 1);

    assertReason(Rig.windows(SCALP, uv), 0, 60, Quality.MUSCLE);
    assertThat(Rig.windows(INSIDE, uv)).noneMatch(row -> row.quality() == Quality.MUSCLE);
  }

  @Test
  void muscleThatNeverStopsCostsNoSegmentsAfterAWhile() {
    double[] tense = Noise.eeg(RATE, 100, 1);
    Noise.mix(tense, RATE, Noise.of(f -> f > 25 ? 5 : 0, RATE, 100, 2), t -> t > 20 ? 1 : 0);

    List<Row> rows = Rig.windows(SCALP, tense);

    assertReason(rows, 30, 50, Quality.MUSCLE);
    assertClean(rows, 70, 100);
  }
}
