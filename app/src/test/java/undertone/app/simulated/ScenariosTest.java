package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import undertone.app.settings.Scenarios;
import undertone.spectra.detrending.MixedDetrending;
import undertone.spectra.results.Fit;
import undertone.spectra.results.LongRangeMeasure;
import undertone.spectra.results.Quality;
import undertone.spectra.results.TaskMap;

/** Each scenario keeps the promise of its description, through the real pipeline. */
class ScenariosTest {
  private static final String ALL = ".*";

  private static Watched watch(String name, double seconds) {
    return Watched.of(Scenarios.load(name), seconds);
  }

  private static double alphaDb(Fit fit) {
    return 10 * Math.log10(MixedDetrending.of(fit, 10, fit.totalAt(10)));
  }

  @Test
  void eachFingerLightsUpItsOwnElectrodesWithinAMinute() {
    Watched fingers = watch("finger-task", 56);
    Map<String, Integer> first =
        Map.of("thumb", 51, "index", 43, "middle", 34, "ring", 26, "little", 18);
    assertThat(fingers.map.contrasts()).hasSize(5);
    for (TaskMap.Contrast contrast : fingers.map.contrasts()) {
      int own = first.get(contrast.a());
      List<TaskMap.Effect> effects = contrast.channels();
      assertThat(IntStream.range(0, 64).filter(i -> effects.get(i).active()).map(i -> i + 1))
          .as(contrast.a())
          .containsExactly(own, own + 1, own + 2, own + 3);
      assertThat(effects.get(own).broadbandRatio()).isBetween(4.0, 6.0);
      double betaDb =
          effects.subList(9, 14).stream()
              .flatMap(effect -> effect.rhythms().stream())
              .filter(rhythm -> rhythm.name().equals("beta"))
              .mapToDouble(TaskMap.RhythmChange::changeDb)
              .average()
              .orElseThrow();
      assertThat(betaDb).isLessThan(-1.5);
    }
    assertThat(fingers.mean(0, 56, "E[1-8]", fit -> fit.exponent)).isCloseTo(2, within(0.05));
    assertThat(fingers.share(0, 56, ALL, Quality.OK)).isGreaterThan(0.97);
  }

  @Test
  void closingTheEyesRaisesAlphaAtTheBack() {
    Watched eyes = watch("eyes-closed", 42);
    assertThat(eyes.mean(20.5, 26.5, "O.", ScenariosTest::alphaDb)).isCloseTo(15, within(2.0));
    assertThat(eyes.mean(35.5, 42, "O.", ScenariosTest::alphaDb)).isLessThan(5);
    assertThat(eyes.mean(20.5, 26.5, "F.*", ScenariosTest::alphaDb)).isLessThan(5);
    assertThat(eyes.mean(20.5, 26.5, ALL, fit -> fit.exponent)).isCloseTo(1.4, within(0.08));
    assertThat(eyes.share(0, 42, ALL, Quality.OK)).isGreaterThan(0.97);
  }

  @Test
  void anaesthesiaSteepensTheExponentAndMovesAlphaForward() {
    Watched patient = watch("anaesthesia", 40);
    assertThat(patient.mean(0, 12, ALL, fit -> fit.exponent)).isCloseTo(1.4, within(0.08));
    assertThat(patient.mean(26, 40, ALL, fit -> fit.exponent)).isCloseTo(2.4, within(0.08));
    assertThat(patient.mean(0, 12, "O.", ScenariosTest::alphaDb)).isCloseTo(9, within(2.0));
    assertThat(patient.mean(26, 40, "O.", ScenariosTest::alphaDb)).isLessThan(1);
    assertThat(patient.mean(26, 40, "F.*", ScenariosTest::alphaDb)).isCloseTo(12, within(1.5));
    assertThat(patient.share(0, 40, ALL, Quality.OK)).isGreaterThan(0.97);
  }

  @Test
  void aClenchedJawMarksTheTemporalChannelsWhileItLasts() {
    Watched jaw = watch("muscle-burst", 44);
    assertThat(jaw.share(20, 26, "[FT][78]", Quality.MUSCLE)).isEqualTo(1);
    assertThat(jaw.share(34, 44, "[FT][78]", Quality.MUSCLE)).isZero();
    assertThat(jaw.share(0, 44, "(?![FT][78]).*", Quality.OK)).isGreaterThan(0.97);
  }

  @Test
  void eachBadElectrodeLosesItsValuesForItsOwnReasonAndRecovers() {
    Watched cap = watch("bad-electrode", 56);
    Map.of("C3", Quality.FLAT, "T8", Quality.CLIPPED, "P4", Quality.TRANSIENT)
        .forEach(
            (channel, reason) -> {
              assertThat(cap.share(20, 42, channel, reason)).as(channel).isEqualTo(1);
              assertThat(cap.mean(51, 56, channel, fit -> fit.exponent))
                  .isCloseTo(1.4, within(0.3));
            });
    assertThat(cap.share(0, 56, "(?!C3|T8|P4).*", Quality.OK)).isGreaterThan(0.97);
  }

  @Test
  void aDropoutIsDownAndNoWindowSpansIt() {
    Watched stream = watch("dropout", 35);
    assertThat(stream.story).containsSubsequence("up", "down", "up").contains("gap 15+8");
    assertThat(stream.during(15.01, 30.99, ALL)).isEmpty();
    assertThat(stream.mean(31, 35, ALL, fit -> fit.exponent)).isCloseTo(1.4, within(0.08));
  }

  @Test
  void slowDriftShowsInTheBroadbandsLongRangeMeasuresButNotTheExponents() {
    Scenarios.Loaded drift =
        Scenarios.source("slow-drift", Map.of("analysis.hop", "4", "rate", "125"));
    Watched hour =
        Watched.of(new Scenarios.Loaded(drift.scenario().withChannels(4), drift.analysis()), 1800);
    assertThat(dfa(hour, "broadband")).isGreaterThan(0.75);
    assertThat(dfa(hour, "exponent")).isCloseTo(0.5, within(0.15));
    assertThat(hour.mean(0, 1800, ALL, fit -> fit.exponent)).isCloseTo(1.4, within(0.05));
  }

  private static double dfa(Watched watched, String series) {
    return watched.measures.stream()
        .filter(measure -> measure.series().equals(series) && measure.measure().equals("dfa"))
        .mapToDouble(LongRangeMeasure::value)
        .average()
        .orElseThrow();
  }
}
