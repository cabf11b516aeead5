package undertone.spectra.bedside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainWatchTest {
  @ParameterizedTest
  @CsvSource({"100, 0", "100, 1", "102.4, 0", "102.4, 1"})
  void puttingLooksOffTellsWhatLookingEverySecondWould(double rateHz, int turn) {
    Random random = new Random(1);
    TrainFinder finder = new TrainFinder(rateHz, Double.NaN);
    TrainWatch watch = new TrainWatch(rateHz, turn);
    float[] latest = new float[TrainFinder.length(rateHz)];
    boolean spiking = false;
    double toldHz = Double.NaN;
    int against = 0;
    int onsets = 0;
    for (int second = 0; second < 1000; second++) {
      spiking ^= random.nextInt(6) == 0;
      int first = (int) (second * rateHz);
      double[] uv = new double[(int) ((second + 1) * rateHz) - first];
      for (int i = 0; i < uv.length; i++) {
        uv[i] = 5 * random.nextGaussian() + (spiking && (first + i) % 33 < 3 ? 100 : 0);
      }
      watch.add(uv, uv.length);
      watch.copyLatest(latest);
      assertThat(latest[latest.length - 1]).isEqualTo((float) uv[uv.length - 1]);

      double foundHz = finder.trainHz(latest);
      boolean told = !Double.isNaN(toldHz);
      against = Double.isNaN(foundHz) == told ? against + 1 : 0;
      if (against == 0 || against == (told ? 3 : 2)) {
        onsets += !told && against > 0 ? 1 : 0;
        toldHz = foundHz;
        against = 0;
      }
      assertThat(Double.valueOf(watch.look(finder, latest))).isEqualTo(Double.valueOf(toldHz));
    }
    assertThat(onsets).isGreaterThan(20);
  }
}
