package undertone.spectra.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Quality;
import undertone.spectra.results.WindowEstimate;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.signal.WindowGrid;
import undertone.spectra.welch.SegmentGrid;
import undertone.spectra.welch.SegmentSpectra;
import undertone.spectra.welch.Welch;

class WindowEstimatorTest {
  private static List<float[]> spectra(WindowSettings settings, double[] uv) {
    List<float[]> spectra = new ArrayList<>();
    new WindowEstimator(settings, Rig.POWER_LAW, 1)
        .push(Rig.block(uv, 0, uv.length), 0, true, e -> spectra.add(e.spectrumUv2PerHz.clone()));
    return spectra;
  }

  @Property(tries = 500, seed = "1")
  void segmentsFillEveryWindowAndStayInsideIt(
      @ForAll @IntRange(min = 8, max = 3000) int segment,
      @ForAll @IntRange(max = 20_000) int room,
      @ForAll @IntRange(min = 1, max = 30_000) int hop,
      @ForAll @IntRange(max = 1000) int window) {
    WindowGrid grid = new WindowGrid(segment + room, hop);
    SegmentGrid lattice = SegmentGrid.welch(grid, segment);
    long first = (long) window * lattice.perHop();
    long last = first + lattice.perWindow() - 1;

    assertThat(lattice.windowEndedBy(last)).isEqualTo(window);
    assertThat(lattice.endOf(last)).isEqualTo(grid.endOf(window));
    assertThat(lattice.endOf(first) - segment - (long) window * hop)
        .isBetween(0L, grid.lengthSamples() / 10L + 1);
    assertThat(lattice.perWindow()).isGreaterThanOrEqualTo(2 * room / segment + 1);
    assertThat(lattice.endOf(last + 1)).isGreaterThan(lattice.endOf(last));
    assertThat(lattice.firstAfter(lattice.endOf(last))).isEqualTo(last + 1);
    assertThat(lattice.firstAfter(lattice.endOf(last) - 1)).isEqualTo(last);
    assertThat(lattice.isUsed(first) && lattice.isUsed(last)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"250,0.25", "250,1", "250.6,1", "173.61,0.9", "500,8", "160,30"})
  void eightSecondsHoldAtLeastSevenSegmentsOfTwo(double rateHz, double hopS) {
    WindowSettings settings = new WindowSettings(rateHz, 8, 2, hopS);

    assertThat(settings.lattice().perWindow()).isGreaterThanOrEqualTo(7);
    assertThat(Rig.windows(settings, Noise.eeg(rateHz, 8, 1)))
        .singleElement()
        .matches(row -> row.cleanShare() == 1);
  }

  @ParameterizedTest
  @CsvSource({"250,8,2,0.25", "250,2,2,0.3", "199.7,5,1.3,2.9", "256,3,1,7", "125,4,1,0.008"})
  void whiteNoiseReadsItsDensityAtAnySettings(
      double rateHz, double windowS, double segmentS, double hopS) {
    WindowSettings settings = new WindowSettings(rateHz, windowS, segmentS, hopS);
    double[] uv = Noise.of(f -> 3, rateHz, hopS < 0.1 ? 60 : 400, 1);

    List<float[]> spectra = spectra(settings, uv);

    assertThat(spectra).hasSize((int) settings.grid().dueBy(uv.length));
    double sum = 0;
    for (float[] spectrum : spectra) {
      for (float value : spectrum) {
        sum += value / (double) spectrum.length;
      }
    }
    assertThat(sum / spectra.size()).isCloseTo(3, withinPercentage(5));
  }

