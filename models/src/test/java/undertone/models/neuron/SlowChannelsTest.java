package undertone.models.neuron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import undertone.models.ModelCatalog;
import undertone.models.Values;
import undertone.models.signals.SeededRandom;
import undertone.spectra.BadInputException;

class SlowChannelsTest {
  private static SlowChannels neuron(String... assignments) {
    return SlowChannels.of(
        Values.of("", SlowChannels.PARAMETERS, ModelCatalog.assignments(List.of(assignments))),
        new SeededRandom(1));
  }

  private static double firing(SlowChannels neuron, int pulses) {
    int spikes = 0;
    for (int i = 0; i < pulses; i++) {
      spikes += neuron.pulse() ? 1 : 0;
    }
    return (double) spikes / pulses;
  }

  @Test
  void theReducedNeuronAdaptsAsTheFullOneDoes() {
    // With next to no slow noise, the two differ only by the reduction.
    SlowChannels full = neuron("form=full", "channels=1e12");
    SlowChannels reduced = neuron("channels=1e12");
    double last = 1;
    for (int stretch = 0; stretch < 3; stretch++) {
      last = firing(full, 2000);
      assertThat(firing(reduced, 2000)).isCloseTo(last, within(0.02));
      assertThat(reduced.availability()).isCloseTo(full.availability(), within(0.002));
    }
    assertThat(last).isBetween(0.7, 0.9);
  }

  @Test
  void aSettledNeuronStaysAtItsRate() {
    SlowChannels settled = neuron("start=settled", "channels=1e12");
    assertThat(firing(settled, 100_000)).isCloseTo(firing(settled, 100_000), within(0.005));
  }

  @Test
  void onlyTheFullFormTakesAPulseFarFromThreshold() {
    assertThat(firing(neuron("form=full", "current=2"), 20)).isZero();
    assertThatThrownBy(() -> neuron("current=2"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("form=full");
  }
}
