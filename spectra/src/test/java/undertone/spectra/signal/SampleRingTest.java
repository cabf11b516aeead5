package undertone.spectra.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SampleRingTest {
  @Test
  void holdsTheLatestSamplesEachAtThePlaceOfItsNumber() {
    double[] numbers = IntStream.range(0, 40).asDoubleStream().toArray();
    for (int end = 10; end <= numbers.length; end++) {
      SampleRing ring = new SampleRing(7);
      ring.resumeAt(3);
      ring.add(numbers, 3, 2);
      ring.add(numbers, 5, end - 5);
      double[] inOrder = new double[7];
      ring.copyInOrder(inOrder);

      assertThat(inOrder).isEqualTo(Arrays.copyOfRange(numbers, end - 7, end));
      assertThat(ring.uv[(end - 1) % 7]).isEqualTo(end - 1);
      for (int from = 0; from < 7; from++) {
        assertThat(ring.get(from)).isEqualTo(inOrder[from]);
        for (int to = from; to <= 7; to++) {
          assertThat(ring.energy(from, to))
              .isEqualTo(Arrays.stream(inOrder, from, to).map(x -> x * x).sum());
        }
      }
    }
  }
}
