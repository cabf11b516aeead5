package undertone.spectra.readout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.readout.Cortex.STEADY;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.fit.FitSettings;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.Motif;
import undertone.spectra.results.Quality;
import undertone.spectra.results.ReadoutEstimate;
import undertone.spectra.signal.Block;

class ReadoutTest {
  private static final double DOUBLED_DB = 3.01;

  static ReadoutSettings ecog(Method method, double calibrateS) {
    return new ReadoutSettings(
        Cortex.RATE_HZ, 0.5, calibrateS, method, Cortex.band(4, 200, Mains.AUTO), false);
  }

  private static Trace decoupled(Cortex signal) {
    return Trace.of(ecog(Method.DECOUPLED, 30), signal);
  }

  private static DoubleUnaryOperator step(double before, double after) {
    return timeS -> timeS < 30 ? before : after;
  }

  @Test
  void readsTheBroadbandWithTheFloorSubtracted() {
    Cortex signal = new Cortex(1, 60).broadband(step(1, 2)).floorAt(100);

    assertThat(decoupled(signal).meanDb(31, 60)).isCloseTo(DOUBLED_DB, within(0.35));
    assertThat(Trace.of(ecog(Method.BAND_POWER, 30), signal).meanDb(31, 60)).isBetween(1.4, 2.2);
  }

