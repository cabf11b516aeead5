package undertone.spectra.bedside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static undertone.spectra.results.BedsideMeasure.AEEG_HIGH_UV;
import static undertone.spectra.results.BedsideMeasure.AEEG_LOW_UV;
import static undertone.spectra.results.BedsideMeasure.ALPHA_DELTA_RATIO;
import static undertone.spectra.results.BedsideMeasure.ALPHA_UV2;
import static undertone.spectra.results.BedsideMeasure.BETA_UV2;
import static undertone.spectra.results.BedsideMeasure.DELTA_UV2;
import static undertone.spectra.results.BedsideMeasure.RHYTHMIC_HZ;
import static undertone.spectra.results.BedsideMeasure.SPECTRAL_EDGE_HZ;
import static undertone.spectra.results.BedsideMeasure.SUPPRESSION_RATIO;
import static undertone.spectra.results.BedsideMeasure.THETA_UV2;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.montage.Montage;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Packed;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.WindowGrid;

class BedsideEstimatorTest {
  private static final double RATE_HZ = 250;

  private final Random random = new Random(1);

  /** What came of one screened channel: estimates from 4 s on, and windows of 2 s end to end. */
  private static final class Run {
    final List<BedsideEstimate> estimates = new ArrayList<>();
    final List<WindowEstimate> windows = new ArrayList<>();
    int transientSamples;

    BedsideEstimate at(int seconds) {
      return estimates.get(seconds - 4);
    }

    BedsideEstimate last() {
      return estimates.get(estimates.size() - 1);
    }

    double mean(BedsideMeasure measure) {
      return estimates.stream().mapToDouble(each -> each.get(measure)).average().orElseThrow();
    }
  }

  private static double[] signal(double rateHz, double seconds, DoubleUnaryOperator uv) {
    return IntStream.range(0, (int) Math.ceil(seconds * rateHz))
        .mapToDouble(i -> uv.applyAsDouble(i / rateHz))
        .toArray();
  }

  private static Run run(double seconds, DoubleUnaryOperator uv) {
    return run(RATE_HZ, signal(RATE_HZ, seconds, uv), 5, 1000);
  }

  private static Run run(double rateHz, double[] uv, double limitUv, int blockSamples) {
    Montage montage =
        Montage.of(Montage.Kind.NONE, List.of(Channel.unplaced("Cz", 0)), 0, rateHz, true)
            .admitBursts(limitUv);
    WindowGrid windows = new WindowGrid((int) (2 * rateHz), (int) (2 * rateHz));
    var estimator = new BedsideEstimator(new BedsideSettings(rateHz, limitUv), windows, 1);
    Block block = new Block(1, blockSamples);
    double[][] staged = new double[1][blockSamples];
    Run run = new Run();
    for (int from = 0; from < uv.length; from += blockSamples) {
      int count = Math.min(blockSamples, uv.length - from);
      System.arraycopy(uv, from, staged[0], 0, count);
      montage.apply(staged, count, block);
      block.firstSample = from;
      estimator.push(0, block, 0, true, estimate -> run.estimates.add(copy(estimate)));
      for (long w = windows.dueBy(from); w < windows.dueBy(from + count); w++) {
        WindowEstimate window = new WindowEstimate(0);
        window.quality = Quality.POOR_FIT;
        estimator.annotate(window);
        run.windows.add(window);
      }
      for (int i = 0; block.faulty[0] && i < count; i++) {
        run.transientSamples += block.faults[0][i] == Quality.TRANSIENT.code() ? 1 : 0;
      }
    }
    return run;
  }

  private static BedsideEstimate copy(BedsideEstimate estimate) {
    Packed packed = new Packed();
    estimate.write(packed);
    BedsideEstimate copy = new BedsideEstimate();
    copy.read(packed.at(0));
    return copy;
  }

  private static double sine(double hz, double timeS) {
    return Math.sin(2 * Math.PI * hz * timeS);
  }

  /** Bursts of 2 s in every 10, which begin after a suppression. */
  private double bursts(double timeS) {
    double burst = timeS % 10 >= 8 ? 40 * sine(6, timeS) + 25 * random.nextGaussian() : 0;
    return burst + 1.5 * random.nextGaussian();
  }

