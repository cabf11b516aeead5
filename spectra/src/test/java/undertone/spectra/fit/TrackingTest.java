package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.fit.Known.powerLaw;
import static undertone.spectra.fit.Known.rhythm;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.fit.FitSettings.Floor;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.results.Fit;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Block;
import undertone.spectra.window.WindowEstimator;
import undertone.spectra.window.WindowSettings;

/** Fits that start from the last one. */
class TrackingTest {
  private static final double RATE_HZ = 256;
  private static final Known KNOWN = Known.over(2, 100, 2);

  @ParameterizedTest
  @CsvSource({"2, 2", "4, 0.25", "8, 1", "8, 8"})
  void errorBarsCoverAtAnyOverlap(double windowS, double hopS) {
    Known known = KNOWN.with(Model.POWER_LAW, Floor.OFF, Mains.OFF);
    List<Fit> fits = track(known, hz -> powerLaw(hz, 1.5), windowS, hopS, 500 * windowS);
    assertThat(share(fits, fit -> Math.abs(fit.exponent - 1.5) < 1.96 * fit.exponentSe))
        .isBetween(0.92, 0.98);
    assertThat(share(fits, fit -> Math.abs(fit.amplitudeLog10) < 1.96 * fit.amplitudeSe))
        .isBetween(0.91, 0.98);
    assertThat(fits.stream().mapToDouble(fit -> fit.exponent).average().orElseThrow())
        .isCloseTo(1.5, within(0.02));
  }

  @Test
  void aMarginalKneeMakesNoLeaps() {
    List<Fit> fits = track(KNOWN, hz -> 1e3 / (9 + hz * hz) + 0.03, 8, 0.5, 1000);
    double meanSlope = Math.log((9 + 1e4) / 13) / Math.log(50);
    assertThat(share(fits, fit -> Math.abs(fit.exponent - meanSlope) < 1.96 * fit.exponentSe))
        .isGreaterThan(0.8);
    assertThat(IntStream.range(1, fits.size()))
        .allMatch(i -> Math.abs(fits.get(i).exponent - fits.get(i - 1).exponent) < 0.15);
  }

