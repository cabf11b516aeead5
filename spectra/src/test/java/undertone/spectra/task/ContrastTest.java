package undertone.spectra.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.readout.Cortex.STEADY;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import undertone.spectra.readout.Cortex;
import undertone.spectra.results.Marker;
import undertone.spectra.results.TaskMap;
import undertone.spectra.results.TaskMap.Contrast;
import undertone.spectra.results.TaskMap.Effect;
import undertone.spectra.results.TaskMap.RhythmChange;

/** Two seconds of rest, two of movement, on channels that each change in one known way. */
class ContrastTest {
  private static final double SECONDS = 122;
  private static final int ACTIVE = 0;
  private static final int BETA_ONLY = 1;
  private static final int GAMMA_ONLY = 2;
  private static final int IDLE = 3;
  private static final int OVER_A_FLOOR = 4;
  private static final int FLATTER = 5;
  private static final int QUIETER = 6;

  private static Session session;
  private static Contrast contrast;

  static DoubleUnaryOperator moving(double atRest, double inMovement) {
    return timeS -> (int) (timeS / 2) % 2 == 1 ? inMovement : atRest;
  }

  private static Cortex channel(int seed, double broadband, double beta, double gamma) {
    return new Cortex(seed, SECONDS)
        .broadband(moving(1, broadband))
        .rhythm(20, 3, 8, moving(1, beta))
        .rhythm(80, 4, 5, moving(1, gamma));
  }

  @BeforeAll
  static void analyse() {
    session =
        new Session(
            List.of(
                channel(1, 1.76, 0.3, 1),
                channel(2, 1, 0.3, 1),
                channel(3, 1, 1, 4),
                channel(4, 1, 1, 1),
                new Cortex(5, SECONDS).broadband(moving(1, 1.76)).floorAt(100),
                new Cortex(6, SECONDS)
                    .broadband(moving(1, 0))
                    .add(hz -> Cortex.powerLaw(hz) * Math.pow(hz / 80, 0.4), moving(0, 1)),
                channel(7, 0.5, 1, 1)));
    contrast =
        session.contrast(Session.spans("move", "rest"), Session.cycle(61, 2, "rest", "move"));
  }

  private static Effect effect(int channel) {
    return contrast.channels().get(channel);
  }

  private static RhythmChange rhythm(int channel, String name) {
    return effect(channel).rhythms().stream()
        .filter(r -> r.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  @Test
  void findsTheBroadbandRatio() {
    assertThat(contrast.trialsA()).isEqualTo(30);
    assertThat(contrast.trialsB()).isEqualTo(31);
    assertThat(contrast.note()).isEmpty();
    for (int channel : List.of(ACTIVE, OVER_A_FLOOR)) {
      Effect effect = effect(channel);
      assertThat(effect.broadbandRatio()).isCloseTo(1.76, within(0.12));
      assertThat(effect.ratioHigh() / effect.ratioLow()).isBetween(1.04, 1.2);
      assertThat(effect.qValue()).isLessThan(1e-6);
      assertThat(effect.active()).isTrue();
    }
  }

  @Test
  void rhythmsAloneAreNotActivity() {
    for (int channel : List.of(BETA_ONLY, GAMMA_ONLY, IDLE)) {
      assertThat(effect(channel).broadbandRatio()).isCloseTo(1, within(0.06));
      assertThat(effect(channel).qValue()).isGreaterThan(0.01);
      assertThat(session.polled)
          .noneMatch(map -> map.contrasts().get(0).channels().get(channel).active());
    }
  }

  @Test
  void aFallIsSignificantButNotActive() {
    assertThat(effect(QUIETER).qValue()).isLessThan(1e-6);
    assertThat(effect(QUIETER).active()).isFalse();
  }

  @Test
  void theExponentShiftsOnlyWhereTheSlopeDoes() {
    assertThat(effect(FLATTER).exponentShift()).isCloseTo(-0.4, within(0.07));
    assertThat(effect(FLATTER).shiftHigh()).isBetween(-0.4, -0.2);
    assertThat(0.0).isBetween(effect(ACTIVE).shiftLow(), effect(ACTIVE).shiftHigh());
    // The floor hides most of the range, and the interval says so.
    assertThat(effect(OVER_A_FLOOR).shiftHigh() - effect(OVER_A_FLOOR).shiftLow())
        .isGreaterThan(0.3);
  }

  @Test
  void rhythmsChangeOverTheBroadband() {
    assertThat(rhythm(BETA_ONLY, "beta").changeDb()).isCloseTo(-3.1, within(0.7));
    assertThat(rhythm(BETA_ONLY, "beta").highDb()).isLessThan(-2);
    assertThat(rhythm(GAMMA_ONLY, "high_gamma").lowDb()).isGreaterThan(2);
    assertThat(rhythm(OVER_A_FLOOR, "gamma").changeDb()).isCloseTo(0, within(0.6));
    assertThat(effect(IDLE).rhythms()).extracting(RhythmChange::name).doesNotContain("delta");
  }

  @Test
  void theEventLockedAverageFollowsTheMovement() {
    List<Double> db = effect(ACTIVE).averageDb();
    List<Double> lagsS = contrast.averageTimesS();

    assertThat(db.get(lagsS.indexOf(-0.5))).isCloseTo(0, within(0.45));
    assertThat(db.get(lagsS.indexOf(1.0))).isCloseTo(2.46, within(0.45));
    assertThat(db.get(lagsS.indexOf(2.5))).isCloseTo(0, within(0.45));
    assertThat(effect(ACTIVE).averageSeDb()).allMatch(se -> se > 0.06 && se < 0.25);
  }

  @Test
  void theMapGrowsTrialByTrial() {
    List<Contrast> looks = session.polled.stream().map(map -> map.contrasts().get(0)).toList();

    assertThat(looks.stream().map(look -> look.trialsA() + look.trialsB()).distinct())
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 60).boxed().toList());
    assertThat(looks)
        .filteredOn(look -> look.trialsA() >= 8)
        .allMatch(look -> look.channels().get(ACTIVE).active());
  }

  @Test
  void eachFingerHasItsOwnContrastAndARareRhythmIsNoActivity() {
    List<Marker> markers =
        Session.cycle(
            60, 1, "thumb", "rest", "index", "rest", "middle", "rest", "ring", "rest", "little",
            "rest");
    DoubleUnaryOperator thumb = timeS -> timeS % 10 < 1 ? 1 : 0;
    Session fingers =
        new Session(
            List.of(
                new Cortex(1, 60).broadband(timeS -> 1 + 1.5 * thumb.applyAsDouble(timeS)),
                new Cortex(2, 60).broadband(timeS -> (int) timeS % 10 == 2 ? 2.5 : 1),
                new Cortex(3, 60).broadband(STEADY).rhythm(80, 3, 4, thumb)));
    TaskMap map =
        fingers.play(fingers.analysis(Session.spans("*", "rest")), markers, Marker::timeS).finish();

    assertThat(map.contrasts())
        .extracting(Contrast::a)
        .containsExactly("index", "little", "middle", "ring", "thumb");
    for (Contrast finger : map.contrasts()) {
      assertThat(finger.channels())
          .extracting(Effect::active)
          .containsExactly(finger.a().equals("thumb"), finger.a().equals("index"), false);
    }
    assertThat(map.contrasts().get(4).channels().get(2).broadbandRatio())
        .isCloseTo(1, within(0.15));
  }
}
