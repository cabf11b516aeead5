package undertone.spectra.montage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;
import undertone.spectra.montage.Montage.Kind;
import undertone.spectra.results.Quality;
import undertone.spectra.results.StreamDescription.Channel;
import undertone.spectra.signal.Block;
import undertone.spectra.signal.Noise;
import undertone.spectra.signal.Rig;
import undertone.spectra.signal.Rig.Row;
import undertone.spectra.window.WindowSettings;

class MontageTest {
  private static final int RATE = 250;
  private static final WindowSettings WINDOWS = new WindowSettings(RATE, 4, 1, 0.5, true);

  /** Eight electrodes with offsets of up to 50 mV, and mains in common. */
  private static double[][] electrodes(long seed) {
    double[][] uv = Noise.eeg(8, RATE, 30, seed);
    for (int e = 0; e < uv.length; e++) {
      double offset = 50_000 * Math.cos(e);
      Noise.add(uv[e], RATE, 0, 30, t -> offset + 20 * Math.sin(2 * Math.PI * 50 * t));
    }
    return uv;
  }

  private static void spoil(double[] uv, String how, int fromS, int toS) {
    Random random = new Random(1);
    for (int i = fromS * RATE; i < toS * RATE; i++) {
      uv[i] =
          switch (how) {
            case "zero" -> 0;
            case "held" -> uv[Math.max(0, i - 1)];
            case "missing" -> Double.NaN;
            case "railed" -> 187_500;
            case "pops" -> uv[i] + (i / 100 % 2) * 20_000;
            default -> uv[i] + 3000 * random.nextGaussian();
          };
    }
  }

  private static List<List<Row>> windows(Kind kind, double[][] uv) {
    return Rig.windows(kind, Rig.numbered(uv.length), WINDOWS, () -> 1000, uv);
  }

