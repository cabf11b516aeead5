package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** True gaps against rounding, bunching and stalls. */
class TimeColumnTest {
  private static final int SAMPLES = 8000;

  @TempDir Path folder;

  private Read read(IntToDoubleFunction stampS, IntPredicate lost) {
    StringBuilder text = new StringBuilder("time_s,Cz (uV)\n");
    for (int i = 0; i < SAMPLES; i++) {
      if (!lost.test(i)) {
        text.append(stampS.applyAsDouble(i)).append(',').append(i % 7).append('\n');
      }
    }
    return Read.of(EdfFile.write(folder.resolve("a.csv"), text.toString()));
  }

  /** Samples come in bunches, each late by a random time, and are stamped to a resolution. */
  private static IntToDoubleFunction stamps(double rateHz, int bunch, double delayS, double tickS) {
    double[] delays = new SplittableRandom(1).doubles(SAMPLES).toArray();
    return i -> {
      int last = i / bunch * bunch + bunch - 1;
      return tickS * Math.floor((last / rateHz + delayS * delays[i / bunch]) / tickS + 0.5);
    };
  }

  @ParameterizedTest
  @CsvSource({
    "1024, 1, 0, 1e-6, 1e-6",
    "333, 1, 0, 1e-6, 1e-6",
    "256, 1, 0, 0.001, 0.001",
    "512, 1, 0, 0.001, 0.001",
    "800, 1, 0, 0.001, 0.001",
    "2048, 1, 0, 0.001, 0.001",
    "250, 1, 0.003, 1e-6, 0.004",
    "256, 1, 0.02, 1e-6, 0.01",
    "256, 12, 0.04, 0.001, 0.05",
    "250, 120, 0.02, 0.001, 0.05",
    "128, 1, 0, 1, 0.5"
  })
  void unevenStampsMakeNoGapAndHideNone(
      double rateHz, int bunch, double delayS, double tickS, double errorS) {
    IntToDoubleFunction stamps = stamps(rateHz, bunch, delayS, tickS);
    Read whole = read(stamps, i -> false);
    assertThat(whole.info().rateHz()).isEqualTo(rateHz);
    assertThat(whole.runStartsS()).containsExactly(0.0);
    Read holed = read(stamps, i -> i >= 2400 && i < 3600);
    assertThat(holed.info().rateHz()).isEqualTo(rateHz);
    assertThat(holed.runStartsS()).hasSize(2);
    assertThat(holed.runStartsS().get(1)).isCloseTo(3600 / rateHz, within(errorS));
  }

  @ParameterizedTest
  @CsvSource({"1000, 1", "100, 1", "100, 30", "20, 3", "700, 250"})
  void withEvenStampsEveryLostSampleIsAGap(int every, int lost) {
    Read read = read(stamps(1024, 1, 0, 1e-6), i -> i % every >= every - lost);
    List<Double> starts = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i += every) {
      starts.add(i / 1024.0);
    }
    assertThat(read.info().rateHz()).isEqualTo(1024);
    assertThat(read.runStartsS())
        .zipSatisfy(starts, (found, truth) -> assertThat(found).isCloseTo(truth, within(1e-5)));
  }

  @Test
  void aStallThatCatchesUpIsNoGap() {
    Read read = read(i -> (i >= 3000 && i < 4000 ? 4000 : i) / 250.0, i -> false);
    assertThat(read.info().rateHz()).isEqualTo(250);
    assertThat(read.runStartsS()).containsExactly(0.0);
  }

  @Test
  void oneWildStampIsNoGap() {
    Read read = read(i -> i == 3000 ? 0 : i == 5000 ? 9999 : 100 + i / 250.0, i -> false);
    assertThat(read.info().rateHz()).isEqualTo(250);
    assertThat(read.runStartsS()).containsExactly(0.0);
  }

  @Test
  void aClockSetBackIsABreak() {
    Read read = read(i -> i % 2500 / 250.0, i -> false);
    assertThat(read.info().rateHz()).isEqualTo(250);
    assertThat(read.runStartsS()).containsExactly(0.0, 10.0, 20.0, 30.0);
    assertThat(read.warnings()).singleElement().asString().contains("step back in 3");
  }

  @Test
  void anUnusualRateIsNotRounded() {
    assertThat(read(i -> i / 254.3, i -> false).info().rateHz()).isCloseTo(254.3, within(1e-6));
  }
}
