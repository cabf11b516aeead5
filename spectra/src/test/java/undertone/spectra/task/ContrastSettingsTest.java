package undertone.spectra.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.readout.Cortex.STEADY;
import static undertone.spectra.task.ContrastTest.moving;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undertone.spectra.readout.Cortex;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.TaskMap.Effect;

/** What a contrast must, and must not, take from the readout's settings. */
class ContrastSettingsTest {
  private static List<Effect> effects(
      List<Cortex> channels, double readoutS, double perSecond, Method method) {
    return new Session(channels, readoutS, perSecond, method)
        .contrast(Session.spans("move", "rest"), Session.cycle(31, 2, "rest", "move"))
        .channels();
  }

  private static double[] ratios(List<Cortex> channels, Method method) {
    return effects(channels, 0.5, 10, method).stream()
        .mapToDouble(Effect::broadbandRatio)
        .toArray();
  }

  @Test
  void itFollowsTheMethod() {
    List<Cortex> channels =
        List.of(
            new Cortex(1, 62).broadband(moving(1, 2)),
            new Cortex(2, 62).broadband(STEADY).rhythm(85, 4, 5, moving(1, 4)),
            new Cortex(3, 62).broadband(STEADY).rhythm(20, 3, 12, moving(1, 0.05)));

    assertThat(ratios(channels, Method.DECOUPLED))
        .containsExactly(new double[] {2, 1, 1}, within(0.2));
    assertThat(ratios(channels, Method.BAND_POWER))
        .containsExactly(new double[] {2, 2.7, 1}, within(0.3));
    double[] component = ratios(channels, Method.FIRST_COMPONENT);
    assertThat(component[0]).isCloseTo(2, within(0.2));
    assertThat(component[2]).isLessThan(0.6);
  }

  @Test
  void theShiftOfARiseThatFadesDoesNotDependOnTheReadoutsLength() {
    // The two conditions add up to a power law, so no floor can be read into the fading.
    DoubleUnaryOperator rise = hz -> 1 + 1.5 / (1 + Math.pow(hz / 140, 3));
    List<Cortex> channels =
        IntStream.range(0, 6)
            .mapToObj(
                seed ->
                    new Cortex(seed, 62)
                        .add(hz -> Cortex.powerLaw(hz) / (1 + rise.applyAsDouble(hz)), moving(1, 0))
                        .add(
                            hz -> Cortex.powerLaw(hz) / (1 + 1 / rise.applyAsDouble(hz)),
                            moving(0, 1))
                        .rhythm(20, 6, 3, moving(1, 0)))
            .toList();

    for (double readoutS : new double[] {0.1, 0.25, 0.5, 1}) {
      List<Effect> effects = effects(channels, readoutS, 10, Method.DECOUPLED);
      assertThat(effects.stream().mapToDouble(Effect::exponentShift).sum() / effects.size())
          .as("%s s", readoutS)
          .isCloseTo(0.49, within(0.08));
    }
  }

  @Test
  void theShiftsIntervalIsAsWideAsItsScatter() {
    List<Cortex> channels =
        IntStream.range(0, 30)
            .mapToObj(seed -> new Cortex(seed, 62).broadband(moving(1, 2)))
            .toList();

    double meanSquare =
        effects(channels, 0.5, 10, Method.DECOUPLED).stream()
            .mapToDouble(e -> Math.pow(4 * e.exponentShift() / (e.shiftHigh() - e.shiftLow()), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isBetween(0.65, 1.25);
  }

  @Test
  void aFloorTooFaintToBeSureOfDoesNotPassForAShift() {
    // Past its knee, the broadband is five times the floor at the top of the band.
    DoubleUnaryOperator cortex = hz -> Cortex.powerLaw(hz) / (1 + Math.pow(hz / 75, 2));
    List<Cortex> channels =
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    new Cortex(seed, 62)
                        .add(cortex, moving(1, 2))
                        .add(hz -> cortex.applyAsDouble(300), STEADY))
            .toList();

    List<Effect> effects = effects(channels, 0.5, 10, Method.DECOUPLED);
    assertThat(effects.stream().mapToDouble(Effect::exponentShift).sum() / effects.size())
        .isCloseTo(0, within(0.045));
  }

  @Test
  void fasterReadoutsChangeNothing() {
    List<Cortex> channel = List.of(new Cortex(5, 62).broadband(moving(1, 2)));
    Effect usual = effects(channel, 0.5, 10, Method.DECOUPLED).get(0);
    Effect fast = effects(channel, 0.5, 50, Method.DECOUPLED).get(0);

    assertThat(fast.broadbandRatio()).isCloseTo(usual.broadbandRatio(), within(1e-3));
    assertThat(fast.ratioLow()).isCloseTo(usual.ratioLow(), within(1e-3));
    assertThat(fast.averageDb()).hasSameSizeAs(usual.averageDb());
  }
}
