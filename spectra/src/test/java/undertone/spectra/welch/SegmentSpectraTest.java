package undertone.spectra.welch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Bins;
import undertone.spectra.results.Quality;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.signal.SampleRing;

class SegmentSpectraTest {
  private static double[] spectrum(double[] uv, double rateHz, Bins bins) {
    List<double[]> found = new ArrayList<>();
    new SegmentSpectra(rateHz, uv.length, 1, bins)
        .push(Rig.block(uv, 0, uv.length), 0, true, (i, quality, p) -> found.add(p.clone()));
    return found.get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 125, 250, 251, 422, 1000, 20_011})
  void thePowerOfAllBinsIsThatOfTheTaperedSamples(int length) {
    double rateHz = 250.3;
    double[] uv = new Random(length).doubles(length, 50_000, 50_100).toArray();
    double mean = Arrays.stream(uv).average().orElseThrow();
    double power = 0;
    for (int i = 0; i < length; i++) {
      power += Math.pow((uv[i] - mean) * Math.pow(Math.sin(Math.PI * i / length), 2), 2);
    }

    double[] density = spectrum(uv, rateHz, new Bins(0, length / 2 + 1, rateHz / length));

    assertThat(Arrays.stream(density).sum() * rateHz / length)
        .isCloseTo(power / (0.375 * length), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {250, 256, 499.5})
  void aSineHasHalfItsSquaredAmplitudeAtItsFrequency(double rateHz) {
    double[] uv = new double[(int) (2 * rateHz)];
    Noise.add(uv, rateHz, 0, 2, t -> 50_000 + 30 * Math.sin(2 * Math.PI * 10 * t + 1));
    Bins bins = SegmentSpectra.binsIn(rateHz, uv.length, 2, 40);

    double[] density = spectrum(uv, rateHz, bins);

    assertThat(bins.frequencyHz(16)).isCloseTo(10, within(1e-9));
    assertThat(Arrays.stream(density).sum() * bins.spacingHz()).isCloseTo(450, within(1e-3));
    assertThat(density[16] * 1.5 * bins.spacingHz()).isCloseTo(450, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "1000,200",
    "250,50",
    "125,62",
    "500,250",
    "320,64",
    "2000,500",
    "999,100",
    "80,20",
    "16,8",
    "26,13",
    "256,40",
    "512,256",
    "1024,200",
    "5000,100"
  })
  void theVectorTransformAgreesWithJTransforms(int length, int topBin) {
    // Steeper than any brain signal: ten decades of power between the ends.
    double[] uv = Noise.of(f -> Math.pow(f, -4), length, 1, length);
    SampleRing ring = new SampleRing(length);
    ring.resumeAt(length / 3);
    ring.add(uv, 0, length);
    Taper hann = Taper.hann(length, length);

    double[] expected = new FullTransform(length, topBin).power(ring, uv[0], hann);
    double[] found = BandTransform.ifFaster(length, topBin).orElseThrow().power(ring, uv[0], hann);

    double rounding = 1e-6 * Math.sqrt(Arrays.stream(expected).max().orElseThrow());
    for (int bin = 0; bin <= topBin; bin++) {
      assertThat(Math.sqrt(found[bin])).isCloseTo(Math.sqrt(expected[bin]), within(rounding));
    }
  }

  @Test
  void startsNoThreadEvenForALongSegment() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long before = threads.getTotalStartedThreadCount();

    spectrum(new Random(1).doubles(1 << 17).toArray(), 1 << 15, new Bins(2, 100, 0.25));

    assertThat(threads.getTotalStartedThreadCount()).isEqualTo(before);
  }

  @Test
  void keepsToItsGridWhenBlocksAreLostOrNotAnalysed() {
    double[] uv = Noise.eeg(100, 10, 1);
    SegmentSpectra segments = new SegmentSpectra(100, 100, 50, new Bins(2, 30, 1));
    List<String> seen = new ArrayList<>();
    SegmentSpectra.Listener listener =
        (index, quality, p) -> seen.add(index + " " + quality.word());

    segments.push(Rig.block(uv, 0, 160), 0, true, listener);
    segments.push(Rig.block(uv, 160, 200), 0, false, listener);
    segments.push(Rig.block(uv, 200, 250), 0, true, listener);
    segments.push(Rig.block(uv, 400, 500), 0, true, listener);
    segments.push(Rig.block(uv, 0, 100), 0, true, listener);

    assertThat(seen)
        .containsExactly("0 ok", "1 ok", "2 skipped", "3 ok", "7 skipped", "8 ok", "0 ok");
  }

  @Test
  void unscreenedSamplesThatAreConstantOrNotFiniteGetAReason() {
    double[] uv = Noise.eeg(100, 4, 1);
    Arrays.fill(uv, 100, 200, 7);
    uv[250] = Double.POSITIVE_INFINITY;
    List<Quality> seen = new ArrayList<>();

    new SegmentSpectra(100, 100, 100, new Bins(2, 30, 1))
        .push(Rig.block(uv, 0, 400), 0, true, (index, quality, p) -> seen.add(quality));

    assertThat(seen).containsExactly(Quality.OK, Quality.FLAT, Quality.MISSING, Quality.OK);
  }
}
