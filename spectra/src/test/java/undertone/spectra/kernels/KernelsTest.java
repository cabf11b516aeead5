package undertone.spectra.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both kinds of kernels against the definitions, at every length around the vectors' own. */
class KernelsTest {
  private static final int LONGEST = 70;

  private final Random random = new Random(1);

  static Stream<Kernels> kinds() {
    return Stream.of(new Kernels(), Kernels.BEST);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void sumsOfAmplitudesFollowWhatComesAndGoes(Kernels kernels) {
    for (int count = 1; count < LONGEST; count++) {
      double[] powers = random.doubles(count, 1, 4).toArray();
      float[] quiet = new float[count];
      kernels.amplitudes(powers, quiet);
      float[] loud = quiet.clone();
      loud[random.nextInt(count)] *= 20;
      double[] sums = new double[count];
      double[] squares = new double[count];

      kernels.accumulate(quiet, 1, sums, squares, 10);
      kernels.accumulate(loud, 1, sums, squares, 10);
      kernels.accumulate(quiet, 1, sums, squares, 10);

      assertThat(kernels.accumulate(quiet, -1, sums, squares, 10)).isTrue();
      assertThat(kernels.accumulate(loud, -1, sums, squares, 10)).isFalse();
      assertThat(squares).containsExactly(powers, within(1e-6));
      assertThat(sums)
          .containsExactly(Arrays.stream(powers).map(Math::sqrt).toArray(), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void addsWeightedRows(Kernels kernels) {
    for (int count = 1; count < LONGEST; count++) {
      int terms = count % 6;
      double[][] rows = new double[terms][];
      Arrays.setAll(rows, unused -> random.doubles(LONGEST).toArray());
      double[] weights = random.doubles(terms, -1, 1).toArray();
      double[] out = new double[LONGEST];
      Arrays.fill(out, 7);

      kernels.sum(rows, weights, terms, out, count);

      for (int i = 0; i < LONGEST; i++) {
        int at = i;
        double sum = IntStream.range(0, terms).mapToDouble(t -> weights[t] * rows[t][at]).sum();
        assertThat(out[i]).isCloseTo(i < count ? sum : 7, within(1e-14));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void multipliesByABandMatrix(Kernels kernels) {
    for (int count = 0; count < 20; count++) {
      int[] firsts = random.ints(count, 0, 30).toArray();
      double[][] rows = new double[count][];
      Arrays.setAll(rows, unused -> random.doubles(random.nextInt(11)).toArray());
      double[] values = random.doubles(39 + BandMatrix.SPARE).toArray();
      double[] out = new double[count];

      new BandMatrix(kernels, firsts, rows).times(values, out);

      for (int r = 0; r < count; r++) {
        double sum = 0;
        for (int i = 0; i < rows[r].length; i++) {
          sum += rows[r][i] * values[firsts[r] + i];
        }
        assertThat(out[r]).isCloseTo(sum, within(1e-14));
      }
    }
  }
}
