package undertone.spectra.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.task.Session.cycle;
import static undertone.spectra.task.Session.epochs;
import static undertone.spectra.task.Session.spans;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import undertone.spectra.BadInputException;
import undertone.spectra.readout.Cortex;
import undertone.spectra.results.Marker;
import undertone.spectra.results.Quality;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;

/** From markers to trials, on a channel whose power doubles from 2 to 4 s of every 4. */
class TrialsTest {
  private static final TaskSettings MOVE_REST = spans("move", "rest");
  private static final List<Marker> MARKERS = cycle(50, 2, "rest", "move");

  private static final Session session = new Session(List.of(signal(1)));

  private static Cortex signal(int seed) {
    return new Cortex(seed, 100).broadband(ContrastTest.moving(1, 2));
  }

  private static double ratio(Contrast contrast) {
    return contrast.channels().get(0).broadbandRatio();
  }

  @Test
  void whenMarkersArriveChangesNothing() {
    List<Marker> markers = new ArrayList<>(MARKERS);
    // One span that outlasts the history, and one that another label cuts short.
    markers.removeIf(marker -> marker.timeS() > 20 && marker.timeS() < 70);
    markers.add(Marker.event(11.3, 0, "cough"));
    SplittableRandom random = new SplittableRandom(1);
    var lateS = markers.stream().collect(Collectors.toMap(m -> m, m -> random.nextDouble(29.9)));

    for (TaskSettings settings : List.of(MOVE_REST, epochs("move", "@before", 0.2, 1.8))) {
      TaskMap onTime = session.play(session.analysis(settings), markers, Marker::timeS).finish();
      assertThat(onTime.contrasts().get(0).trialsA()).isEqualTo(13);
      assertThat(session.play(session.analysis(settings), markers, m -> 0).finish())
          .isEqualTo(onTime);
      assertThat(session.play(session.analysis(settings), markers, m -> m.timeS() + 29.9).finish())
          .isEqualTo(onTime);
      assertThat(
              session
                  .play(session.analysis(settings), markers, m -> m.timeS() + lateS.get(m))
                  .finish())
          .isEqualTo(onTime);
    }
  }

  @Test
  void aMillisecondOfJitterChangesNothing() {
    List<Marker> jittered =
        MARKERS.stream()
            .map(m -> Marker.event(m.timeS() + 1e-3 * Math.sin(m.timeS()), 0, m.label()))
            .toList();

    assertThat(session.contrast(MOVE_REST, jittered))
        .isEqualTo(session.contrast(MOVE_REST, MARKERS));
  }

  @Test
  void markersPastTheLimitAreLeftOutWithOneWarning() {
    TaskAnalysis analysis = session.play(session.analysis(MOVE_REST), MARKERS, marker -> 1e9);

    assertThat(analysis.finish().contrasts().get(0).trialsA()).isEqualTo(8);
    assertThat(analysis.drainWarnings()).singleElement().asString().contains("more than 30 s");
    assertThat(analysis.drainWarnings()).isEmpty();
  }

  @Test
  void allOfASpanLongerThanTheHistoryCounts() {
    Session blocks =
        new Session(List.of(new Cortex(2, 200).broadband(t -> t > 100 && t < 125 ? 5 : 1)));

    assertThat(ratio(blocks.contrast(MOVE_REST, cycle(2, 100, "rest", "move"))))
        .isCloseTo(2, within(0.1));
    List<Marker> timed = List.of(Marker.event(0, 100, "rest"), Marker.event(100, 50, "move"));
    assertThat(ratio(blocks.contrast(MOVE_REST, timed))).isCloseTo(3, within(0.15));
  }

  @Test
  void anEpochIsTakenAroundBothMarkers() {
    assertThat(ratio(session.contrast(epochs("move", "rest", 0.5, 1.5), MARKERS)))
        .isCloseTo(2, within(0.15));
    assertThat(ratio(session.contrast(epochs("move", "rest", -1.5, 0), MARKERS)))
        .isCloseTo(0.5, within(0.04));
    assertThat(ratio(session.contrast(epochs("move", "@before", 0.5, 2), MARKERS)))
        .isCloseTo(2, within(0.15));
  }

  @Test
  void aGapEndsASpanWhoseNextMarkerMayHaveBeenLost() {
    List<Marker> markers = MARKERS.stream().filter(m -> m.timeS() < 9 || m.timeS() > 17).toList();
    TaskAnalysis analysis = session.analysis(MOVE_REST);
    session.play(analysis, markers.subList(0, 5), Marker::timeS, endS -> endS <= 9);
    analysis.gap(9, 5);
    session.play(analysis, List.of(), Marker::timeS, endS -> endS >= 14.5 && endS < 17);
    analysis.marker(markers.get(5));
    Contrast contrast = analysis.finish().contrasts().get(0);

    assertThat(contrast.trialsB()).isEqualTo(3);
    assertThat(ratio(contrast)).isCloseTo(2, within(0.2));
  }

