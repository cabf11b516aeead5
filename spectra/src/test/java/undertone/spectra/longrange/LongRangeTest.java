package undertone.spectra.longrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.RollOff;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Frame;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Model;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.window.WindowEstimator;
import undertone.spectra.window.WindowSettings;

class LongRangeTest {
  private static final int RATE = 128;
  private static final WindowSettings WINDOWS = new WindowSettings(RATE, 4, 1, 0.5);
  private static final FitSettings FIT =
      new FitSettings(
          2,
          40,
          10,
          Model.POWER_LAW,
          FitSettings.Floor.OFF,
          FitSettings.Mains.OFF,
          3,
          RollOff.NONE);

  private static LongRange longRange() {
    Bins bins = WINDOWS.bins(FIT);
    return new LongRange(
        new StreamDescription(
            "test", RATE, Rig.numbered(1), 0, 4, 0.5, 1, 0.1, 2, 40, 10, bins, bins, Map.of()));
  }

  private static List<LongRangeMeasure> measure(double[] uv) {
    LongRange longRange = longRange();
    double[] timeS = {3.5};
    new WindowEstimator(WINDOWS, FIT, 0)
        .push(
            Rig.block(uv, 0, uv.length),
            0,
            true,
            estimate -> tell(longRange, timeS[0] += 0.5, estimate));
    return longRange.measures();
  }

  private static void tell(LongRange longRange, double timeS, WindowEstimate estimate) {
    Frame<WindowEstimate> frame = new Frame<>(List.of(estimate));
    frame.timeS = timeS;
    longRange.windows(frame);
  }

  private static DoubleStream values(
      List<LongRangeMeasure> measures, String series, String measure) {
    return measures.stream()
        .filter(m -> m.series().equals(series) && m.measure().equals(measure))
        .mapToDouble(LongRangeMeasure::value);
  }

  @Test
  void steadyNoiseReadsOneHalfInSpiteOfOverlappingWindows() {
    List<LongRangeMeasure> measures =
        List.of(1, 2, 3, 4).stream()
            .map(
                seed ->
                    Noise.of(
                        f -> (100 + 1000 * Noise.bump(f, 10, 1.2)) / Math.pow(f, 1.5),
                        RATE,
                        4090,
                        seed))
            .flatMap(uv -> measure(uv).stream())
            .toList();

    for (String series : List.of("broadband", "exponent", "alpha")) {
      assertThat(values(measures, series, "dfa").average().orElseThrow())
          .isCloseTo(0.5, within(0.05));
      assertThat(values(measures, series, "allan").average().orElseThrow())
          .isCloseTo(0, within(0.1));
    }
    assertThat(measures).allMatch(m -> m.fromS() >= 4).noneMatch(m -> m.series().equals("beta"));
  }

  @Test
  void aBroadbandWithLongMemoryShowsItAndItsExponentDoesNot() {
    double[] level = FluctuationsTest.fractionalNoise(0.85, 2048, new Random(1));
    double[] uv = new double[8180 * RATE];
    Noise.mix(uv, RATE, Noise.eeg(RATE, 8180, 1), t -> level[(int) (t / 4)] - 5);

    List<LongRangeMeasure> measures = measure(uv);

    assertThat(values(measures, "broadband", "dfa").sum()).isCloseTo(0.85, within(0.08));
    assertThat(values(measures, "exponent", "dfa").sum()).isCloseTo(0.5, within(0.08));
  }

  @Test
  void withheldWindowsDoNotCountAndAJumpVoidsAll() {
    LongRange longRange = longRange();
    WindowEstimate estimate = new WindowEstimate(1);
    Random random = new Random(1);
    for (int window = 0; window < 31; window++) {
      assertThat(longRange.measures()).isEmpty();
      estimate.quality =
          window % 2 == 0 ? Quality.OK : window % 4 == 1 ? Quality.FLAT : Quality.MUSCLE;
      estimate.fit.exponent = estimate.fit.amplitudeLog10 = 1 + random.nextDouble();
      tell(longRange, 4.0 * window + (window > 10 ? 77.7 : 0), estimate);
    }

    assertThat(longRange.measures())
        .extracting(LongRangeMeasure::measure)
        .containsExactly("cv", "cv");
    longRange.jumped(0);
    assertThat(longRange.measures()).isEmpty();
  }
}
