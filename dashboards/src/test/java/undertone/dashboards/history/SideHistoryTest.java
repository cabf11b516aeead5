package undertone.dashboards.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undertone.dashboards.Made;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription;
import undertone.spectra.results.WindowEstimate;

class SideHistoryTest {
  private static final String[] LABELS = {"F3", "F4", "C3", "C4", "O1", "O2", "Cz"};
  private final StreamDescription stream = Made.stream("s", LABELS);
  private final StreamHistory history = new StreamHistory(stream, Double.NaN);

  private static double at(Panorama.Line line, int side, double timeS) {
    return line.sides()[side][(int) ((timeS - line.fromS()) / line.stepS())];
  }

  private static double at(Panorama.Heatmap map, int side, double hz, double timeS) {
    int row = (int) Arrays.stream(map.edgesHz()).filter(edge -> edge < hz).count() - 1;
    int level =
        Byte.toUnsignedInt(
            map.sides()[side][row * map.columns() + (int) ((timeS - map.fromS()) / map.stepS())]);
    return level == 0 ? Double.NaN : map.lowest() + (level - 1) * map.level();
  }

  /** The left has three times the power, and is suppressed from the given time on. */
  private void addBedside(int seconds, double suppressedFromS) {
    Frame<BedsideEstimate> frame =
        new Frame<>(Stream.generate(BedsideEstimate::new).limit(LABELS.length).toList());
    for (frame.timeS = 4; frame.timeS <= seconds; frame.timeS++) {
      for (int channel = 0; channel < LABELS.length; channel++) {
        BedsideEstimate estimate = frame.channels.get(channel);
        boolean left = channel % 2 == 0;
        boolean suppressed = left && frame.timeS >= suppressedFromS;
        estimate.quality = suppressed ? Quality.SUPPRESSION : Quality.OK;
        estimate.set(BedsideMeasure.SUPPRESSION_RATIO, suppressed ? 0.75 : 0);
        estimate.hasSpectrum = true;
        Arrays.fill(estimate.spectrumUv2PerHz, left ? 30 : 10);
      }
      history.addBedside(frame);
    }
  }

  @Test
  void sidesHoldOnlyChannelsThatMirrorEachOtherAndMustHoldMostOfThem() {
    assertThat(Side.of(stream))
        .containsExactly(new Side("left", List.of(0, 2, 4)), new Side("right", List.of(1, 3, 5)));
    assertThat(Side.of(Made.stream("s", "C3"))).containsExactly(new Side("all", List.of(0)));
    assertThat(Side.of(Made.stream("s", "C3", "C4", "G1", "G2", "G3"))).hasSize(1);
  }

  @Test
  void oneWildChannelDoesNotMoveItsSideAndARhythmStandsAloneAtItsMiddleTime() {
    Frame<WindowEstimate> frame = Frame.ofWindows(stream);
    for (frame.timeS = stream.windowS(); frame.timeS < 60; frame.timeS += stream.hopS()) {
      for (int channel = 0; channel < LABELS.length; channel++) {
        WindowEstimate window = frame.channels.get(channel);
        window.quality = Quality.OK;
        window.fit.exponent = channel == 0 ? 9 : 1 + channel % 2;
        window.fit.amplitudeLog10 = channel;
        window.fit.amplitudeAtHz = 10;
        window.fit.mainsHz = 16.7;
        window.fit.lowHz = 2;
        window.fit.highHz = 40;
        window.hasSpectrum = true;
        for (int bin = 0; bin < Made.BINS.count(); bin++) {
          double hz = Made.BINS.frequencyHz(bin);
          boolean rhythm = hz == 10 && channel % 2 == 1 && frame.timeS >= 30;
          window.spectrumUv2PerHz[bin] = (float) (window.fit.broadbandAt(hz) * (rhythm ? 10 : 1));
        }
      }
      history.addWindows(frame);
    }
    Panorama panorama = history.panorama(0, 60, 500);
    assertThat(at(panorama.lines().get("exponent"), 0, 20)).isEqualTo(1);
    assertThat(at(panorama.lines().get("exponent"), 1, 20)).isEqualTo(2);
    Panorama.Heatmap rhythms = panorama.heatmaps().get("rhythms");
    double onsetS = 30 - stream.windowS() / 2;
    assertThat(at(rhythms, 1, 10, onsetS + 0.1)).isCloseTo(10, within(0.05));
    assertThat(
            List.of(
                at(rhythms, 1, 10, onsetS - 0.1), at(rhythms, 1, 3, 40), at(rhythms, 0, 10, 40)))
        .allSatisfy(db -> assertThat(db).isCloseTo(0, within(0.05)));
    assertThat(at(rhythms, 1, 10, 1)).isNaN();
    assertThat(at(rhythms, 1, 33.4, 40)).as("mains is no rhythm").isNaN();
  }

  @Test
  void powerAsymmetryAndSuppressionAreToldBySideAfterDays() {
    int seconds = 30 * 3600;
    addBedside(seconds, 2 * 3600);
    Panorama panorama = history.panorama(0, seconds, 800);
    Map<String, Panorama.Heatmap> maps = panorama.heatmaps();
    assertThat(at(maps.get("power"), 0, 5, 1000)).isCloseTo(14.77, within(0.05));
    assertThat(at(maps.get("power"), 1, 5, 1000)).isCloseTo(10, within(0.05));
    assertThat(at(maps.get("asymmetry"), 0, 5, 1000)).isCloseTo(0.5, within(0.01));
    Panorama.Line ratio = panorama.lines().get("suppression_ratio");
    assertThat(List.of(at(ratio, 0, 7000), at(ratio, 0, 7300), at(ratio, 1, 7300)))
        .containsExactly(0.0, 0.75, 0.0);
    assertThat(at(panorama.lines().get("suppression"), 0, 7300)).isEqualTo(1);
    assertThat(
            history
                .panorama(seconds - 300, seconds, 800)
                .lines()
                .get("suppression_ratio")
                .sides()[0])
        .hasSize(600)
        .containsOnly(0.75f);
  }
}
