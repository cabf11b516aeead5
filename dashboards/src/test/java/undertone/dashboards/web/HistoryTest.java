package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  private static final int SLOTS = 720;
  private final TieredHistory history = new TieredHistory(1, 2, 0.25, 72, SLOTS);

  /** Channel 0 holds the time in hours; channel 1 is never known. */
  private void fill(double fromS, double toS) {
    for (double timeS = fromS; timeS <= toS; timeS += 0.25) {
      history.set(0, 0, timeS / 3600);
      history.commit(timeS);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 600, 3600, 21_600, 86_400})
  void everySpanIsCoveredAfterThirtyHoursByABoundedNumberOfRows(double spanS) {
    double endS = 30 * 3600 + 17;
    fill(0, endS);
    TieredHistory.Slice slice = history.slice(0, endS - spanS);
    assertThat(slice.timeS().length).isBetween(100, SLOTS + 2);
    assertThat(slice.timeS()[0]).isCloseTo(endS - spanS, within(slice.stepS()));
    assertThat(slice.timeS()).isSorted().endsWith(endS);
    for (int row = 0; row < slice.timeS().length - 1; row++) {
      double middleS = slice.timeS()[row] - (slice.stepS() - 0.25) / 2;
      assertThat(3600.0 * slice.series()[0][row]).isCloseTo(middleS, within(1.0));
    }
  }

  @Test
  void anUnknownValueIsNeitherZeroNorTheLastOne() {
    fill(0, 1);
    history.commit(1.25);
    assertThat(history.slice(0, 0).series()[0][5]).isNaN();
    assertThat(history.slice(1, 0).series()[0]).containsOnly(Float.NaN);
    assertThat(history.sketch(0, 0, 10, 5)[1]).containsOnly(Float.NaN);
  }

  @Test
  void aHoleInTimeBreaksTheLine() {
    fill(0, 0.25);
    fill(10, 10.25);
    TieredHistory.Slice slice = history.slice(0, 0);
    assertThat(slice.timeS()).containsExactly(0, 0.25, 0.5, 10, 10.25);
    assertThat(slice.series()[0][2]).isNaN();
  }

  @Test
  void aSketchIsTheMeanOverEachStep() {
    fill(0, 9.75);
    assertThat(history.sketch(0, 0, 10, 2)[0])
        .containsExactly(new float[] {2.375f / 3600, 7.375f / 3600}, within(1e-8f));
  }
}
