package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.app.simulated.Signals.read;
import static undertone.app.simulated.Signals.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.app.settings.Scenarios;
import undertone.models.Spectrum;
import undertone.spectra.results.Marker;
import undertone.streams.SampleSource;
import undertone.streams.SourceEvent;
import undertone.streams.simulated.Scenario;
import undertone.streams.simulated.SimulatedRecording;

class SimulatedRecordingTest {
  private static final Scenario FINGERS = Scenarios.load("finger-task").scenario();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set.exponent = 0",
        "set.exponent = 4, level = 100",
        "model = cable",
        "model = synaptic, muscle = 0.1, rhythms.fast { centre = 150, width = 20, added = 0.5 }",
        "level = 30, floor = 0.1, low-pass = 200, rhythms.a { centre = 10, width = 3, height = 9 }"
      })
  void noiseHasTheDeclaredSpectrum(String background) {
    Scenario scenario = scenario("background {" + background + "}");
    double[] uv = read(new SimulatedRecording(scenario, 1, 3000), 0)[0];
    double[] density = Signals.density(uv, 1000, 0, 4096, 2048);
    Spectrum truth = scenario.cycle().get(0).states().get(0).total();
    for (double lowHz = 3; lowHz < 250; lowHz *= 2) {
      assertThat(ratio(density, 1000.0 / 4096, truth, lowHz, 2 * lowHz)).isCloseTo(1, within(0.04));
    }
    assertThat(ratio(density, 1000.0 / 4096, truth, 20, 499)).isCloseTo(1, within(0.005));
  }

  @Test
  void shotNoiseFollowsCampbellsTheoremUpToItsPassBand() {
    Scenario scenario = scenario("background { model = shot-noise, set.rate = 5, gain = 2 }");
    double[] uv = read(new SimulatedRecording(scenario, 1, 200), 0)[0];
    double[] density = Signals.density(uv, 1000, 0, 2048, 1024);
    Spectrum truth = scenario.cycle().get(0).states().get(0).total();
    for (double lowHz = 25; lowHz < 400; lowHz *= 2) {
      assertThat(ratio(density, 1000.0 / 2048, truth, lowHz, 2 * lowHz))
          .isCloseTo(1, within(0.035));
    }
  }

  @Test
  void eachStepOfTheFingerTaskHasItsOwnSpectrum() {
    int channel = 18;
    Scenario scenario = FINGERS.withChannels(channel + 1).withRate(500);
    double[] uv = read(new SimulatedRecording(scenario, 3, 1009), 0)[channel];
    double gain = Math.pow(scenario.electrodeGain(channel), 2);
    for (int step : new int[] {0, 7, 8, 9}) {
      double[] density = Signals.density(uv, 500, (9 + step) * 500 + 25, 450, 5000);
      Spectrum truth = scenario.cycle().get(step).states().get(channel).total();
      assertThat(ratio(density, 500.0 / 450, truth, 15, 30) / gain).isCloseTo(1, within(0.12));
      assertThat(ratio(density, 500.0 / 450, truth, 70, 170) / gain).isCloseTo(1, within(0.05));
    }
    assertThat(scenario.cycle().get(8).states().get(channel).gain()).isEqualTo(5);
  }

  private static double ratio(
      double[] density, double spacingHz, Spectrum truth, double lowHz, double highHz) {
    List<Double> ratios = new ArrayList<>();
    for (int bin = (int) Math.ceil(lowHz / spacingHz); bin * spacingHz < highHz; bin++) {
      ratios.add(density[bin] / truth.power(bin * spacingHz));
    }
    return ratios.stream().mapToDouble(x -> x).average().orElseThrow();
  }

  @Test
  void mainsHasItsAmplitudeAndHarmonic() {
    Scenario scenario = scenario("mains = 50, background { level = 0, mains-amplitude = 10 }");
    double[] uv = read(new SimulatedRecording(scenario, 1, 10), 0)[0];
    assertThat(Arrays.stream(uv).map(x -> x * x).average().orElseThrow())
        .isCloseTo(52, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"finger-task", "bad-electrode", "slow-drift", "dropout"})
  void samplesDependOnlyOnTheSeedAndTheirTime(String name) {
    Scenario scenario = Scenarios.load(name).scenario().withChannels(19).withRate(250);
    double[][] whole = read(new SimulatedRecording(scenario, 7, 60), 0);
    double[][] part = read(new SimulatedRecording(scenario, 7, 50), 27.3);
    for (int channel = 0; channel < whole.length; channel++) {
      assertThat(Arrays.equals(part[channel], 6825, 12500, whole[channel], 6825, 12500)).isTrue();
      assertThat(part[channel][6824]).isNaN();
    }
    assertThat(read(new SimulatedRecording(scenario, 8, 1), 0)[0][0]).isNotEqualTo(whole[0][0]);
  }

  @Test
  void shotNoiseCanBeEnteredAnywhere() {
    Scenario scenario = scenario("background { model = shot-noise, set.rate = 1 }");
    double[] whole = read(new SimulatedRecording(scenario, 7, 20), 0)[0];
    assertThat(read(new SimulatedRecording(scenario, 7, 20), 17)[0][17_000])
        .isCloseTo(whole[17_000], within(1e-6));
  }

  @Test
  void anEndlessRecordingTellsTheMarkersThatAFiniteOneLists() {
    double fromS = 72 * 3600;
    Scenario one = FINGERS.withChannels(1);
    List<Marker> told = new ArrayList<>();
    try (SampleSource source =
        new SimulatedRecording(one, 1, Double.POSITIVE_INFINITY).open(0, fromS)) {
      while (told.size() < 12) {
        if (source.next() instanceof SourceEvent.Marked marked) {
          told.add(marked.marker());
        }
      }
    }
    List<Marker> listed = new SimulatedRecording(one, 1, fromS + 12).markers(0);
    assertThat(listed.size()).isEqualTo(72 * 3600 + 3);
    assertThat(listed.get(0)).isEqualTo(Marker.event(9, 1, "thumb"));
    assertThat(told).isEqualTo(listed.subList(listed.size() - 12, listed.size()));
  }

  @Test
  void aDropoutGoesDownAndComesBackAsANewRun() {
    List<String> story = new ArrayList<>();
    try (SampleSource source =
        new SimulatedRecording(Scenarios.load("dropout").scenario(), 1, 30).open(0, 0)) {
      for (SourceEvent event = source.next();
          event != SourceEvent.Pause.END;
          event = source.next()) {
        if (event instanceof SourceEvent.Status status) {
          story.add(status.status().state().word());
        } else if (event instanceof SourceEvent.RunStart start) {
          story.add("run " + start.timeS());
        }
      }
    }
    assertThat(story).containsExactly("run 0.0", "down", "up", "run 23.0");
  }
}
