package undertone.spectra.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import undertone.spectra.results.Model;

class DerivativesTest {
  private static final double STEP = 1e-6;

  // The band starts two bins up, where leakage is strongest.
  private final Known known = Known.over(2, 150, 1);
  private final Band band = known.band();
  private final Observation data = new Observation(band, band.padded);
  private final Whittle whittle = new Whittle(new ScalarKernels(), data);

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void theScoreIsMinusHalfTheCostsGradient(Model shape) {
    Parameters at = start(shape);
    double[] score = whittle.score.clone();
    for (int i = 0; i < whittle.size; i++) {
      int slot = whittle.slots[i];
      double step = STEP * Math.abs(at.values[slot]);
      double slope = (moved(at, slot, step).cost - moved(at, slot, -step).cost) / (2 * step);
      assertThat(-2 * score[i])
          .as("slot %s", slot)
          .isCloseTo(slope, within(1e-4 * Math.abs(slope)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void theInformationIsTheSumOfProductsOfLogDerivatives(Model shape) {
    Parameters at = start(shape);
    double[][] columns = new double[whittle.size][band.count];
    for (int i = 0; i < whittle.size; i++) {
      double step = STEP * Math.abs(at.values[whittle.slots[i]]);
      moved(at, whittle.slots[i], step);
      double[] above = whittle.total.clone();
      moved(at, whittle.slots[i], -step);
      for (int bin = 0; bin < band.count; bin++) {
        columns[i][bin] = data.weight[bin] * Math.log(above[bin] / whittle.total[bin]) / (2 * step);
      }
    }
    // A rhythm's own block also holds its prior, so it is checked through the other rows.
    for (int i = 0; i < whittle.size; i++) {
      for (int j = 0; j <= Math.min(i, whittle.size - 3 * at.rhythms); j++) {
        double sum = 0;
        for (int bin = 0; bin < band.count; bin++) {
          sum += data.information() * columns[i][bin] * columns[j][bin];
        }
        double scale = Math.sqrt(whittle.fisher[i][i] * whittle.fisher[j][j]);
        assertThat(whittle.fisher[i][j]).as("%s, %s", i, j).isCloseTo(sum, within(1e-5 * scale));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void theAmplitudesGradientIsRight(Model shape) {
    Parameters at = start(shape);
    double[] gradient = new double[Parameters.SLOTS];
    double[] unused = new double[Parameters.SLOTS];
    Broadband.logAt(band, at, 17, gradient);
    for (int i = 0; whittle.slots[i] < Parameters.FLOOR; i++) {
      int slot = whittle.slots[i];
      double step = STEP * Math.abs(at.values[slot]);
      double slope =
          (Broadband.logAt(band, moved(at, slot, step), 17, unused)
                  - Broadband.logAt(band, moved(at, slot, -step), 17, unused))
              / (2 * step);
      assertThat(gradient[slot]).isCloseTo(slope, within(1e-6 * Math.abs(slope)));
    }
  }

  private Parameters start(Model shape) {
    data.load(band, known.noisy(Known::scalp, 10, 1));
    data.leaveOut(46, 51);
    data.segments = 10;
    data.binsPerValue = 2;
    Parameters at = new Parameters();
    at.shape = shape;
    at.hasFloor = true;
    boolean synaptic = shape == Model.SYNAPTIC;
    at.values[Parameters.LEVEL] = synaptic ? 4000 : -2;
    at.values[Parameters.SLOPE] = synaptic ? 9000 : shape == Model.KNEE ? 0 : 1.2;
    at.values[Parameters.BEND] = 1.7;
    at.values[Parameters.KNEE] = -2.2;
    at.values[Parameters.FLOOR] = 0.01;
    at.addRhythm(1.5, 10.3, 1.8, false);
    at.addRhythm(0.7, 17.1, 3.1, false);
    at.addRhythm(0.05, 84.3, 5.2, true);
    whittle.evaluate(at);
    whittle.differentiate(at);
    return at;
  }

  private Parameters moved(Parameters at, int slot, double step) {
    Parameters moved = new Parameters();
    moved.copyFrom(at);
    moved.values[slot] += step;
    whittle.evaluate(moved);
    return moved;
  }
}