  @Test
  void aSteadyWindowIsThePlainMeanOfItsSegmentsInMostBins() {
    WindowSettings settings = new WindowSettings(250, 8, 2, 1);
    double[] uv = Noise.eeg(250, 8, 1);
    Bins bins = settings.bins(Rig.POWER_LAW);
    double[] mean = new double[bins.count()];
    new SegmentSpectra(250, 500, 250, bins)
        .push(
            Rig.block(uv, 0, uv.length), 0, true, (i, q, p) -> Noise.mix(mean, 1, p, t -> 1.0 / 7));

    float[] found = spectra(settings, uv).get(0);

    double[] shares =
        IntStream.range(0, mean.length).mapToDouble(i -> found[i] / mean[i]).sorted().toArray();
    assertThat(shares[shares.length - 1]).isLessThan(1 + 1e-5);
    assertThat(shares[shares.length / 5]).isCloseTo(1, withinPercentage(1e-3));
    assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.98);
  }

  @Test
  void oneLoudSegmentDoesNotSetTheSpectrum() {
    Welch welch = new Welch(new SegmentGrid(new WindowGrid(2000, 125), 1, 13), 500, 1);
    for (int segment = 0; segment < 13; segment++) {
      welch.add(Quality.OK, new double[] {segment == 6 ? 200 : 1});
    }
    double[] found = new double[1];
    welch.average(found);
    assertThat(found[0]).isLessThan((12 + 200) / 13.0 / 2.5);
  }

  @Test
  void anEnormousPastLeavesNoTraceInTheSum() {
    WindowSettings settings = new WindowSettings(250, 4, 1, 0.2);
    double[] uv = Noise.eeg(250, 20, 1);
    double[] disturbed = uv.clone();
    Noise.add(disturbed, 250, 5, 10, t -> 1e12 * Math.sin(100 * t));

    List<float[]> clean = spectra(settings, uv);

    assertThat(spectra(settings, disturbed).get(clean.size() - 1))
        .isEqualTo(clean.get(clean.size() - 1));
  }

  @Test
  void skipsOnlyTheWindowsThatItMustAndAttachesEveryThirdSpectrum() {
    WindowSettings settings = new WindowSettings(100, 3, 1, 1);
    double[] uv = Noise.eeg(100, 20, 1);
    WindowEstimator estimator = new WindowEstimator(settings, Rig.POWER_LAW, 3);
    StringBuilder seen = new StringBuilder();
    Consumer<WindowEstimate> note =
        e -> seen.append(e.quality == Quality.SKIPPED ? '-' : e.hasSpectrum ? 'S' : 'v');

    estimator.push(Rig.block(uv, 0, 400), 0, true, note);
    estimator.push(Rig.block(uv, 400, 500), 0, false, note);
    estimator.push(Rig.block(uv, 500, 700), 0, true, note);
    estimator.push(Rig.block(uv, 850, 1300), 0, true, note);
    estimator.push(Rig.block(uv, 0, 400), 0, true, note);

    assertThat(seen).hasToString("Sv" + "-" + "Sv" + "---Sv" + "Sv");
  }

  @ParameterizedTest
  @CsvSource({"1,false", "0.25,false", "0.1,true", "3,true"})
  void errorBarsAreRightAtAnyHopAndAfterAnArtefact(double hopS, boolean artefact) {
    WindowSettings settings = new WindowSettings(128, 8, 2, hopS);
    double[] all = Noise.eeg(128, 8 * 600, 2);
    double squares = 0;
    for (int from = 0; from < all.length; from += 1024) {
      double[] uv = Arrays.copyOfRange(all, from, from + 1024);
      uv[500] = artefact ? Double.NaN : uv[500];
      Rig.Row row = Rig.windows(settings, uv).get(0);
      squares += Math.pow((row.exponent() - 1.5) / row.exponentSe(), 2) / 600;
    }

    assertThat(Math.sqrt(squares)).isBetween(0.9, 1.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {256, 1024})
  @Tag("without-vectors")
  void aSteadyRunAllocatesNothing(int rateHz) {
    WindowSettings settings = new WindowSettings(rateHz, 4, 1, 0.25, true);
    Block block = Rig.block(Noise.eeg(rateHz, 100, 1), 0, 100 * rateHz);
    Welch welch = new Welch(settings.lattice(), rateHz, 39);
    double[] mean = new double[39];
    SegmentSpectra segments =
        new SegmentSpectra(rateHz, rateHz, rateHz / 4, new Bins(2, 39, 1), true);
    SegmentSpectra.Listener listener =
        (index, quality, p) -> {
          welch.add(quality, p);
          welch.average(mean);
        };
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    segments.push(block, 0, true, listener);
    block.firstSample = block.count;

    long before = threads.getCurrentThreadAllocatedBytes();
    segments.push(block, 0, true, listener);

    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("bytes for 400 windows")
        .isLessThan(4000);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 3600, 2, 0.001, lengthen hop",
    "1000, 100000, 2, 1, shorten window",
    "250, 8, 2, 0.001, hop must be from 0.004",
    "250, 8, 2, -1, hop must be",
    "250, NaN, 2, 1, window must be",
    "250, Infinity, 2, 1, window must be",
    "250, 8, 0, 1, segment must be",
    "250, 2, 4, 1, segment (4 s) is longer than window (2 s)",
    "0, 8, 2, 1, sampling rate",
    "3, 80, 20, 1, band 2-40 Hz holds no frequency"
  })
  void impossibleSettingsAreRefusedByName(
      double rateHz, double windowS, double segmentS, double hopS, String message) {
    assertThatThrownBy(
            () -> new WindowSettings(rateHz, windowS, segmentS, hopS).bins(Rig.POWER_LAW))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