  @Test
  void aRhythmThatWasSteadyDoesNotPassForBroadband() {
    Cortex signal = new Cortex(2, 60).broadband(STEADY).rhythm(85, 4, 5, step(1, 6));

    assertThat(decoupled(signal).meanDb(31, 60)).isCloseTo(0, within(0.3));
    assertThat(Trace.of(ecog(Method.BAND_POWER, 30), signal).meanDb(31, 60)).isGreaterThan(4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {5, 20, 200})
  void norDoesOneThatTheCalibrationNeverSaw(double height) {
    Cortex signal = new Cortex(3, 60).broadband(STEADY).rhythm(85, 3, height, step(0, 1));

    assertThat(decoupled(signal).meanDb(32, 60)).isCloseTo(0, within(0.3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.25, 0.5})
  void aStepIsHalfReadInHalfAReadoutAndShowsFromItsFirstFifth(double readoutS) {
    Trace trace =
        fast(
            readoutS,
            new Cortex(13, 130)
                .add(hz -> hz > 45 ? Cortex.powerLaw(hz) : 0.1, t -> t > 10 && t % 2 >= 1 ? 4 : 1));

    // A Hann taper gives the newest fifth a hundredth of the weight. The filters take 10 ms.
    assertThat(power(trace, 1.01 + 0.2 * readoutS) / power(trace, 0.9)).isGreaterThan(1.35);
    assertThat(power(trace, 1.01 + 0.5 * readoutS) / power(trace, 0.9)).isGreaterThan(2.2);
    assertThat(power(trace, 1.9) / power(trace, 0.9)).isBetween(3.5, 4.5);
  }

  private static Trace fast(double readoutS, Cortex signal) {
    FitSettings band = Cortex.band(4, 200, Mains.AUTO);
    return Trace.of(
        new ReadoutSettings(Cortex.RATE_HZ, readoutS, 50, 10, Method.DECOUPLED, band, false, false),
        signal);
  }

  /** The mean power of the readouts that end at about this time in each two seconds. */
  private static double power(Trace trace, double atS) {
    return trace.mean(
        endS -> endS > 12 && Math.abs(endS % 2 - atS) < 0.015,
        e -> Math.pow(10, e.broadbandDb / 10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.25})
  void shortReadoutsAreBlindToStrongBetaAndToMains(double readoutS) {
    Cortex signal =
        new Cortex(14, 60)
            .broadband(STEADY)
            .rhythm(20, 3, 30, step(1, 0))
            .sine(60.03, 30, step(1, 2))
            .sine(180.09, 3, STEADY);
    Trace trace = fast(readoutS, signal);

    assertThat(trace.endS(1) - trace.endS(0)).isCloseTo(0.02, within(1e-9));
    Trace alone = fast(readoutS, new Cortex(14, 60).broadband(STEADY));
    assertThat(trace.meanDb(31, 60) - trace.meanDb(10, 30))
        .isCloseTo(alone.meanDb(31, 60) - alone.meanDb(10, 30), within(0.2));
  }

  @Test
  void strongMainsIsGoneFromTheFirstReadoutAfterAnArtefact() {
    Cortex signal = new Cortex(15, 60).broadband(STEADY).sine(50.02, 60, STEADY);
    for (int timeS = 32; timeS < 60; timeS += 2) {
      signal.spoil(timeS - 0.1, timeS, Quality.TRANSIENT);
    }

    assertThat(
            decoupled(signal)
                .mean(endS -> endS > 32 && Math.abs(endS % 2 - 0.5) < 0.01, e -> e.broadbandDb))
        .isCloseTo(0, within(0.6));
  }

  @Test
  void aRiseShapedAsOnRealCortexIsReadAsSharplyAsByBandPower() {
    // Largest at 90 Hz, and half as large by 200 Hz, while a fall reaches up to 50 Hz.
    DoubleUnaryOperator moving = timeS -> timeS % 4 >= 2 ? 1 : 0;
    Cortex signal =
        new Cortex(16, 150)
            .broadband(STEADY)
            .add(
                hz -> hz > 55 ? Cortex.powerLaw(hz) * Math.min(1, Math.pow(100 / hz, 1.5)) : 0,
                moving)
            .add(hz -> hz < 50 ? Cortex.powerLaw(hz) : 0, timeS -> 1 - moving.applyAsDouble(timeS));

    assertThat(separation(decoupled(signal)))
        .isGreaterThan(separation(Trace.of(ecog(Method.BAND_POWER, 30), signal)));
  }

  /** The change with movement, over the scatter at rest. */
  private static double separation(Trace trace) {
    DoublePredicate rest = endS -> endS > 30 && endS % 4 >= 0.5 && endS % 4 <= 2;
    double mean = trace.mean(rest, e -> e.broadbandDb);
    return burstDb(trace, e -> e.broadbandDb)
        / Math.sqrt(trace.mean(rest, e -> Math.pow(e.broadbandDb - mean, 2)));
  }

  @Test
  void aBroadRiseAboveSixtyHertzIsNotMaskedAsARhythm() {
    Cortex signal =
        new Cortex(4, 60)
            .broadband(STEADY)
            .add(hz -> hz > 60 ? 3 * Cortex.powerLaw(hz) : 0, step(0, 1));

    assertThat(decoupled(signal).meanDb(31, 60)).isBetween(4.6, 6.0);
  }

  @Test
  void motifsAreToldByShapeWhereTheFirstComponentIsARhythm() {
    DoubleUnaryOperator bursts = timeS -> (int) (timeS / 2) % 2 == 0 ? 0.05 : 2;
    Cortex signal = new Cortex(5, 60).broadband(STEADY).rhythm(20, 3, 12, bursts);
    Trace ours = decoupled(signal);
    Trace plain = Trace.of(ecog(Method.FIRST_COMPONENT, 30), signal);

    List<Motif> motifs = ours.readout.calibration().motifs();
    assertThat(motifs).hasSize(1);
    assertThat(motifs.get(0).centreHz()).isCloseTo(20, within(3.0));
    assertThat(burstDb(ours, estimate -> estimate.motifDb[0])).isGreaterThan(8);
    assertThat(burstDb(ours, estimate -> estimate.broadbandDb)).isCloseTo(0, within(0.4));
    assertThat(burstDb(plain, estimate -> estimate.broadbandDb)).isGreaterThan(3);
  }

  private static double burstDb(Trace trace, ToDoubleFunction<ReadoutEstimate> value) {
    return trace.mean(endS -> endS > 30 && endS % 4 >= 2.5, value)
        - trace.mean(endS -> endS > 30 && endS % 4 >= 0.5 && endS % 4 <= 2, value);
  }

  @Test
  void aBroadbandThatWandersIsNoMotif() {
    // The fit finds a rhythm in about one such channel in fifty, by chance.
    assertThat(LongStream.range(0, 10))
        .map(
            seed -> new Cortex(seed, 31).broadband(timeS -> Math.exp(Math.sin(timeS))).floorAt(150))
        .filteredOn(signal -> !decoupled(signal).readout.calibration().motifs().isEmpty())
        .hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void theFirstComponentReadsDecibelForDecibelWhereItIsFlat() {
    Cortex signal = new Cortex(7, 60).broadband(timeS -> (int) (timeS / 2) % 2 == 0 ? 1 : 4);
    Trace trace = Trace.of(ecog(Method.FIRST_COMPONENT, 30), signal);

    assertThat(burstDb(trace, e -> e.broadbandDb)).isCloseTo(2 * DOUBLED_DB, within(0.4));
    assertThat(trace.meanDb(32, 60)).isCloseTo(0, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 60})
  void mainsIsLeftOut(double mainsHz) {
    Cortex signal = new Cortex(8, 60).broadband(step(1, 2));
    for (int harmonic = 1; harmonic <= 3; harmonic++) {
      signal.sine(harmonic * (mainsHz + 0.02), 10.0 / harmonic, step(1, 9));
    }
    Trace trace = decoupled(signal);

    assertThat(trace.meanDb(31, 60)).isCloseTo(DOUBLED_DB, within(0.3));
    assertThat(trace.readout.calibration().motifs()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {160, 256})
  void onTheScalpAlphaDoesNotPassForBroadband(double rateHz) {
    ReadoutSettings scalp =
        new ReadoutSettings(
            rateHz, 1, 10, 30, Method.DECOUPLED, Cortex.band(2, 40, Mains.AUTO), false, true);
    Cortex signal =
        new Cortex(9, 120, rateHz)
            .broadband(timeS -> timeS < 75 ? 1 : 2)
            .rhythm(10, 1, 4, step(1, 10));
    Trace trace = Trace.of(scalp, signal);

    assertThat(rateHz / scalp.grid().hopSamples()).isGreaterThanOrEqualTo(10);
    assertThat(trace.meanDb(32, 75)).isCloseTo(0, within(0.6));
    assertThat(trace.meanDb(76, 120) - trace.meanDb(32, 75)).isCloseTo(DOUBLED_DB, within(0.5));
  }

  @Test
  void neitherChunkingNorTheFutureNorScaleChangesANumber() {
    ReadoutSettings settings = ecog(Method.DECOUPLED, 5);
    Cortex signal = new Cortex(10, 12).broadband(STEADY).rhythm(20, 3, 8, STEADY);
    double[] whole = new Trace(settings).feed(signal, 0, 12, 6000).db();
    double[] start = new Trace(settings).feed(signal, 0, 8, 7).db();
    Arrays.setAll(signal.uv, i -> signal.uv[i] * 1e6);

    assertThat(whole).hasSize(116);
    assertThat(start).containsExactly(Arrays.copyOf(whole, start.length));
    assertThat(Arrays.copyOfRange(Trace.of(settings, signal).db(), 45, 116))
        .containsExactly(Arrays.copyOfRange(whole, 45, 116), within(1e-3));
  }

  @Test
  void anArtefactOrALostBlockWithholdsOnlyTheReadoutsThatHoldIt() {
    Cortex signal = new Cortex(11, 12).broadband(STEADY).spoil(7, 7.05, Quality.CLIPPED);
    Trace trace = new Trace(ecog(Method.DECOUPLED, 5)).feed(signal, 0, 9, 100);

    assertThat(trace.at(7.3).quality).isEqualTo(Quality.CLIPPED);
    assertThat(trace.at(7.3).broadbandDb).isNaN();
    assertThat(trace.at(7.6).broadbandDb).isBetween(-3.0, 3.0);

    trace.estimates.clear();
    trace.feed(signal, 10, 11, 100);
    assertThat(trace.estimates.subList(0, 4)).allMatch(e -> e.quality == Quality.SKIPPED);
    assertThat(trace.estimates.subList(4, 10)).allMatch(e -> e.quality == Quality.OK);
  }

  @Test
  @Tag("without-vectors")
  void allocatesNothingOnceCalibrated() {
    // At a power of two, so that the transform's own needs stay out of it.
    ReadoutSettings settings =
        new ReadoutSettings(512, 0.5, 5, Method.DECOUPLED, Cortex.band(4, 200, Mains.AUTO), true);
    Cortex signal = new Cortex(12, 10, 512).broadband(STEADY).rhythm(20, 3, 8, STEADY);
    Readout readout = Trace.of(settings, signal).readout;
    Block block = new Block(1, signal.uv.length);
    System.arraycopy(signal.uv, 0, block.uv[0], 0, signal.uv.length);
    block.count = signal.uv.length;
    int[] values = {0};
    Consumer<ReadoutEstimate> count = estimate -> values[0] += estimate.motifCount;
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 20; i++) {
      block.firstSample += block.count;
      readout.push(block, 0, true, count);
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(values[0]).isGreaterThanOrEqualTo(2000);
    assertThat(allocated / 2000).isLessThan(8);
  }
}
