package undertone.spectra.longrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.longrange.ScalingCurve.Measure;
import undertone.spectra.longrange.ScalingCurve.Point;

class FluctuationsTest {
  /**
   * Exact fractional Gaussian noise about a mean of 10, by embedding its covariance in a circle.
   */
  static double[] fractionalNoise(double hurst, int count, Random random) {
    int length = 2 * count;
    double[] circle = new double[2 * length];
    for (int i = 0; i < length; i++) {
      double lag = Math.min(i, length - i);
      circle[2 * i] =
          (Math.pow(lag + 1, 2 * hurst) + Math.pow(Math.abs(lag - 1), 2 * hurst)) / 2
              - Math.pow(lag, 2 * hurst);
    }
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    fft.complexForward(circle);
    for (int i = 0; i < length; i++) {
      double size = Math.sqrt(circle[2 * i] / length);
      circle[2 * i] = size * random.nextGaussian();
      circle[2 * i + 1] = size * random.nextGaussian();
    }
    fft.complexForward(circle);
    return IntStream.range(0, count).mapToDouble(i -> 10 + circle[2 * i]).toArray();
  }

  private static Fluctuations of(double... values) {
    Fluctuations series = new Fluctuations(2);
    Arrays.stream(values).forEach(series::add);
    return series;
  }

  private static double[] values(
      List<Fluctuations> all, Function<Fluctuations, Optional<Measure>> measure) {
    return all.stream()
        .mapToDouble(series -> measure.apply(series).orElseThrow().value())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "0.3,16384",
    "0.5,16384",
    "0.7,16384",
    "0.9,16384",
    "0.5,1024",
    "0.8,1024",
    "0.5,128",
    "0.8,128"
  })
  void everyMeasureFindsTheHurstExponent(double hurst, int count) {
    Random random = new Random(1);
    List<Fluctuations> all =
        IntStream.range(0, count > 2000 ? 20 : 200)
            .mapToObj(i -> of(fractionalNoise(hurst, count, random)))
            .toList();
    List<double[]> estimates =
        List.of(
            values(all, Fluctuations::dfa),
            asHurst(values(all, Fluctuations::allan)),
            asHurst(values(all, Fluctuations::fano)),
            asHurst(values(all, Fluctuations::periodogram)));

    StringBuilder row = new StringBuilder("| " + hurst + " | " + count + " |");
    for (double[] found : estimates) {
      row.append(
          String.format(
              Locale.ROOT,
              " %.3f ± %.3f |",
              StatUtils.mean(found),
              Math.sqrt(StatUtils.variance(found))));
    }
    System.out.println(row);
    for (double[] found : estimates) {
      assertThat(StatUtils.mean(found)).isCloseTo(hurst, within(0.05));
    }
    if (count > 2000) {
      assertThat(Arrays.stream(estimates.get(0))).allMatch(value -> Math.abs(value - hurst) < 0.05);
    }
  }

  private static double[] asHurst(double[] exponents) {
    return Arrays.stream(exponents).map(a -> (a + 1) / 2).toArray();
  }

  @Test
  void streamingDfaEqualsTheTextbookSum() {
    double[] values = fractionalNoise(0.8, 1024, new Random(1));
    double[] profile = values.clone();
    Arrays.parallelPrefix(profile, Double::sum);

    List<Point> points = of(values).dfaCurve().points();

    assertThat(points)
        .extracting(Point::scaleS)
        .containsExactly(8.0, 16.0, 32.0, 64.0, 128.0, 256.0);
    for (Point point : points) {
      int size = (int) point.scaleS() / 2;
      double squares = 0;
      for (int from = 0; from < profile.length; from += size) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(from, from + size).forEach(i -> line.addData(i, profile[i]));
        squares += line.getSumSquaredErrors() / profile.length;
      }
      assertThat(point.value())
          .isCloseTo(Math.sqrt(squares / (1 - 4.0 / size / size)), withinPercentage(1e-6));
    }
  }

  @Test
  void independentEventsHaveTheirKnownFactorsAndDensity() {
    Random random = new Random(1);
    Fluctuations events = of(random.doubles(1 << 17).map(x -> x < 0.4 ? 1 : 0).toArray());

    for (ScalingCurve factor : List.of(events.fanoCurve(), events.allanCurve())) {
      assertThat(factor.between(2, 64).points())
          .hasSize(6)
          .allMatch(p -> Math.abs(p.value() - 0.6) < 0.04);
    }
    assertThat(events.cv().orElseThrow().value()).isCloseTo(Math.sqrt(1.5), within(0.01));
    assertThat(events.cvCurve().between(32, 32).points().get(0).value())
        .isCloseTo(Math.sqrt(1.5) / 4, within(0.01));
    assertThat(events.periodogramCurve().points().get(2).value())
        .isCloseTo(2 * 0.24 * 2, withinPercentage(4));
  }

  @Test
  void holesAndLongGapsLeaveTheExponent() {
    Random random = new Random(2);
    double[] values = fractionalNoise(0.8, 1 << 15, random);
    Arrays.setAll(
        values, i -> i % 3000 < 200 || random.nextDouble() < 0.1 ? Double.NaN : values[i]);

    assertThat(of(values).dfa().orElseThrow().value()).isCloseTo(0.8, within(0.05));
  }

  @Test
  void theTwoSidesOfALongGapAreNotComparedAtShortScales() {
    Random random = new Random(1);
    Fluctuations series = of(random.doubles(500).toArray());
    series.skip(10_000);
    random.doubles(500, 1000, 1001).forEach(series::add);

    assertThat(series.dfa().orElseThrow().value()).isCloseTo(0.5, within(0.1));
  }

  @Test
  void aMeasureIsAbsentUntilThereIsEnoughAndThenStatesItsScales() {
    double[] values = fractionalNoise(0.5, 128, new Random(1));

    assertThat(of().cv()).isEmpty();
    assertThat(of(Arrays.copyOf(values, 15)).cv()).isEmpty();
    assertThat(of(Arrays.copyOf(values, 31)).allan()).isEmpty();
    assertThat(of(Arrays.copyOf(values, 32)).fano()).isPresent();
    assertThat(of(Arrays.copyOf(values, 127)).dfa()).isEmpty();
    assertThat(of(values).dfa().orElseThrow())
        .extracting(Measure::fromS, Measure::toS)
        .containsExactly(8.0, 32.0);
  }

  @Test
  void aConstantHasNoExponentAndANegativeMeanNoFactors() {
    double[] constant = new double[1000];
    Arrays.fill(constant, 0.1);
    Fluctuations still = of(constant);
    Fluctuations negative = of(new Random(1).doubles(1000, -2, -1).toArray());

    assertThat(List.of(still.dfa(), still.allan(), still.fano(), still.periodogram()))
        .allMatch(Optional::isEmpty);
    assertThat(List.of(negative.allan(), negative.fano(), negative.cv()))
        .allMatch(Optional::isEmpty);
    assertThat(negative.dfa()).isPresent();
  }
}