  @Test
  void theAverageOfGoodElectrodesIsTheirPlainMean() {
    double[][] uv = electrodes(1);

    Block block = Rig.screened(Montage.of(Kind.AVERAGE, Rig.numbered(8), 0, RATE), uv);

    assertThat(uv).isEqualTo(electrodes(1));
    for (int i = 0; i < block.count; i += 7) {
      int at = i;
      double mean = Arrays.stream(uv).mapToDouble(row -> row[at]).average().orElseThrow();
      assertThat(block.uv[3][i]).isCloseTo(uv[3][i] - mean, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "zero,10,FLAT",
    "held,10,FLAT",
    "missing,10,MISSING",
    "railed,10,CLIPPED",
    "noisy,10,",
    "pops,10,",
    "zero,0,FLAT",
    "missing,0,MISSING",
    "noisy,0,"
  })
  void aBadElectrodeLeavesAndRejoinsTheAverageWithoutTouchingTheOthers(
      String how, int fromS, Quality reason) {
    double[][] uv = electrodes(1);
    List<List<Row>> expected = windows(Kind.AVERAGE, uv);
    spoil(uv[2], how, fromS, 22);

    List<List<Row>> rows = windows(Kind.AVERAGE, uv);

    if (reason != null) {
      assertThat(Rig.between(rows.get(2), 14, 22)).allMatch(row -> row.quality() == reason);
    }
    for (int i = 0; i < rows.get(5).size(); i++) {
      Row row = rows.get(5).get(i);
      assertThat(row.cleanShare()).as("at %s s", row.timeS()).isGreaterThan(i == 0 ? 0.8 : 0.99);
      assertThat(row.amplitudeLog10())
          .isCloseTo(expected.get(5).get(i).amplitudeLog10(), within(0.06));
    }
  }

  @Test
  void anArtefactThatAllElectrodesShareIsCancelled() {
    double[][] uv = electrodes(1);
    for (double[] electrode : uv) {
      Noise.add(electrode, RATE, 15, 16, t -> 5000);
    }

    assertThat(windows(Kind.AVERAGE, uv).get(0)).allMatch(row -> row.cleanShare() == 1);
  }

  @Test
  void identicalElectrodesComeOutFlat() {
    double[] same = Noise.eeg(RATE, 10, 1);
    double[][] uv = {same, same, same};

    assertThat(windows(Kind.AVERAGE, uv).get(0)).allMatch(row -> row.quality() == Quality.FLAT);
    assertThat(windows(Kind.BIPOLAR, uv).get(0)).allMatch(row -> row.quality() == Quality.FLAT);
  }

  @Test
  void anExcludedChannelIsFaultedAndOutOfTheAverageUntilItIsLetBack() {
    double[][] uv = electrodes(1);
    Montage montage = Montage.of(Kind.AVERAGE, Rig.numbered(8), 0, RATE);
    montage.exclude(7, true);

    Block block = Rig.screened(montage, uv);
    Block seven =
        Rig.screened(Montage.of(Kind.AVERAGE, Rig.numbered(7), 0, RATE), Arrays.copyOf(uv, 7));

    assertThat(block.faults[7]).containsOnly(Quality.EXCLUDED.code());
    assertThat(block.uv[0]).isEqualTo(seven.uv[0]);
    montage.exclude(7, false);
    montage.restart();
    assertThat(Rig.screened(montage, uv).faulty).containsOnly(false);
  }

  @Test
  void theLastGoodElectrodeStaysAsRecordedWithAWarning() {
    double[][] uv = {Noise.eeg(RATE, 10, 1), new double[10 * RATE], new double[10 * RATE]};
    Montage montage = Montage.of(Kind.AVERAGE, Rig.numbered(3), 0, RATE);

    Block block = Rig.screened(montage, uv);

    assertThat(block.uv[0][2000] - block.uv[0][1000])
        .isCloseTo(uv[0][2000] - uv[0][1000], within(1e-9));
    assertThat(montage.drainWarnings())
        .singleElement()
        .asString()
        .contains("too few good channels");
  }

  @Test
  void tooFewChannelsToAverageAreRefused() {
    assertThatThrownBy(() -> Montage.of(Kind.AVERAGE, Rig.numbered(2), 0, RATE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 3 channels", "--montage none");
  }

  @Test
  void aFaultInEitherElectrodeFaultsAPair() {
    double[][] uv = electrodes(1);
    spoil(uv[2], "held", 10, 20);

    Block block = Rig.screened(Montage.of(Kind.BIPOLAR, Rig.numbered(8), 0, RATE), uv);

    assertThat(block.uv[0][99]).isEqualTo(uv[0][99] - uv[1][99]);
    assertThat(block.faulty).containsExactly(false, true, true, false, false, false, false);
    assertThat(List.of(block.faults[1][15 * RATE], block.faults[2][15 * RATE]))
        .containsOnly(Quality.FLAT.code());
  }

  /** Electrodes with every kind of trouble. */
  private static double[][] troubled(int seed) {
    double[][] uv = electrodes(seed);
    Arrays.setAll(uv[0], i -> (double) Math.round(Math.min(uv[0][i], 50_040)));
    Noise.mix(uv[7], RATE, Noise.of(f -> f > 25 ? 30 : 0, RATE, 30, seed), t -> t > 20 ? 1 : 0);
    List<String> faults = List.of("zero", "held", "missing", "pops", "noisy");
    for (int e = 0; e < faults.size(); e++) {
      int fromS = (seed + 5 * e) % 25;
      spoil(uv[e + 1], faults.get(e), fromS, fromS + 1 + e);
    }
    return uv;
  }

  @Property(tries = 12, seed = "1")
  void anyChunkingGivesTheSameBits(
      @ForAll Kind kind,
      @ForAll @IntRange(max = 999) int seed,
      @ForAll @IntRange(min = 1, max = 400) int most) {
    double[][] uv = troubled(seed);
    Random sizes = new Random(seed);

    assertThat(Rig.windows(kind, Rig.numbered(8), WINDOWS, () -> 1 + sizes.nextInt(most), uv))
        .isEqualTo(Rig.windows(kind, Rig.numbered(8), WINDOWS, () -> uv[0].length, uv));
  }

  @Property(tries = 9, seed = "1")
  void anyOrderOfChannelsGivesTheSameBits(
      @ForAll Kind kind, @ForAll @IntRange(max = 999) int seed) {
    double[][] uv = troubled(seed);
    List<Integer> order = new ArrayList<>(IntStream.range(0, 8).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    List<Channel> labels = order.stream().map(Rig.numbered(8)::get).toList();
    List<Channel> before = Montage.of(kind, Rig.numbered(8), 0, RATE).channels();
    List<Channel> after = Montage.of(kind, labels, 0, RATE).channels();

    List<List<Row>> shuffled =
        Rig.windows(
            kind,
            labels,
            WINDOWS,
            () -> 1000,
            order.stream().map(e -> uv[e]).toArray(double[][]::new));

    assertThat(before.stream().map(channel -> shuffled.get(after.indexOf(channel))))
        .isEqualTo(windows(kind, uv));
  }

  @Property(tries = 9, seed = "1")
  void scalingMovesOnlyTheAmplitude(
      @ForAll Kind kind,
      @ForAll @IntRange(max = 999) int seed,
      @ForAll @IntRange(min = -6, max = 6) int decades) {
    double[][] uv = troubled(seed);
    double gain = Math.pow(10, decades);
    List<Row> expected = windows(kind, uv).stream().flatMap(List::stream).toList();
    double[][] scaled =
        Arrays.stream(uv)
            .map(row -> Arrays.stream(row).map(x -> gain * x).toArray())
            .toArray(double[][]::new);

    List<Row> rows = windows(kind, scaled).stream().flatMap(List::stream).toList();

    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).quality()).isEqualTo(expected.get(i).quality());
      assertThat(rows.get(i).cleanShare())
          .as("%s", rows.get(i))
          .isEqualTo(expected.get(i).cleanShare());
      if (rows.get(i).quality().hasValues()) {
        assertThat(rows.get(i).exponent())
            .as("%s", rows.get(i))
            .isCloseTo(expected.get(i).exponent(), within(1e-3));
        assertThat(rows.get(i).amplitudeLog10())
            .isCloseTo(expected.get(i).amplitudeLog10() + 2 * decades, within(1e-3));
      }
    }
  }
}