  @Test
  void aFloorIsLearntSlowlyAndLeavesTheExponentUnbiased() {
    List<Fit> fits = track(KNOWN, hz -> Known.scalp(hz) + 0.06, 8, 0.5, 600);
    List<Fit> later = fits.subList(120, fits.size());
    assertThat(later).allMatch(fit -> Math.abs(fit.floorLog10 - Math.log10(0.06)) < 0.15);
    assertThat(later.stream().mapToDouble(fit -> fit.exponent).average().orElseThrow())
        .isCloseTo(1.5, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 0.01", "0.25, 0.0075"})
  void aFloorThatHasFallenIsForgotten(double gain, double floorAfter) {
    double[] uv = Known.signal(hz -> powerLaw(hz, 2) + 0.03, RATE_HZ, 160 * (int) RATE_HZ, 1);
    double[] after =
        Known.signal(hz -> gain * powerLaw(hz, 2) + floorAfter, RATE_HZ, 40 * (int) RATE_HZ, 2);
    System.arraycopy(after, 0, uv, uv.length - after.length, after.length);
    List<Fit> fits = track(KNOWN, uv, 8, 0.5);
    // From 12 s after the change: a window, and the time to the next look at the floor.
    List<Fit> later = fits.subList(fits.size() - 56, fits.size());
    assertThat(later.stream().mapToDouble(fit -> fit.exponent).average().orElseThrow())
        .isCloseTo(2, within(0.12));
  }

  @Test
  void followingTakesFewSteps() {
    List<Fit> fits = track(KNOWN, hz -> Known.scalp(hz) + 0.05, 8, 0.25, 200);
    assertThat(fits.stream().mapToInt(fit -> fit.iterations).average().orElseThrow())
        .isLessThan(1.5);
  }

  @Test
  void inAScalpBandAnAnswerOwesNothingToEarlierSpectra() {
    Known scalp = Known.over(2, 40, 2);
    List<DoubleUnaryOperator> states =
        List.of(
            Known::scalp,
            hz -> 1e12 * powerLaw(hz, 3),
            hz -> 1e3 / (400 + hz * hz) * rhythm(hz, 10, 30, 2),
            hz -> 1e3 / (40 + hz * hz),
            hz -> powerLaw(hz, 1.5) + 0.5);
    Fit warm = new Fit();
    for (DoubleUnaryOperator before : states) {
      for (DoubleUnaryOperator after : states) {
        Fitter fitter = scalp.fitter();
        fitter.fit(scalp.noisy(before, 30, 1), 30, 1, warm);
        fitter.fit(scalp.noisy(after, 30, 2), 30, 1, warm);
        Fit cold = scalp.fitNoisy(after, 30, 2);
        String which = states.indexOf(before) + " to " + states.indexOf(after);
        assertThat(warm.exponent).as(which).isCloseTo(cold.exponent, within(0.005));
        assertThat(warm.amplitudeLog10).as(which).isCloseTo(cold.amplitudeLog10, within(0.005));
        assertThat(warm.rhythmCount).as(which).isEqualTo(cold.rhythmCount);
      }
    }
  }

  @Test
  void theExponentIsContinuousInTheSpectrum() {
    Known scalp = Known.over(2, 40, 2);
    double[] from = scalp.noisy(Known::scalp, 7, 1);
    double[] to = scalp.noisy(hz -> 1e3 / (100 + Math.pow(hz, 3)) + 0.02, 7, 2);
    double last = scalp.fit(from, 7).exponent;
    for (int step = 1; step <= 200; step++) {
      double share = step / 200.0;
      double[] between = new double[from.length];
      Arrays.setAll(between, i -> Math.pow(from[i], 1 - share) * Math.pow(to[i], share));
      double exponent = scalp.fit(between, 7).exponent;
      assertThat(exponent).isCloseTo(last, within(0.015));
      last = exponent;
    }
  }

  @Test
  void aChangeOfGainIsFollowedWithinAWindowOrTwo() {
    Fitter fitter = KNOWN.fitter();
    Fit fit = new Fit();
    for (int window = 0; window < 22; window++) {
      double gain = window < 20 ? 1 : 1e-3;
      fitter.fit(KNOWN.noisy(hz -> gain * (powerLaw(hz, 2) + 0.05), 10, window), 10, 1, fit);
      assertThat(fit.quality != Quality.OK || Math.abs(fit.exponent - 2) < 0.3).isTrue();
    }
    assertThat(fit.quality).isEqualTo(Quality.OK);
  }

  @Test
  void aSpectrumThatIsNoDensityGivesNoValuesAndLeavesNoTrace() {
    Fitter fitter = KNOWN.fitter();
    Fit fit = new Fit();
    double[] good = KNOWN.noisy(Known::scalp, 7, 1);
    for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      fitter.fit(KNOWN.expected(hz -> bad), 7, 1, fit);
      assertThat(fit.quality).isEqualTo(Quality.NO_FIT);
      assertThat(fit.exponent).isNaN();
      fitter.fit(good, 7, 1, fit);
      assertThat(fit.exponent).isEqualTo(KNOWN.fit(good, 7).exponent);
    }
  }

  @Test
  @Tag("without-vectors")
  void betweenReviewsOfTheEquipmentFittingAllocatesNothing() {
    Fitter fitter = new Fitter(KNOWN.band(), 1000);
    double[][] spectra = new double[100][];
    Arrays.setAll(spectra, seed -> KNOWN.noisy(Known::scalp, 7, seed));
    Fit fit = new Fit();
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (double[] spectrum : spectra) {
        fitter.fit(spectrum, 7, 1, fit);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(bytes / spectra.length).isLessThan(16);
  }

  private static double share(List<Fit> fits, Predicate<Fit> holds) {
    return fits.stream().filter(holds).count() / (double) fits.size();
  }

  private static List<Fit> track(
      Known known, DoubleUnaryOperator spectrum, double windowS, double hopS, double signalS) {
    return track(
        known, Known.signal(spectrum, RATE_HZ, (int) (signalS * RATE_HZ), 1), windowS, hopS);
  }

  private static List<Fit> track(Known known, double[] uv, double windowS, double hopS) {
    Block block = new Block(1, 0);
    block.uv[0] = uv;
    block.count = block.uv[0].length;
    List<Fit> fits = new ArrayList<>();
    new WindowEstimator(
            new WindowSettings(RATE_HZ, windowS, known.segmentS(), hopS), known.settings(), 0)
        .push(
            block,
            0,
            true,
            estimate -> {
              Fit copy = new Fit();
              copy.copyFrom(estimate.fit);
              fits.add(copy);
            });
    fits.removeIf(fit -> fit.quality == Quality.NO_FIT);
    assertThat(fits).hasSizeGreaterThan((int) (0.97 * (uv.length / RATE_HZ - windowS) / hopS));
    return fits;
  }
}
