package undertone.spectra.readout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static undertone.spectra.readout.Cortex.RATE_HZ;
import static undertone.spectra.readout.Cortex.STEADY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import undertone.spectra.BadInputException;
import undertone.spectra.decoupling.PooledBands;
import undertone.spectra.decoupling.SpectralMoments;
import undertone.spectra.fit.FitSettings.Mains;
import undertone.spectra.readout.ReadoutSettings.Method;
import undertone.spectra.results.Quality;

class CalibrationTest {
  private static final ReadoutSettings SETTINGS = ReadoutTest.ecog(Method.DECOUPLED, 10);

  private static ReadoutSettings settings(
      double readoutS, double lowHz, double highHz, Mains mains) {
    return new ReadoutSettings(
        RATE_HZ, readoutS, 10, Method.DECOUPLED, Cortex.band(lowHz, highHz, mains), false);
  }

  @Test
  void showsItsProgressAndEndsOnTime() {
    Trace trace = Trace.of(SETTINGS, new Cortex(1, 12).broadband(STEADY));

    assertThat(trace.at(5).calibrated).isCloseTo(0.5, within(0.03));
    assertThat(trace.at(9.9).quality).isEqualTo(Quality.CALIBRATING);
    assertThat(trace.at(9.9).broadbandDb).isNaN();
    assertThat(trace.at(10).quality).isEqualTo(Quality.OK);
    assertThat(trace.at(10).calibrated).isEqualTo(1);
  }

  @Test
  void artefactsStayOutOfTheBaseline() {
    Cortex signal = new Cortex(2, 30).broadband(STEADY).spoil(3, 5, Quality.TRANSIENT);
    Trace trace = Trace.of(SETTINGS, signal);

    assertThat(trace.meanDb(10, 30)).isCloseTo(0, within(0.5));
    assertThat(trace.readout.calibration().cleanS()).isCloseTo(7.6, within(0.11));
  }

  @Test
  void soDoesALoudStartThatTheScreeningCouldNotKnow() {
    Cortex signal = new Cortex(2, 40).broadband(STEADY).add(hz -> 100, timeS -> timeS < 2 ? 1 : 0);

    assertThat(Trace.of(SETTINGS, signal).meanDb(10, 40)).isCloseTo(0, within(0.6));
  }

  @Test
  void aBadChannelGivesItsReasonAndCalibratesOnceItRecovers() {
    Cortex signal = new Cortex(3, 30).broadband(STEADY).spoil(0, 20, Quality.CLIPPED);
    Trace trace = new Trace(SETTINGS).feed(signal, 0, 20, 100);
    trace.readout.finishCalibration();

    assertThat(trace.readout.calibration()).isNull();
    assertThat(trace.estimates).allMatch(e -> e.quality == Quality.CLIPPED && e.calibrated == 0);

    trace.feed(signal, 20, 30, 100);
    assertThat(trace.at(24).quality).isEqualTo(Quality.CALIBRATING);
    assertThat(trace.meanDb(26, 30)).isCloseTo(0, within(0.7));
  }

  @Test
  void canEndEarlyOnASingleSpectrum() {
    Cortex signal = new Cortex(4, 2).broadband(STEADY);
    Trace trace = new Trace(SETTINGS).feed(signal, 0, 0.5, 100);
    trace.readout.finishCalibration();
    trace.feed(signal, 0.5, 2, 100);

    assertThat(trace.readout.calibration().cleanS()).isEqualTo(0.5);
    assertThat(trace.meanDb(0.6, 2)).isFinite();
  }

  @Test
  void recalibratingTakesANewBaseline() {
    Cortex signal = new Cortex(5, 45).broadband(timeS -> timeS < 10 ? 1 : 4);
    Trace trace = new Trace(SETTINGS).feed(signal, 0, 20, 100);
    Calibration first = trace.readout.calibration();
    trace.readout.recalibrate();
    trace.feed(signal, 20, 45, 100);

    assertThat(trace.meanDb(11, 20)).isCloseTo(6, within(0.5));
    assertThat(trace.at(25).quality).isEqualTo(Quality.CALIBRATING);
    assertThat(trace.meanDb(30, 45)).isCloseTo(0, within(0.5));
    assertThat(trace.readout.calibration()).isNotEqualTo(first);
  }

