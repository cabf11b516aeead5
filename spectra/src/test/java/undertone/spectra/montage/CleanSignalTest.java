package undertone.spectra.montage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.signal.Rig.Row;
import undertone.spectra.window.WindowSettings;

/** What is signal must not be taken for an artefact. */
class CleanSignalTest {
  private static double cleanShare(List<Row> rows) {
    return rows.stream().mapToDouble(Row::cleanShare).average().orElseThrow();
  }

  private static List<Row> scalp(double rateHz, double[] uv) {
    return Rig.windows(new WindowSettings(rateHz, 4, 2, 0.5, true), uv);
  }

  @ParameterizedTest
  @CsvSource({"250,0,0", "160,1,0", "500,2.4,30", "2000,4.5,0", "1000,4,10000"})
  void gaussianNoiseIsCleanFromItsFirstWindow(double rateHz, double exponent, double mainsUv) {
    int length = (int) (4 * rateHz);
    double[] all = Noise.of(f -> 1000 * Math.pow(f, -exponent) + 1e-7, rateHz, 4 * 100, 1);
    Noise.add(all, rateHz, 0, 400, t -> 50_000 + mainsUv * Math.sin(2 * Math.PI * 50.02 * t));

    for (int from = 0; from < all.length; from += length) {
      assertThat(cleanShare(scalp(rateHz, Arrays.copyOfRange(all, from, from + length))))
          .isEqualTo(1);
    }
    assertThat(cleanShare(scalp(rateHz, all))).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void levelsThatWanderAreClean(boolean scalp) {
    DoubleUnaryOperator cortex = f -> 1e3 / (1 + f * f) / (1 + f * f / 5625);
    double[] uv = Noise.of(f -> cortex.applyAsDouble(300), 1000, 500, 1);
    Noise.mix(uv, 1000, Noise.of(cortex, 1000, 500, 2), wander(2, 5));
    Noise.mix(
        uv,
        1000,
        Noise.of(f -> 8 * cortex.applyAsDouble(f) * Noise.bump(f, 20, 3), 1000, 500, 3),
        wander(4, 6));
    Noise.mix(
        uv,
        1000,
        Noise.of(f -> 5 * cortex.applyAsDouble(f) * Noise.bump(f, 80, 4), 1000, 500, 4),
        wander(4, 7));

    assertThat(cleanShare(Rig.windows(new WindowSettings(1000, 1, 1, 0.5, scalp), uv)))
        .isGreaterThan(0.995);
  }

  /** A gain whose power wanders by so many dB, over about a second. */
  private static DoubleUnaryOperator wander(double sdDb, long seed) {
    double[] db = Noise.of(f -> f < 0.51 ? sdDb * sdDb / 0.51 : 0, 100, 501, seed);
    return t -> Math.pow(10, db[(int) (100 * t)] / 20);
  }

  @ParameterizedTest
  @CsvSource({"1.76,false", "10,false", "1.76,true", "10,true"})
  void aRiseOfTheBroadbandIsSignal(double powerRatio, boolean scalp) {
    double[] uv = Noise.of(f -> 0.01, 500, 500, 1);
    Noise.mix(uv, 500, Noise.eeg(500, 500, 2), t -> t % 25 > 20 ? Math.sqrt(powerRatio) : 1);

    List<Row> rows = Rig.windows(new WindowSettings(500, 4, 1, 0.5, scalp), uv);

    assertThat(rows).allMatch(row -> row.quality().hasValues() && row.quality() != Quality.MUSCLE);
    assertThat(cleanShare(rows)).isGreaterThan(0.99);
  }

  @Test
  void alphaOnClosingTheEyesIsSignal() {
    double[] uv = Noise.eeg(250, 300, 1);
    Noise.mix(
        uv,
        250,
        Noise.of(f -> 1000 * Noise.bump(f, 10, 1), 250, 300, 2),
        t -> t % 30 > 20 ? 1 : 0.1);

    assertThat(cleanShare(scalp(250, uv))).isGreaterThan(0.995);
  }

  @ParameterizedTest
  @CsvSource({"250,1.5,1", "250,1.5,20", "1000,2,10", "2000,3,1", "2000,4,0.1", "250,0,500"})
  void aCoarselyQuantisedSignalIsNeitherFlatNorClipped(
      double rateHz, double exponent, double stepUv) {
    double[] uv = Noise.of(f -> 100 * Math.pow(f, -exponent) + 1e-5, rateHz, 120, 1);
    Arrays.setAll(uv, i -> stepUv * Math.round(uv[i] / stepUv) + 4000);

    assertThat(cleanShare(scalp(rateHz, uv))).isGreaterThan(0.99);
  }

  @Test
  void aSineIsNotClipped() {
    double[] uv = new double[20_000];
    Arrays.setAll(uv, i -> (double) Math.round(500 * Math.sin(2 * Math.PI * 3 * i / 1000)));

    assertThat(cleanShare(scalp(1000, uv))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"1000,false", "1000,true", "0.001,false"})
  void aLastingChangeOfLevelIsAccepted(double gain, boolean scalp) {
    double[] uv = new double[250 * 100];
    Noise.mix(uv, 250, Noise.eeg(250, 100, 1), t -> t < 30 ? 1 : gain);

    List<Row> rows = Rig.windows(new WindowSettings(250, 4, 2, 0.5, scalp), uv);

    assertThat(cleanShare(Rig.between(rows, scalp ? 60 : 50, 100))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"1e6,too large", "1e-6,too small"})
  void aScaleAMillionTimesOffGetsOneWarning(double gain, String message) {
    double[] uv = Noise.eeg(250, 10, 1);
    Montage right = Montage.of(Montage.Kind.NONE, Rig.labelled("Cz"), 0, 250);
    Montage wrong = Montage.of(Montage.Kind.NONE, Rig.labelled("Cz"), 0, 250);
    double[] scaled = Arrays.stream(uv).map(x -> gain * x).toArray();

    Rig.screened(right, uv);
    assertThat(Rig.screened(wrong, scaled).faulty[0]).isFalse();
    Rig.screened(wrong, scaled);

    assertThat(right.drainWarnings()).isEmpty();
    assertThat(wrong.drainWarnings()).singleElement().asString().contains(message, "Cz", "--unit");
    assertThat(wrong.drainWarnings()).isEmpty();
  }
}
