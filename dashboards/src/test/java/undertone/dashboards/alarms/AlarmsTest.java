package undertone.dashboards.alarms;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import undertone.dashboards.Made;
import undertone.dashboards.alarms.AlarmSettings.Rule;
import undertone.spectra.results.BedsideEstimate;
import undertone.spectra.results.BedsideMeasure;
import undertone.spectra.results.Frame;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamStatus;
import undertone.spectra.results.WindowEstimate;

class AlarmsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final Rule STEEP =
      new Rule("steep", AlarmValue.EXPONENT, 3, NaN, NaN, 10, 0, 5, 0.2, NEVER, List.of());
  private static final Rule MOVED =
      new Rule("moved", AlarmValue.EXPONENT, NaN, NaN, 0.5, 10, 0, 5, 0.1, NEVER, List.of());
  private static final StreamStatus DOWN = new StreamStatus(StreamStatus.State.DOWN, "No samples.");

  private final AtomicLong nanos = new AtomicLong();
  private final List<String> log = new ArrayList<>();
  private Alarms alarms;
  private StreamAlarms stream;
  private int channels;
  private double timeS;

  @Test
  void aLimitMustBePassedForTheWholeTimeAndLeftByTheHysteresis() {
    watch(STEEP, "A");
    exponent(3.1, 4);
    exponent(2.7, 1);
    exponent(3.1, 4);
    exponent(2.9, 60);
    assertThat(rules()).isEmpty();
    exponent(3.1, 1);
    assertThat(alarms.active().get(0).message()).isEqualTo("Exponent above 3 on A. A is at 3.10.");
    exponent(2.85, 60);
    assertThat(rules()).containsExactly("steep");
    exponent(2.75, 1);
    assertThat(rules()).isEmpty();
    assertThat(alarms.recent())
        .extracting(Alarm.Event::change)
        .containsExactly(Alarm.Change.CLEARED, Alarm.Change.RAISED);
  }

  @Test
  void changeIsFromEachChannelsOwnBaselineEitherWay() {
    watch(MOVED, "A", "B", "C");
    feed(10, (c, e) -> e.fit.exponent = 1 + c);
    feed(5, (c, e) -> e.fit.exponent = 2);
    assertThat(alarms.active())
        .singleElement()
        .extracting(Alarm::channels)
        .isEqualTo(List.of("A", "C"));
  }

  @Test
  void anAlarmThatClearsUnseenIsListedOnceUntilItIsAcknowledged() {
    watch(STEEP, "A");
    for (int flicker = 0; flicker < 3; flicker++) {
      exponent(4, 5);
      exponent(2, 1);
    }
    assertThat(alarms.active()).isEmpty();
    assertThat(alarms.listed()).singleElement().matches(a -> a.clearedAt() != null);
    assertThat(alarms.acknowledge(alarms.listed().get(0).id())).isTrue();
    assertThat(alarms.listed()).isEmpty();
    exponent(4, 5);
    alarms.acknowledge(alarms.listed().get(0).id());
    exponent(2, 1);
    assertThat(alarms.listed()).isEmpty();
  }

  @Test
  void baselinesAlarmsAndAcknowledgementsFollowTheirLabels() {
    watch(MOVED, "A", "B", "C");
    feed(10, (c, e) -> e.fit.exponent = 1 + c);
    feed(5, (c, e) -> e.fit.exponent = c == 1 ? 3 : 1 + c);
    Alarm before = alarms.active().get(0);
    alarms.acknowledge(before.id());
    carryTo("B", "A");
    assertThat(alarms.active())
        .singleElement()
        .matches(a -> a.id() == before.id() && a.acknowledged() && a.timeS() == 15)
        .matches(a -> a.channels().equals(List.of("B")) && a.message().contains("Not confirmed"));
    feed(30, (c, e) -> e.fit.exponent = c == 0 ? 3 : 1);
    assertThat(alarms.active().get(0).message()).endsWith("B is at 3.00, from 2.00.");
    carryTo("C");
    assertThat(alarms.recent().get(0).change()).isEqualTo(Alarm.Change.WITHDRAWN);
    exponent(1, 5);
    assertThat(alarms.active().get(0).message()).endsWith("C is at 1.00, from 3.00.");
  }

  @Test
  void onlyAnAcknowledgedChangeBecomesTheBaselineAndThenTheChangeBackIsAnAlarm() {
    watch(
        new Rule("moved", AlarmValue.EXPONENT, NaN, NaN, 0.5, 10, 0, 5, 0.1, 20, List.of()),
        "A",
        "B");
    exponent(1, 10);
    exponent(2, 600);
    alarms.acknowledge(alarms.active().get(0).id());
    // B has no good signal, and keeps the acknowledged alarm standing.
    feed(19, (c, e) -> onlyFirst(c, e, 2));
    assertThat(alarms.active()).anyMatch(a -> a.rule().equals("moved") && a.channels().size() == 2);
    feed(1, (c, e) -> onlyFirst(c, e, 2));
    assertThat(alarms.active())
        .anyMatch(a -> a.acknowledged() && a.channels().equals(List.of("B")));
    feed(5, (c, e) -> onlyFirst(c, e, 1));
    assertThat(alarms.active().get(0).acknowledged()).isFalse();
    assertThat(alarms.recent().get(0).alarm().message()).endsWith("A is at 1.00, from 2.00.");
  }

  private static void onlyFirst(int channel, WindowEstimate estimate, double exponent) {
    estimate.fit.exponent = exponent;
    estimate.quality = channel == 0 ? Quality.OK : Quality.MUSCLE;
  }

  @Test
  void anAlarmWhoseChannelsHaveGoneIsListedAsWithdrawn() {
    watch(STEEP, "A", "B");
    feed(5, (c, e) -> e.fit.exponent = c == 0 ? 4 : 2);
    carryTo("B");
    assertThat(alarms.active()).isEmpty();
    assertThat(alarms.listed().get(0).message()).contains("on A", "can no longer be judged");
  }

  @Test
  void oneNoisyWindowAfterARestartDoesNotClearAnAlarm() {
    watch(
        new Rule("steep", AlarmValue.EXPONENT, 3, NaN, NaN, 10, 10, 5, 0.1, NEVER, List.of()), "A");
    exponent(3.5, 5);
    carryTo("A");
    exponent(2.5, 1);
    exponent(3.5, 30);
    assertThat(alarms.recent()).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(value = BedsideMeasure.class, names = "RHYTHMIC_HZ", mode = EnumSource.Mode.EXCLUDE)
  void aBedsideMeasureIsJudgedEvenWhereNoFitCanBeMade(BedsideMeasure measure) {
    watch(
        new Rule(
            "high",
            AlarmValue.valueOf(measure.name()),
            0.5,
            NaN,
            NaN,
            10,
            0,
            5,
            0.1,
            NEVER,
            List.of()),
        "A",
        "B");
    Frame<BedsideEstimate> frame =
        new Frame<>(List.of(new BedsideEstimate(), new BedsideEstimate()));
    frame.channels.get(1).quality = Quality.SUPPRESSION;
    frame.channels.get(1).set(measure, 0.8);
    for (int second = 0; second < 5; second++) {
      assertThat(rules()).isEmpty();
      feed(1, (c, e) -> e.withhold(Quality.TRANSIENT));
      stream.bedside(frame);
    }
    assertThat(alarms.active().get(0).message()).contains(measure.title(), "B is at 0.80");
  }

  @ParameterizedTest
  @EnumSource(
      value = Quality.class,
      names = {"SUPPRESSION", "RHYTHMIC"})
  void aPatternOfTheBrainIsGoodSignal(Quality pattern) {
    watch(STEEP, "A");
    feed(
        60,
        (c, e) -> {
          e.quality = pattern;
          e.fit.exponent = 4;
        });
    assertThat(rules()).containsExactly("steep");
  }

  @Test
  void aFaultSetFromOutsideIsAnAlarmLikeAnyOther() {
    watch(STEEP, "A");
    alarms.fault("", AlarmSettings.DISK_LOW, "Nearly full.");
    assertThat(after(0)).containsExactly("disk-low");
    assertThat(log).containsExactly("Alarm raised: disk-low (technical). Nearly full.");
    carryTo("A");
    alarms.fault("", AlarmSettings.DISK_LOW, "");
    assertThat(alarms.recent("s"))
        .extracting(Alarm.Event::change)
        .containsExactly(Alarm.Change.CLEARED, Alarm.Change.RAISED);
  }

  @Test
  void recalibratingOrSeekingMeasuresTheBaselineAnew() {
    watch(MOVED, "A");
    for (Runnable anew : List.<Runnable>of(this::recalibrate, () -> stream.jumped(0))) {
      exponent(1, 10);
      exponent(2, 5);
      assertThat(rules()).containsExactly("moved");
      anew.run();
      exponent(2, 60);
      assertThat(rules()).isEmpty();
      anew.run();
    }
  }

  @Test
  void theAverageSeesThroughNoiseThatKeepsCrossingBack() {
    watch(
        new Rule("steep", AlarmValue.EXPONENT, 3, NaN, NaN, 10, 10, 20, 0.1, NEVER, List.of()),
        "A");
    feed(30, (c, e) -> e.fit.exponent = timeS % 2 == 0 ? 2.6 : 4);
    assertThat(rules()).containsExactly("steep");
  }

  @ParameterizedTest
  @EnumSource(
      value = Quality.class,
      names = {"OK", "SUPPRESSION", "RHYTHMIC", "EXCLUDED", "CALIBRATING"},
      mode = EnumSource.Mode.EXCLUDE)
  void badSignalRaisesOnlyATechnicalAlarmWhateverItsNumbers(Quality quality) {
    watch(STEEP, "A");
    feed(
        60,
        (c, e) -> {
          e.quality = quality;
          e.fit.exponent = 9;
        });
    assertThat(alarms.active())
        .singleElement()
        .extracting(Alarm::kind)
        .isEqualTo(Alarm.Kind.TECHNICAL);
    exponent(2, 41);
    assertThat(rules()).isEmpty();
  }

  @Test
  void badSignalDoesNotEndAnAlarmButExcludingTheChannelDoes() {
    watch(STEEP, "A");
    exponent(4, 5);
    feed(30, (c, e) -> e.withhold(Quality.FLAT));
    assertThat(rules()).containsExactly("steep", "poor-quality");
    assertThat(alarms.active().get(0).message()).contains("Not confirmed").doesNotContain("4.00");
    feed(1, (c, e) -> e.withhold(Quality.EXCLUDED));
    assertThat(rules()).isEmpty();
  }

  @Test
  void aContactThatComesAndGoesIsPoorQuality() {
    watch(STEEP, "A");
    feed(40, (c, e) -> e.quality = timeS % 3 == 0 ? Quality.OK : Quality.TRANSIENT);
    assertThat(alarms.active())
        .singleElement()
        .extracting(Alarm::message)
        .isEqualTo("Poor quality on A (transient).");
  }

  @Test
  void gapsThatLeaveNoWindowArePoorQualityButOneOutageIsNot() {
    watch(STEEP, "A");
    exponent(2, 100);
    stream.gap(100, 300);
    assertThat(rules()).isEmpty();
    stream.gap(403, 0);
    stream.gap(406.1, 0);
    assertThat(alarms.active())
        .singleElement()
        .extracting(Alarm::message)
        .isEqualTo("Poor quality on A (missing).");
  }

  @Test
  void timeBeforeALongGapDoesNotCount() {
    watch(STEEP, "A");
    exponent(4, 4);
    stream.gap(timeS, 60);
    exponent(4, 4);
    assertThat(rules()).isEmpty();
  }

  @Test
  void anAcknowledgementHoldsUntilAFurtherChannelJoins() {
    watch(STEEP, "A", "B");
    feed(5, (c, e) -> e.fit.exponent = c == 0 ? 4 : 2);
    long id = alarms.active().get(0).id();
    assertThat(alarms.acknowledge(id + 1)).isFalse();
    assertThat(alarms.acknowledge(id)).isTrue();
    exponent(4, 4);
    assertThat(alarms.active().get(0).acknowledged()).isTrue();
    exponent(4, 1);
    assertThat(alarms.active()).singleElement().matches(a -> a.id() == id && !a.acknowledged());
    alarms.acknowledge(id);
    exponent(2, 1);
    assertThat(alarms.acknowledge(id)).isFalse();
  }

  @Test
  void chosenChannelsAreWatchedAndAMissingOneIsAnAlarm() {
    watch(
        new Rule(
            "quiet", AlarmValue.ALPHA, NaN, 3, NaN, 10, 0, 5, 1, NEVER, List.of("o1", "O2", "Oz")),
        "Cz..",
        "O1..",
        "O2..");
    feed(5, (c, e) -> Made.addRhythm(e, c == 2 ? 10 : 20, 8, 1));
    assertThat(rules()).containsExactly("quiet", "unknown-channel");
    assertThat(alarms.active().get(0).channels()).containsExactly("O1..");
    assertThat(alarms.active().get(1).message()).contains("Oz");
  }

  @Test
  void theBroadbandIsJudgedOnlyWhileItsWindowIsGood() {
    watch(new Rule("loud", AlarmValue.BROADBAND, 6, NaN, NaN, 10, 0, 2, 1, NEVER, List.of()), "A");
    for (Quality quality : List.of(Quality.MUSCLE, Quality.OK)) {
      feed(1, (c, e) -> e.quality = quality);
      for (int i = 0; i < 20; i++) {
        assertThat(rules()).isEmpty();
        stream.readouts(Made.readouts(timeS, 1, Quality.OK, 9));
      }
    }
    assertThat(rules()).containsExactly("loud");
  }

  @Test
  void aLostOrSilentStreamIsAnAlarmOnTheClockButAPausedOneIsNot() {
    watch(STEEP, "A");
    stream.status(DOWN);
    assertThat(after(1.9)).isEmpty();
    assertThat(after(0.2)).containsExactly("signal-lost");
    stream.status(new StreamStatus(StreamStatus.State.PAUSED, ""));
    assertThat(after(600)).isEmpty();
    stream.status(StreamStatus.UP);
    assertThat(after(7)).containsExactly("signal-lost");
    exponent(2, 1);
    assertThat(after(0)).isEmpty();
  }

  @Test
  void aRecorderFaultIsImmediateAndADepartedStreamHasNoAlarms() {
    watch(STEEP, "A");
    stream.recorderFault("the disk is full");
    assertThat(rules()).containsExactly("recorder-fault");
    stream.recorderFault("");
    assertThat(rules()).isEmpty();
    stream.recorderFault("the disk is full");
    stream.close();
    assertThat(alarms.standings()).isEmpty();
  }

  @Test
  void theLogIsBoundedAndHoldsNoControlCharacters() {
    String[] labels = Made.numbered(256);
    labels[0] = "A\nforged\u001b[2J";
    watch(STEEP, labels);
    feed(300, (c, e) -> e.fit.exponent = timeS > c ? 4 : 2);
    assertThat(alarms.active()).singleElement().matches(a -> a.channels().size() == 256);
    assertThat(alarms.recent()).hasSize(2);
    after(0);
    assertThat(log)
        .hasSize(AlarmLines.LINES_A_MINUTE)
        .allMatch(line -> line.contains("A?forged?[2J"));
    nanos.addAndGet(60_000_000_000L);
    exponent(4, 1);
    after(0);
    assertThat(log).last().asString().contains("252 more", "250 changes held back");
  }

  private void watch(Rule rule, String... labels) {
    alarms = new Alarms(new AlarmSettings(2, 10, 10, 0, null, List.of(rule)), nanos::get, log::add);
    stream = alarms.add(Made.stream("s", labels));
    stream.status(StreamStatus.UP);
    channels = labels.length;
  }

  private void carryTo(String... labels) {
    stream = alarms.add(Made.stream("s", labels), stream.saved());
    stream.status(StreamStatus.UP);
    channels = labels.length;
  }

  private void recalibrate() {
    stream.readouts(Made.readouts(timeS, channels, Quality.OK, 0));
    stream.readouts(Made.readouts(timeS, channels, Quality.CALIBRATING, NaN));
  }

  private void exponent(double value, int seconds) {
    feed(seconds, (c, e) -> e.fit.exponent = value);
  }

  private void feed(int seconds, BiConsumer<Integer, WindowEstimate> change) {
    for (int i = 0; i < seconds; i++) {
      stream.windows(Made.windows(++timeS, channels, change));
    }
  }

  private List<String> after(double seconds) {
    nanos.addAndGet((long) (seconds * 1e9));
    alarms.tick();
    return rules();
  }

  private List<String> rules() {
    return alarms.active().stream().map(Alarm::rule).toList();
  }
}
