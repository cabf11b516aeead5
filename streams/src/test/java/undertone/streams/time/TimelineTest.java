package undertone.streams.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.streams.time.Timeline.Run;

class TimelineTest implements Timeline.Listener {
  private static final Run FIRST = new Run(0, 0);

  private final List<Run> runs = new ArrayList<>();
  private final List<Double> rates = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Random random = new Random(1);

  @Override
  public void run(Run run) {
    runs.add(run);
  }

  @Override
  public void measuredRate(double rateHz) {
    rates.add(rateHz);
  }

  @Override
  public void warning(String text) {
    warnings.add(text);
  }

  private Timeline judge(double rateHz, int samples, IntToDoubleFunction stampS) {
    Timeline timeline = new Timeline(rateHz, this);
    for (int i = 0; i < samples; i++) {
      timeline.add(stampS.applyAsDouble(i));
    }
    timeline.flush();
    assertThat(timeline.judged()).isEqualTo(samples);
    return timeline;
  }

  /** Packets stamped on arrival, up to some time late, with their earlier samples back-dated. */
  private IntToDoubleFunction packets(int size, double trueHz, double declaredHz, double lateS) {
    double[] arrivalsS = random.doubles(40_000).map(share -> share * lateS).toArray();
    return i -> {
      int last = i / size * size + size - 1;
      return 500 + last / trueHz + arrivalsS[i / size] - (last - i) / declaredHz;
    };
  }

  @ParameterizedTest
  @CsvSource({"0, 3, 2560", "1.7e9, 3, 1", "0, 100, 1", "1.7e9, 5000, 1", "9e5, 5000, 2560"})
  void aHoleInEvenStampsKeepsItsLength(double startS, int at, int missing) {
    Timeline timeline = judge(256, 9000, i -> startS + (i < at ? i : i + missing) / 256.0);
    assertThat(runs).containsExactly(FIRST, new Run(at, (at + missing) / 256.0));
    assertThat(timeline.timeOf(startS + 30, 0)).isEqualTo(30);
    assertThat(warnings).isEmpty();
  }

