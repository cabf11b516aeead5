package undertone.dashboards.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryTest {
  private static final int SLOTS = 720;
  private final TieredHistory history = of("a", "b");

  private static TieredHistory of(String... channels) {
    return new TieredHistory(
        "table", List.of(channels), List.of("hours"), 0.25, TieredHistory.overADay(72, SLOTS));
  }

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
  void savedRowsComeBackByLabelAndAShortTierDoesNotClaimTheWholePast() {
    fill(0, 1000);
    TieredHistory later = of("new", "a");
    history.rowsAfter(-1).forEach(later::restore);
    for (double fromS : new double[] {0, 990}) {
      assertThat(later.slice(1, fromS).timeS()).isEqualTo(history.slice(0, fromS).timeS());
      assertThat(later.slice(1, fromS).series()).isEqualTo(history.slice(0, fromS).series());
      assertThat(later.slice(1, fromS).timeS()[0]).isCloseTo(fromS, within(5.0));
    }
    assertThat(later.slice(0, 0).series()[0]).containsOnly(Float.NaN);
    assertThat(history.rowsAfter(999.9).map(rows -> rows.timesS().length)).containsExactly(1, 1, 1);
  }

  @Test
  void columnsAreMeansOnAFixedGridAndAHoleStaysAHole() {
    fill(0, 19.75);
    fill(40, 59.75);
    TieredHistory.Columns columns = history.columns(3, 60, 6);
    assertThat(columns.fromS()).isZero();
    assertThat(columns.stepS()).isEqualTo(10);
    float[] hours = columns.values()[0];
    assertThat(3600 * hours[1]).isCloseTo(14.875f, within(1e-3f));
    assertThat(new float[] {hours[2], hours[3]}).containsOnly(Float.NaN);
    assertThat(history.columns(1, 19, 1000).values()[0]).hasSize(180).doesNotContain(Float.NaN);
  }

  @Test
  void aSketchIsTheMeanOverEachStep() {
    fill(0, 9.75);
    assertThat(history.sketch(0, 0, 10, 2)[0])
        .containsExactly(new float[] {2.375f / 3600, 7.375f / 3600}, within(1e-8f));
  }
}
