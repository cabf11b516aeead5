package undertone.spectra.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PackedTest {
  @Test
  void whatIsPackedComesBackFromAnotherNodeAtItsPosition() {
    Random random = new Random(1);
    float[] values = new float[101];
    for (int i = 0; i < values.length; i++) {
      values[i] = i == 3 ? Float.NaN : (float) random.nextGaussian();
    }
    Packed sent = new Packed();
    int[] positions = new int[values.length + 1];
    for (int count = 0; count <= values.length; count++) {
      positions[count] = sent.position();
      sent.put(values, count);
      sent.put(-Math.PI * count);
    }
    Packed received = Packed.of(sent.toBytes());
    for (int count = values.length; count >= 0; count--) {
      float[] copy = new float[count];
      assertThat(received.at(positions[count]).get(copy)).isEqualTo(count);
      assertThat(Arrays.equals(copy, Arrays.copyOf(values, count))).isTrue();
      assertThat(received.get()).isEqualTo(-Math.PI * count);
    }
  }
}