  @Test
  void evenStampsAreNeverHeldBack() {
    Timeline timeline = new Timeline(1000, this);
    for (int i = 0; i < 5000; i++) {
      timeline.add(77 + i / 1000.0);
      assertThat(timeline.judged()).isEqualTo(i + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.003", "12, 0.02", "32, 0.1", "128, 0.03"})
  void jitterIsNoGap(int packet, double lateS) {
    judge(256, 30_000, packets(packet, 256, 256, lateS));
    assertThat(runs).containsExactly(FIRST);
    assertThat(warnings).isEmpty();
    assertThat(rates).isNotEmpty().allSatisfy(hz -> assertThat(hz).isCloseTo(256, within(2.56)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 24, 256})
  void samplesThatShareAStampAreNoGap(int bunch) {
    judge(256, 30_000, i -> Math.floorDiv(i, bunch) * bunch / 256.0);
    assertThat(runs).containsExactly(FIRST);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.4, 1.5})
  void aStallWhoseBacklogArrivesIsNoGap(double stallS) {
    judge(250, 9000, i -> i < 2500 ? i / 250.0 : Math.max(i / 250.0, 10 + stallS + i * 1e-7));
    assertThat(runs).containsExactly(FIRST);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.7, 20})
  void theBacklogOfAnOutageIsNoWrongRate(double stallS) {
    Timeline timeline = new Timeline(250, this);
    for (int i = 0; i < 20_000; i++) {
      if (i == 2500) {
        timeline.interrupt(false);
      }
      timeline.add(i < 2500 ? i / 250.0 : Math.max(i / 250.0, 10 + stallS + (i - 2500) * 1e-5));
    }
    assertThat(runs).hasSize(2);
    assertThat(warnings).isEmpty();
    assertThat(rates).isNotEmpty().allSatisfy(hz -> assertThat(hz).isCloseTo(250, within(2.5)));
  }

  @Test
  void aSenderThatOversleepsHasNoGap() {
    judge(100, 5000, i -> i / 100.0 + 0.003 * random.nextDouble() + 0.03 * Math.floorDiv(i, 2000));
    assertThat(runs).containsExactly(FIRST);
  }

  @Test
  void twoLostSamplesAreFoundAmongRoundedStamps() {
    judge(256, 9000, i -> Math.rint((i < 6000 ? i : i + 2) / 0.256) / 1000);
    assertThat(runs).extracting(Run::firstSample).containsExactly(0L, 6000L);
  }

  @Test
  void oneLostPacketIsFoundAmongJitter() {
    IntToDoubleFunction stampS = packets(12, 256, 256, 0.015);
    judge(256, 9000, i -> stampS.applyAsDouble(i < 4800 ? i : i + 12));
    assertThat(runs).extracting(Run::firstSample).containsExactly(0L, 4800L);
    assertThat(runs.get(1).timeS()).isCloseTo(4812 / 256.0, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-650_000, -0.5, 4000, 1.7e9})
  void aClockJumpStartsARunAndTakesNoTime(double jumpS) {
    Timeline timeline = new Timeline(100, this);
    for (int i = 0; i < 3000; i++) {
      timeline.add(7e5 + i / 100.0 + (i < 1500 ? 0 : jumpS), i / 100.0);
    }
    assertThat(runs).containsExactly(FIRST, new Run(1500, 15));
    assertThat(timeline.measuredRateHz()).isCloseTo(100, within(0.01));
    assertThat(timeline.timeOf(7e5 + 20 + jumpS, 2000)).isCloseTo(20, within(1e-5));
    assertThat(timeline.timeOf(7e5 + 14.8, 1400)).isCloseTo(14.8, within(1e-5));
    assertThat(warnings).singleElement().asString().contains("jump");
  }

  @ParameterizedTest
  @CsvSource({"1, 110", "11, 110", "4, 250", "1, 20"})
  void aWrongRateIsToldWithinTenSecondsAndMarkersFollowTheSamples(int packet, double trueHz) {
    Timeline timeline = judge(200, (int) (9 * trueHz), packets(packet, trueHz, 200, 0.001));
    assertThat(runs).containsExactly(FIRST);
    assertThat(warnings).singleElement().asString().contains("200.0 Hz", "--rate");
    assertThat(rates.get(rates.size() - 1)).isCloseTo(trueHz, within(0.02 * trueHz));
    assertThat(timeline.timeOf(508, 0)).isCloseTo(8 * trueHz / 200, within(0.02));
  }

  @Test
  void lossSeveralTimesASecondGivesGapsAndTheDeliveredRate() {
    judge(200, 4000, i -> (i < 1000 ? i : i + (i - 1000) / 20 * 20) / 200.0);
    assertThat(runs).hasSize(150);
    assertThat(warnings).singleElement().asString().contains("samples are lost");
    assertThat(rates.get(rates.size() - 1)).isCloseTo(100, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "250, 100, 10, 0",
    "250, 20, 1, 0",
    "500, 8, 3, 0",
    "256, 64, 12, 1e-3",
    "1000, 200, 50, 1e-6"
  })
  void closelySpacedLossesAmongExactStampsAreGapsFromTheStart(
      double rateHz, int every, int lost, double tickS) {
    int kept = every - lost;
    Timeline timeline =
        judge(
            rateHz,
            150 * kept,
            i -> {
              double stampS = 300 + (i + Math.floorDiv(i, kept) * lost) / rateHz;
              return tickS == 0 ? stampS : Math.rint(stampS / tickS) * tickS;
            });
    assertThat(runs).hasSize(150);
    assertThat(timeline.endS()).isCloseTo((150.0 * every - lost) / rateHz, within(0.02));
    assertThat(timeline.timeOf(302, 0)).isCloseTo(2, within(0.004));
  }

  @ParameterizedTest
  @CsvSource({
    "1e3, 0, 1",
    "1e3, 1.7e9, 1",
    "1e3, 5000, 12",
    "1e3, 5000, 50",
    "1e6, 1.7e9, 1",
    "1e9, 1.7e9, 1"
  })
  void stampsInASmallerUnitAreConverted(double perSecond, double startS, int packet) {
    // liblsl dates a chunk's earlier samples back in seconds, whatever the unit of its stamp.
    Timeline timeline =
        judge(
            250,
            9000,
            i -> {
              int last = i / packet * packet + packet - 1;
              return (startS + last / 250.0) * perSecond - (last - i) / 250.0;
            });
    assertThat(runs).containsExactly(FIRST);
    assertThat(warnings).singleElement().asString().contains("seconds, not seconds");
    for (double marker : new double[] {startS + 20, (startS + 20) * perSecond}) {
      assertThat(timeline.timeOf(timeline.inSeconds(marker), 0))
          .isCloseTo(20, within(packet / 250.0));
    }
  }

  @Test
  void timeCountsThroughAnOutageWhateverTheNewSendersClockSays() {
    Timeline timeline = new Timeline(100, this);
    for (int i = 0; i < 200; i++) {
      if (i == 100) {
        timeline.interrupt(true);
      }
      timeline.add(i / 100.0, i / 100.0 + (i < 100 ? 0 : 30));
    }
    assertThat(runs).containsExactly(FIRST, new Run(100, 31));
  }

  @Test
  void markersStayRightInALongRecording() {
    Timeline timeline = judge(16, 400_000, i -> i / 16.01);
    assertThat(timeline.timeOf(160_000 / 16.01, 0)).isCloseTo(10_000, within(1e-4));
  }
}