  private static double spikeAndWave(double cycles) {
    double phase = cycles % 1;
    return 200 * Math.exp(-Math.pow((phase - 0.2) / 0.05, 2))
        - 90 * Math.exp(-Math.pow((phase - 0.55) / 0.2, 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {64, 125, 173.61, 256, 500, 999.4, 5000})
  void sinesHaveTheirPowerInTheirBandsAtAnyRateAndOffset(double rateHz) {
    double[] uv =
        signal(
            rateHz,
            16,
            t -> 5e4 + 40 * sine(2, t) + 10 * sine(6.1, t) + 20 * sine(10.3, t) + 6 * sine(27, t));
    BedsideEstimate last = run(rateHz, uv, 5, 700).last();
    assertThat(last.get(DELTA_UV2)).isCloseTo(800, withinPercentage(1));
    assertThat(last.get(THETA_UV2)).isCloseTo(50, withinPercentage(1));
    assertThat(last.get(ALPHA_UV2)).isCloseTo(200, withinPercentage(1));
    assertThat(last.get(BETA_UV2)).isCloseTo(18, withinPercentage(2));
    assertThat(last.get(ALPHA_DELTA_RATIO)).isCloseTo(0.25, withinPercentage(1));
    assertThat(last.get(SPECTRAL_EDGE_HZ)).isCloseTo(10.5, within(0.3));
  }

  @Test
  void whiteNoiseHasPowerInProportionToEachBandsWidth() {
    Run run = run(600, t -> Math.sqrt(RATE_HZ / 2) * random.nextGaussian());
    assertThat(run.mean(DELTA_UV2)).isCloseTo(3, withinPercentage(8));
    assertThat(run.mean(THETA_UV2)).isCloseTo(4, withinPercentage(6));
    assertThat(run.mean(BETA_UV2)).isCloseTo(17, withinPercentage(3));
    assertThat(run.mean(SPECTRAL_EDGE_HZ)).isCloseTo(1 + 0.95 * 29, within(0.2));
    assertThat(run.estimates).allMatch(each -> each.quality == Quality.OK);
  }

  @Test
  void theAmplitudeIntegratedEegReadsPeakToPeakAndFavoursTheTopOfItsBand() {
    BedsideEstimate ten = run(20, t -> 25 * sine(10, t)).last();
    assertThat(ten.get(AEEG_LOW_UV)).isCloseTo(50, withinPercentage(3));
    assertThat(ten.get(AEEG_HIGH_UV)).isCloseTo(50, withinPercentage(3));
    assertThat(run(20, t -> 25 * sine(4, t)).last().get(AEEG_HIGH_UV))
        .isCloseTo(50 * Math.pow(0.4, 0.6), withinPercentage(10));
    assertThat(run(20, t -> 25 * sine(0.8, t)).last().get(AEEG_HIGH_UV)).isLessThan(2);
    assertThat(run(20, t -> 25 * sine(30, t)).last().get(AEEG_HIGH_UV)).isLessThan(4);
    BedsideEstimate bursting = run(40, this::bursts).last();
    assertThat(bursting.get(AEEG_LOW_UV)).isLessThan(2);
    assertThat(bursting.get(AEEG_HIGH_UV)).isGreaterThan(40);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 50, 60})
  void burstSuppressionIsMeasuredThroughMainsAndItsBurstsAreSignal(double mainsHz) {
    Run run = run(90, t -> bursts(t) + 20 * sine(mainsHz, t));
    assertThat(run.at(25).get(SUPPRESSION_RATIO)).as("too little of the minute").isNaN();
    assertThat(run.at(85).get(SUPPRESSION_RATIO)).isBetween(0.76, 0.81);
    assertThat(run.at(85).quality).isEqualTo(Quality.SUPPRESSION);
    assertThat(run.transientSamples).isZero();
    assertThat(run.windows.subList(20, 45)).allMatch(w -> w.quality == Quality.SUPPRESSION);
    assertThat(run.windows.get(42).suppressedShare).isEqualTo(1);
    assertThat(run.windows.get(44).suppressedShare).as("it lags by up to 0.7 s").isLessThan(0.35);
  }

  @Test
  void withoutAKnownUnitNothingIsSuppressionAndBurstsAreJudgedAgainstTheQuiet() {
    Run run = run(RATE_HZ, signal(RATE_HZ, 60, this::bursts), Double.NaN, 1000);
    assertThat(run.last().get(SUPPRESSION_RATIO)).isNaN();
    assertThat(run.last().quality).isEqualTo(Quality.OK);
    assertThat(run.transientSamples).isGreaterThan(500);
  }

  @Test
  void aPopInSuppressionIsStillATransientAndSpoilsNoBandPower() {
    Run run = run(40, t -> 1.5 * random.nextGaussian() + (t >= 35 ? 50_000 : 0));
    assertThat(run.transientSamples).isPositive();
    assertThat(run.last().get(DELTA_UV2)).isLessThan(1);
  }

  @Test
  void aSlowBurstDoesNotRingIntoTheSuppressionAfterIt() {
    Run run =
        run(
            70,
            t ->
                (t % 4 < 2 ? 40 * sine(0.5, t) + 20 * sine(10, t) : 0)
                    + 1.5 * random.nextGaussian());
    assertThat(run.last().get(SUPPRESSION_RATIO)).isBetween(0.43, 0.5);
  }

  @Test
  void quietStretchesOfUnderHalfASecondDoNotCount() {
    Run run = run(60, t -> (t % 0.8 < 0.4 ? 30 * sine(15, t) : 0) + random.nextGaussian());
    assertThat(run.last().get(SUPPRESSION_RATIO)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3000, Double.NaN})
  void aDeadElectrodeIsNeverSuppression(double heldUv) {
    Run run = run(130, t -> t >= 70 && t < 90 ? heldUv : 30 * random.nextGaussian());
    for (int seconds = 72; seconds <= 90; seconds++) {
      assertThat(run.at(seconds).quality.hasValues()).isFalse();
      assertThat(run.at(seconds).get(SUPPRESSION_RATIO)).isNaN();
      assertThat(run.at(seconds).get(DELTA_UV2)).isNaN();
    }
    assertThat(run.at(100).get(SUPPRESSION_RATIO)).isZero();
    assertThat(run.at(96).get(BETA_UV2)).isCloseTo(900 * 17 / 125.0, withinPercentage(40));
  }

  @Test
  void norIsAShortedOneOrASignalInVolts() {
    for (double rmsUv : new double[] {0.2, 30e-6}) {
      Run run = run(70, t -> rmsUv * random.nextGaussian());
      assertThat(run.estimates).allMatch(each -> Double.isNaN(each.get(SUPPRESSION_RATIO)));
      assertThat(run.last().get(DELTA_UV2)).isPositive();
    }
  }

  @Test
  void aFewLostSamplesCostNoValues() {
    Run run = run(70, t -> t % 2 > 1.96 ? Double.NaN : 1000 + bursts(t));
    assertThat(run.estimates).allMatch(each -> each.quality.hasValues());
    assertThat(run.last().get(SUPPRESSION_RATIO)).isBetween(0.74, 0.82);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 3, 6})
  void aTrainWhoseRateWandersIsRhythmicWithinSecondsAndEndsWithIt(double hz) {
    Run run =
        run(
            70,
            t ->
                20 * random.nextGaussian()
                    + (t >= 20 && t < 50 ? spikeAndWave(hz * (t + 0.1 * sine(0.2, t))) : 0));
    assertThat(run.at(20).quality).isEqualTo(Quality.OK);
    for (int seconds = 28; seconds <= 50; seconds++) {
      assertThat(run.at(seconds).quality).isEqualTo(Quality.RHYTHMIC);
      assertThat(run.at(seconds).get(RHYTHMIC_HZ)).isCloseTo(hz, withinPercentage(10));
    }
    assertThat(run.windows.get(20).quality).isEqualTo(Quality.RHYTHMIC);
    assertThat(run.at(58).quality).isEqualTo(Quality.OK);
    assertThat(run.at(58).get(RHYTHMIC_HZ)).isNaN();
    assertThat(run.windows.get(30).quality).isEqualTo(Quality.POOR_FIT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 10, 13.3, 21})
  void aPlainRhythmIsNotRhythmicHoweverLarge(double hz) {
    Run run =
        run(60, t -> 100 * sine(hz, t) * (1 + 0.3 * sine(0.31, t)) + 5 * random.nextGaussian());
    assertThat(run.estimates).allMatch(each -> each.quality == Quality.OK);
  }

  @Test
  void theResultsDoNotDependOnHowTheSamplesAreCut() {
    double[] uv =
        signal(
            RATE_HZ,
            70,
            t ->
                t >= 20 && t < 21.3
                    ? Double.NaN
                    : t > 55 ? spikeAndWave(3 * t) + bursts(t) : bursts(t));
    Run whole = run(RATE_HZ, uv, 5, uv.length);
    for (int blockSamples : new int[] {1, 37, 250}) {
      assertThat(run(RATE_HZ, uv, 5, blockSamples))
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .withComparatorForType(Float::compare, Float.class)
          .isEqualTo(whole);
    }
  }
}