  @Test
  void aChannelSitsOutItsSpoiledTrialsAndLeavesTheOthersAlone() {
    Session spoiled =
        new Session(
            List.of(
                signal(1),
                signal(2).spoil(2.9, 3, Quality.TRANSIENT).spoil(5, 12, Quality.CLIPPED),
                signal(3).spoil(0, 100, Quality.FLAT)));
    List<Effect> effects = spoiled.contrast(MOVE_REST, MARKERS).channels();

    assertThat(effects.get(0).broadbandRatio())
        .isEqualTo(ratio(session.contrast(MOVE_REST, MARKERS)));
    assertThat(effects.get(1).broadbandRatio()).isCloseTo(2, within(0.12));
    assertThat(effects.get(2).broadbandRatio()).isNaN();
    assertThat(effects.get(2).qValue()).isNaN();
  }

  @Test
  void tooFewTrialsGiveTheRatioAndSayThatItCannotBeTested() {
    Contrast contrast =
        session.contrast(
            MOVE_REST, List.of(Marker.event(0, 2, "rest"), Marker.event(2, 2, "move")));
    Effect effect = contrast.channels().get(0);

    assertThat(effect.broadbandRatio()).isCloseTo(2, within(0.5));
    assertThat(List.of(effect.ratioLow(), effect.ratioHigh(), effect.qValue()))
        .allMatch(x -> x.isNaN());
    assertThat(effect.active()).isFalse();
    assertThat(contrast.note()).contains("cannot be tested");
  }

  @Test
  void aSpanShorterThanTheReadoutCountsDownToHalfOfIt() {
    List<Marker> markers =
        new ArrayList<>(
            MARKERS.stream().map(m -> Marker.event(m.timeS() + 1, 0.3, m.label())).toList());
    markers.add(Marker.event(2.2, 0.1, "move"));
    Contrast contrast = session.contrast(MOVE_REST, markers);

    assertThat(contrast.trialsA()).isEqualTo(25);
    assertThat(ratio(contrast)).isCloseTo(2, within(0.2));
    assertThat(contrast.note()).contains("left out 1 span shorter than 0.25 s");
  }

  @Test
  void anUnknownMarkerGetsAListOfThosePresent() {
    TaskAnalysis analysis =
        session.play(session.analysis(spans("grip", "rest")), MARKERS, Marker::timeS);

    assertThat(analysis.labelsSeen()).containsExactly("move", "rest");
    assertThat(analysis.unknownMarker())
        .isEqualTo("no marker is named \"grip\": those present are \"move\", \"rest\"")
        .isEqualTo(analysis.finish().contrasts().get(0).note());
  }

  @Test
  void echoesNotesAndSpacingMakeNoDifference() {
    List<Marker> noisy = new ArrayList<>(cycle(50, 2, "S  1", "S  2 "));
    noisy.addAll(cycle(50, 2, "S 1", "S 2"));
    noisy.add(new Marker(3, 0, "S 1", Marker.Kind.NOTE));

    assertThat(session.contrast(spans("S 2", "S  1"), noisy).channels())
        .isEqualTo(session.contrast(MOVE_REST, MARKERS).channels());
  }

  @Test
  void aJumpVoidsTheTrials() {
    TaskAnalysis analysis = session.play(session.analysis(MOVE_REST), MARKERS, Marker::timeS);
    TaskMap once = analysis.finish();
    analysis.jumped(0);

    assertThat(analysis.poll().contrasts().get(0).trialsA()).isZero();
    assertThat(session.play(analysis, MARKERS, Marker::timeS).finish()).isEqualTo(once);
  }

  @Test
  void everyLabelIsBounded() {
    List<Marker> markers =
        MARKERS.stream()
            .map(m -> m.label().equals("rest") ? m : Marker.event(m.timeS(), 0, "at " + m.timeS()))
            .toList();
    TaskAnalysis analysis =
        session.play(session.analysis(spans("*", "rest")), markers, Marker::timeS);

    assertThat(analysis.finish().contrasts()).hasSize(16);
    assertThat(analysis.drainWarnings()).singleElement().asString().contains("first 16 labels");
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThatThrownBy(() -> spans("move", " move")).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> spans("rest", "*")).hasMessageContaining("write *:rest");
    assertThatThrownBy(() -> spans("move", "@before")).hasMessageContaining("--epoch");
    assertThatThrownBy(() -> epochs("move", "rest", 1, 0)).hasMessageContaining("forwards");
    assertThatThrownBy(() -> session.analysis(epochs("move", "rest", 0, 0.1)))
        .hasMessageContaining("lengthen --epoch to 0.25");
  }
}
