package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.fit.Known.bump;
import static undertone.spectra.fit.Known.powerLaw;
import static undertone.spectra.fit.Known.rhythm;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
  void autoDoesNotFlickerEvenWhereTheEvidenceIsMarginal() {
    List<Fit> fits = track(KNOWN, hz -> 1e3 / (9 + hz * hz) + 0.03, 8, 0.5, 1000);
    assertThat(share(fits, fit -> fit.model == Model.KNEE)).isBetween(0.1, 0.95);
    long changes =
        IntStream.range(1, fits.size())
            .filter(i -> fits.get(i).model != fits.get(i - 1).model)
            .count();
    // A window lasts 16 hops, so this is less than one change in four windows' time.
    assertThat(changes).isLessThan(fits.size() / 64);
  }

  @Test
  void aKneeTooFaintForOneWindowIsFoundOverMany() {
    List<Fit> fits = track(KNOWN, hz -> 1e3 / (20 + hz * hz) + 0.25, 8, 0.5, 600);
    List<Fit> later = fits.subList(240, fits.size());
    assertThat(fits.get(0).model).isEqualTo(Model.POWER_LAW);
    assertThat(share(later, fit -> fit.model == Model.KNEE)).isGreaterThan(0.9);
    assertThat(share(later, fit -> Math.abs(fit.exponent - 2) < 1.96 * fit.exponentSe))
        .isGreaterThan(0.85);
  }

  @Test
  void followingTakesFewEvaluations() {
    List<Fit> fits = track(KNOWN, hz -> Known.scalp(hz) + 0.05, 8, 0.25, 200);
    assertThat(fits.stream().mapToInt(fit -> fit.iterations).average().orElseThrow()).isLessThan(4);
  }

  @Test
  void nothingOfAnEarlierSpectrumSurvivesAChange() {
    List<DoubleUnaryOperator> states =
        List.of(
            Known::scalp,
            hz -> 1e12 * powerLaw(hz, 3),
            hz -> 1e3 / (400 + hz * hz) * rhythm(hz, 10, 35, 2),
            hz -> 1e3 / (400 + hz * hz),
            hz -> powerLaw(hz, 2) * RollOffs.filter(12, 40).powerGain(hz),
            hz -> powerLaw(hz, 1.5) * (1 + 1e4 * bump(hz, 60, 0.15)) + 0.1,
            hz -> powerLaw(hz, 1.5) * (1 + 1e4 * bump(hz, 50, 0.15)) + 0.1,
            hz -> powerLaw(hz, 1.5));
    Fit warm = new Fit();
    for (DoubleUnaryOperator before : states) {
      for (DoubleUnaryOperator after : states) {
        Fitter fitter = KNOWN.fitter();
        fitter.fit(KNOWN.noisy(before, 30, 1), 30, 1, warm);
        fitter.fit(KNOWN.noisy(after, 30, 2), 30, 1, warm);
        Fit cold = KNOWN.fitNoisy(after, 30, 2);
        String which = states.indexOf(before) + " to " + states.indexOf(after);
        assertThat(warm.exponent).as(which).isCloseTo(cold.exponent, within(2 * cold.exponentSe));
        assertThat(warm.rhythmCount).as(which).isEqualTo(cold.rhythmCount);
        assertThat(warm.quality).as(which).isEqualTo(cold.quality);
      }
    }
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
  void fittingAllocatesNothing() {
    // Interpreted vector code allocates until it is compiled; the scalar path shows our own share.
    Fitter fitter = new Fitter(KNOWN.band(), new ScalarKernels());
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
    Block block = new Block(1, 0);
    block.uv[0] = Known.signal(spectrum, RATE_HZ, (int) (signalS * RATE_HZ), 1);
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
    assertThat(fits).hasSizeGreaterThan((int) (0.97 * (signalS - windowS) / hopS));
    return fits;
  }
}
