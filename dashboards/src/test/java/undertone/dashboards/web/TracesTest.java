package undertone.dashboards.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  /** Each sample is its own number. */
  private static Traces counted(int rateHz, int samples, int chunk) {
    Traces traces = new Traces(1, rateHz);
    for (int first = 0; first < samples; first += chunk) {
      double[] uv =
          IntStream.range(first, Math.min(samples, first + chunk)).asDoubleStream().toArray();
      traces.add((double) first / rateHz, new double[][] {uv}, uv.length);
    }
    return traces;
  }

  @ParameterizedTest
  @CsvSource({"160, 1", "512, 7", "1000, 33", "8192, 50000"})
  void holdsTheLastFiveSecondsAtTheirTimesHoweverTheyCame(int rateHz, int chunk) {
    Traces.Trace trace = counted(rateHz, 12 * rateHz + 3, chunk).trace(0);
    int count = trace.uv().length;
    assertThat(count * trace.stepS()).isCloseTo(5, within(0.01));
    assertThat(trace.uv()).isSorted();
    for (int i = 0; i < count; i++) {
      double timeS = trace.endS() - (count - i) * trace.stepS();
      assertThat(trace.uv()[i] / (double) rateHz).isCloseTo(timeS, within(trace.stepS()));
    }
  }

  @Test
  void aSpikeOfOneSampleSurvivesAtAHighRate() {
    Traces traces = new Traces(1, 30_000);
    double[][] uv = new double[1][30_000];
    uv[0][12_345] = -900;
    traces.add(0, uv, 30_000);
    assertThat(traces.trace(0).uv()).containsOnlyOnce(-900f);
  }

  @Test
  void samplesAreNotJoinedAcrossABreak() {
    Traces traces = counted(100, 100, 10);
    traces.add(3, new double[][] {{7, 8}}, 2);
    assertThat(traces.trace(0).uv()).containsExactly(7, 8);
  }
}
