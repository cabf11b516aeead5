package undertone.spectra.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatisticsTest {
  private static final double VARIANCE = 0.03;

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void agreesWithTheTablesOfStudentsT() {
    assertThat(Statistics.reach95(2)).isCloseTo(4.3027, within(1e-3));
    assertThat(Statistics.reach95(30)).isCloseTo(2.0423, within(1e-3));
    assertThat(Statistics.twoSidedP(-3.1693, 10)).isCloseTo(0.01, within(1e-5));
  }

  @Test
  void qValuesStepUpAndSkipUnknowns() {
    double[] q = Statistics.qValues(new double[] {0.04, Double.NaN, 0.01, 0.03, 0.5});

    assertThat(q[1]).isNaN();
    assertThat(new double[] {q[0], q[2], q[3], q[4]})
        .containsExactly(new double[] {0.16 / 3, 0.04, 0.16 / 3, 0.5}, within(1e-12));
  }

  /** A's trials are worth so many spectra, and B's so many; there are so many B for each A. */
  @ParameterizedTest
  @CsvSource({"4, 4, 1", "1, 16, 5", "16, 1, 1"})
  void theMarkKeepsItsRateUnderRepeatedLooksWhereThePValueDoesNot(
      double worthA, double worthB, int each) {
    int runs = 300;
    int marked = 0;
    int significant = 0;
    for (int run = 0; run < runs; run++) {
      double[] a = levels(40, worthA);
      double[] b = levels(40 * each, worthB);
      double mostEvidence = 0;
      double leastP = 1;
      for (int n = PowerRatio.FEWEST_TRIALS; n <= a.length; n++) {
        PowerRatio ratio = ratio(Arrays.copyOf(a, n), worthA, Arrays.copyOf(b, n * each), worthB);
        mostEvidence = Math.max(mostEvidence, ratio.evidence());
        leastP = Math.min(leastP, ratio.p());
      }
      marked += mostEvidence >= 20 ? 1 : 0;
      significant += leastP < 0.05 ? 1 : 0;
    }

    assertThat((double) marked / runs).isLessThan(0.05);
    assertThat((double) significant / runs).isGreaterThan(0.1);
  }

  @Test
  void theIntervalCoversUnequalTrials() {
    int covered = 0;
    for (int run = 0; run < 4000; run++) {
      PowerRatio ratio = ratio(levels(6, 1), 1, levels(25, 10), 10);
      covered += ratio.lnLow() <= 0 && ratio.lnHigh() >= 0 ? 1 : 0;
    }

    assertThat(covered / 4000.0).isBetween(0.94, 0.99);
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 12", "3, 1, 1e6", "15, 3, 1000"})
  void aFewWildTrialsAreNoEvidence(int trials, int wild, double level) {
    double[] a = levels(trials, 4);
    Arrays.fill(a, 0, wild, level);
    PowerRatio ratio = ratio(a, 4, levels(100, 4), 4);

    assertThat(ratio.evidence()).isLessThan(20);
    assertThat(ratio.p()).isGreaterThan(0.05);
    assertThat(ratio.lnLow()).isNegative();
  }

  private double[] levels(int trials, double worth) {
    double variance = VARIANCE / worth;
    DoubleSupplier level =
        () -> Math.exp(Math.sqrt(variance) * random.nextGaussian() - variance / 2);
    return DoubleStream.generate(level).limit(trials).toArray();
  }

  private static PowerRatio ratio(double[] a, double worthA, double[] b, double worthB) {
    return new PowerRatio(summary(a, worthA), summary(b, worthB));
  }

  private static PowerRatio.Summary summary(double[] levels, double worth) {
    double[] ones = new double[levels.length];
    double[] spectra = new double[levels.length];
    Arrays.fill(ones, 1);
    Arrays.fill(spectra, worth);
    // As for real signals, sampling explains only a part of the scatter.
    return PowerRatio.Summary.of(levels, ones, spectra, VARIANCE / 2);
  }
}