  @Test
  void aLoadedCalibrationReadsAtOnceAndAsTheOriginalDoes() {
    Cortex signal = new Cortex(6, 30).broadband(STEADY).rhythm(20, 3, 8, STEADY);
    Trace original = Trace.of(SETTINGS, signal);
    Trace loaded = new Trace(SETTINGS);
    loaded.readout.load(original.readout.calibration());
    loaded.feed(signal, 0, 30, 100);

    assertThat(loaded.at(0.5).broadbandDb).isFinite();
    assertThat(loaded.meanDb(20, 30)).isCloseTo(original.meanDb(20, 30), within(1e-3));
  }

  @Test
  void oneFromOtherSettingsIsRefusedByName() {
    Calibration made =
        Trace.of(SETTINGS, new Cortex(7, 11).broadband(STEADY)).readout.calibration();

    assertThatThrownBy(() -> new Readout(settings(1, 4, 200, Mains.AUTO)).load(made))
        .hasMessageContaining("a readout of 0.5 s, not 1 s");
    assertThatThrownBy(() -> made.check(settings(0.5, 4, 150, Mains.AUTO)))
        .hasMessageContaining("the band 4-200 Hz, not 4-150 Hz");
    assertThatThrownBy(() -> made.check(settings(0.5, 4, 200, Mains.HZ_50)))
        .hasMessageContaining("mains");
  }

  @Test
  void aDamagedOneIsRefused() {
    Calibration made =
        Trace.of(SETTINGS, new Cortex(8, 11).broadband(STEADY)).readout.calibration();
    List<Double> baseline = new ArrayList<>(made.baselineUv2PerHz());
    baseline.set(3, 0.0);

    assertThatThrownBy(
            () ->
                new Calibration(
                    made.bins(),
                    made.cleanS(),
                    made.bandStarts(),
                    baseline,
                    made.promptBaselineUv2PerHz(),
                    made.aboveFloor(),
                    made.trust(),
                    made.firstComponent(),
                    made.firstComponentBaseline(),
                    made.motifs()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("baselineUv2PerHz");
  }

  @Test
  void impossibleSettingsNameTheWayOut() {
    assertThatThrownBy(() -> settings(0.25, 1, 8, Mains.OFF))
        .hasMessageContaining("--readout 0.50");
    assertThatThrownBy(() -> settings(0, 1, 8, Mains.OFF)).hasMessageContaining("readout must be");
    assertThatThrownBy(
            () ->
                new ReadoutSettings(
                    RATE_HZ, 1, 10, Method.BAND_POWER, Cortex.band(2, 40, Mains.OFF), false))
        .hasMessageContaining("70-150 Hz");
  }

  @Test
  void aBandTooNarrowToFitStillGivesAReadout() {
    Cortex signal = new Cortex(9, 60).broadband(timeS -> timeS < 10 ? 1 : 10);

    assertThat(Trace.of(settings(0.5, 1, 8, Mains.AUTO), signal).meanDb(11, 60))
        .isBetween(7.5, 11.0);
  }

  @Test
  void channelsTakeTurnsToSolve() {
    PooledBands bands = new PooledBands(SETTINGS.bins(), Mains.AUTO);
    SplittableRandom random = new SplittableRandom(1);
    int[] turns = new int[10];
    for (int channel = 0; channel < 1000; channel++) {
      double[] spectrum = random.doubles(bands.bins().count()).toArray();
      SpectralMoments moments = new SpectralMoments(bands);
      moments.add(spectrum, bands.pooled(spectrum));
      turns[(int) (moments.stagger() * turns.length)]++;
    }

    assertThat(Arrays.stream(turns)).allMatch(count -> count > 60 && count < 140);
  }
}
