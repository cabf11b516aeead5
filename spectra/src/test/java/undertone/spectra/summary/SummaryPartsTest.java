package undertone.spectra.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Marker;
import undertone.spectra.task.TaskSettings;

class SummaryPartsTest {
  private static final TaskSettings NO_EPOCH = new TaskSettings(List.of(), Double.NaN, Double.NaN);

  private static final List<Marker> MARKERS =
      List.of(
          Marker.event(0, 30, "N2"),
          Marker.event(30.004, 30, "N2"),
          Marker.event(40, 0, "S  1"),
          new Marker(45, 0, "a note", Marker.Kind.NOTE),
          Marker.event(70, 0, "all"),
          Marker.event(90, 30, "N2"));

  @Test
  void spansLastTheirDurationOrToTheNextMarkerAndTouchingOnesJoin() {
    List<ConditionSpans> conditions =
        ConditionSpans.of(List.of("S 1", "*", "absent"), MARKERS, NO_EPOCH, 100);
    assertThat(conditions)
        .extracting(ConditionSpans::label)
        .containsExactly("all", "S 1", "N2", "all (marker)");
    assertThat(conditions.stream().mapToDouble(ConditionSpans::totalS).toArray())
        .containsExactly(new double[] {100, 30, 70, 20}, within(0.01));
    ConditionSpans n2 = conditions.get(2);
    assertThat(n2.holding(29, 31)).isZero();
    assertThat(n2.holding(59, 61)).isNegative();
    assertThat(n2.holding(90, 100)).isOne();
  }

  @Test
  void anEpochTakesThePlaceOfTheSpans() {
    ConditionSpans n2 =
        ConditionSpans.of(List.of("N2"), MARKERS, new TaskSettings(List.of(), -1, 2), 100).get(1);
    assertThat(n2.totalS()).isCloseTo(2 + 3 + 3, within(1e-9));
  }

  @Test
  void tooManyLabelsAreRefused() {
    List<Marker> numbered =
        IntStream.range(0, 65).mapToObj(i -> Marker.event(i, 0, "trial " + i)).toList();
    assertThatThrownBy(() -> ConditionSpans.of(List.of("*"), numbered, NO_EPOCH, 100))
        .hasMessageContaining("the limit is 64");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 5000})
  void theMeanOfAmplitudesHasNoBias(int segments) {
    Random random = new Random(segments);
    MeanSpectrum mean = new MeanSpectrum(4);
    double[] power = new double[200_000 / segments];
    for (int i = 0; i < segments; i++) {
      Arrays.setAll(power, bin -> 3 * random.nextExponential());
      mean.add(2 * i, 2 * i + 2, power);
    }
    assertThat(Arrays.stream(mean.whole().uv2PerHz(segments)).average().orElseThrow())
        .isCloseTo(3, within(0.03));
    assertThat(mean.seconds()).isEqualTo(2 * segments);
    assertThat(mean.parts()).hasSizeBetween(Math.min(6, (segments + 1) / 2), 12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void theErrorIsThatOfTheMeanEvenWhenNeighboursAreAlike(double correlation) {
    Random random = new Random(1);
    double meanSquares = 0;
    double errorSquares = 0;
    for (int trial = 0; trial < 4000; trial++) {
      double[] parts = new double[9];
      parts[0] = random.nextGaussian();
      for (int i = 1; i < parts.length; i++) {
        parts[i] =
            correlation * parts[i - 1]
                + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
      }
      meanSquares += Math.pow(Arrays.stream(parts).average().orElseThrow(), 2);
      errorSquares += Math.pow(BatchMeans.standardError(parts), 2);
    }
    // Taking the parts as independent would give 0.57 at the higher correlation.
    assertThat(Math.sqrt(errorSquares / meanSquares)).isBetween(0.8, 1.2);
  }
}
