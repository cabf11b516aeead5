package undertone.spectra.welch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.results.Bins;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;

class SegmentOverlapTest {
  @Test
  void halfOverlappingSegmentsCorrelateByASixth() {
    assertThat(new SegmentOverlap(500, 250).effectiveSegments(7))
        .isCloseTo(49 / (7 + 12.0 / 36), within(1e-9));
    assertThat(new SegmentOverlap(500, 700).effectiveSegments(7)).isEqualTo(7);
    assertThat(new SegmentOverlap(500, 700).binFactor(7)).isCloseTo(35.0 / 18, within(1e-9));
  }

  @Test
  void withNothingDroppedBothFormsAgree() {
    SegmentOverlap overlap = new SegmentOverlap(100, 12.5);
    boolean[] all = {true, true, true, true, true};

    assertThat(overlap.effectiveSegments(all))
        .isCloseTo(overlap.effectiveSegments(5), within(1e-12));
    assertThat(overlap.binFactor(all)).isCloseTo(overlap.binFactor(5), within(1e-12));
    assertThat(overlap.effectiveSegments(new boolean[5])).isZero();
  }

  @ParameterizedTest
  @CsvSource({"128,1111111", "32,111111111111111", "64,1110000011011"})
  void predictsTheScatterOfOneBinAndOfAWideBand(int stride, String pattern) {
    int length = 256;
    int trials = 3000;
    Bins bins = new Bins(4, 120, 1);
    boolean[] used = new boolean[pattern.length()];
    for (int i = 0; i < used.length; i++) {
      used[i] = pattern.charAt(i) == '1';
    }
    long count = pattern.chars().filter(c -> c == '1').count();
    Random random = new Random(1);
    SegmentSpectra segments = new SegmentSpectra(2, length, stride, bins);
    double binVariance = 0;
    double bandVariance = 0;
    for (int trial = 0; trial < trials; trial++) {
      double[] uv = new double[length + (used.length - 1) * stride];
      Noise.add(uv, 1, 0, uv.length, t -> random.nextGaussian());
      double[] mean = new double[bins.count()];
      segments.push(
          Rig.block(uv, 0, uv.length),
          0,
          true,
          (index, quality, p) -> Noise.mix(mean, 1, p, t -> used[(int) index] ? 1.0 / count : 0));
      double band = 0;
      for (double value : mean) {
        binVariance += (value - 1) * (value - 1) / mean.length / trials;
        band += (value - 1) / mean.length;
      }
      bandVariance += band * band / trials;
    }

    SegmentOverlap overlap = new SegmentOverlap(length, stride);
    double effective = overlap.effectiveSegments(used);
    assertThat(binVariance).isCloseTo(1 / effective, withinPercentage(1.5));
    assertThat(bandVariance)
        .isCloseTo(overlap.binFactor(used) / effective / bins.count(), withinPercentage(6));
  }
}
