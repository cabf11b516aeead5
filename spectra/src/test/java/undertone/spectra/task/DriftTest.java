package undertone.spectra.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import undertone.spectra.readout.Cortex;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;

/** The first channel only drifts, by 6 dB in all. The second follows blocks of five trials. */
class DriftTest {
  private final Session session =
      new Session(
          List.of(
              new Cortex(1, 120).broadband(timeS -> Math.pow(4, timeS / 120)),
              new Cortex(2, 120).broadband(timeS -> timeS % 10 >= 5 ? 3 : 1)));

  private Contrast contrast(String order) {
    return session.contrast(Session.spans("a", "b"), Session.cycle(120, 1, order.split("", 0)));
  }

  private void neverMarksTheDrift() {
    assertThat(session.polled).noneMatch(map -> map.contrasts().get(0).channels().get(0).active());
  }

  @Test
  void twoLongBlocksGiveARatioButNoTestAndSayWhy() {
    Contrast contrast = contrast("b".repeat(60) + "a".repeat(60));
    Effect drifting = contrast.channels().get(0);

    assertThat(drifting.broadbandRatio()).isCloseTo(2, within(0.2));
    assertThat(List.of(drifting.qValue(), drifting.ratioLow(), drifting.shiftLow()))
        .containsOnly(Double.NaN);
    assertThat(contrast.note()).contains("long blocks", "no test and no mark", "there are 1 and 1");
    neverMarksTheDrift();
  }

  @Test
  void manyBlocksAreTestedAsBlocks() {
    Contrast contrast = contrast("bbbbbaaaaa");

    assertThat(contrast.note()).contains("the 12 and 12 blocks");
    assertThat(contrast.trialsA()).isEqualTo(60);
    assertThat(contrast.channels().get(1).active()).isTrue();
    assertThat(contrast.channels().get(1).broadbandRatio()).isCloseTo(3, within(0.25));
    neverMarksTheDrift();
  }

  @Test
  void aLongBaselineBeforeMixedTrialsIsOneBlock() {
    Contrast contrast = contrast("b".repeat(80) + "ab".repeat(20));

    assertThat(contrast.note()).contains("the 20 and 21 blocks");
    assertThat(contrast.channels().get(0).qValue()).isGreaterThan(0.05);
    neverMarksTheDrift();
  }

  @Test
  void mixedTrialsNeedNoNote() {
    assertThat(contrast("aab").note()).isEmpty();
    assertThat(contrast("abbbbbbbbb").note()).isEmpty();
  }
}
