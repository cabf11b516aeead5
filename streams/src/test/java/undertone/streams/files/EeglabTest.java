package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static undertone.streams.files.EeglabSet.dataFile;
import static undertone.streams.files.EeglabSet.samples;
import static undertone.streams.files.EeglabSet.structs;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.BadInputException;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.storage.ReadOptions;
import undertone.testing.Tools;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;

class EeglabTest {
  private static final List<List<Double>> SAMPLES =
      IntStream.range(0, 3)
          .mapToObj(c -> IntStream.range(0, 200).mapToObj(i -> 1000.0 * c + i).toList())
          .toList();

  @TempDir Path folder;
  private final EeglabSet set = new EeglabSet();

  private Path file() throws IOException {
    return set.write(folder.resolve("a.set"));
  }

  private static void assertWhole(Path file) {
    Read read = Read.of(file);
    assertThat(read.format()).isEqualTo("EEGLAB");
    assertThat(read.info().rateHz()).isEqualTo(100);
    assertThat(read.uv()).isEqualTo(SAMPLES);
    assertThat(read.labels()).containsExactly("Fp1", "Öz", "X1");
    assertThat(read.info().channels()).map(ChannelInfo::neural).containsExactly(true, true, false);
    assertThat(read.runStartsS()).containsExactly(0.0, 1.0);
    assertThat(read.markers())
        .containsExactly(Marker.event(0.1, 0.5, "gö"), Marker.event(1.5, 0, "7"));
    assertThat(read.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0, false, Single",
    "false, 6, false, Double",
    "true, 0, false, Int16",
    "true, 6, false, Single",
    "false, 0, true, Single",
    "true, 6, true, UInt16"
  })
  void everyWayOfSavingGivesOneRecording(boolean loose, int level, boolean big, MatlabType type)
      throws IOException {
    set.loose = loose;
    set.deflateLevel = level;
    set.order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    set.with("data", samples(type, 3, 200));
    assertWhole(file());
  }

  @Test
  void samplesMayLieInADataFileWhichAlsoOpensTheSet() throws IOException {
    set.with("data", "C:\\study\\old.fdt");
    assertThat(Read.refusal(file())).contains("a.set", "a.fdt", "is missing");
    Files.write(folder.resolve("old.fdt"), dataFile(3, 200, false));
    assertWhole(file());
    assertWhole(Files.move(folder.resolve("old.fdt"), folder.resolve("A.FDT")));
    Files.write(folder.resolve("a.dat"), dataFile(3, 200, true));
    set.with("data", "a.dat");
    assertWhole(file());
  }

  @Test
  void aRenamedSetDoesNotTakeTheSamplesOfWhoeverHasItsOldName() throws IOException {
    set.with("data", "b.fdt");
    Files.write(folder.resolve("a.fdt"), dataFile(3, 200, false));
    Files.write(folder.resolve("b.fdt"), new byte[2400]);
    assertThat(Read.of(file()).uv()).isEqualTo(SAMPLES);
    assertThat(Read.of(file()).warnings()).singleElement().asString().contains("a.fdt", "b.fdt");
  }

  @Test
  void aDataFileThatIsCutIsReadAndOneWithOtherChannelsIsRefused() throws IOException {
    set.with("data", "a.fdt");
    Files.write(folder.resolve("a.fdt"), Arrays.copyOf(dataFile(3, 200, false), 1805));
    assertThat(Read.of(file()).uv().get(2)).isEqualTo(SAMPLES.get(2).subList(0, 150));
    assertThat(Read.of(file()).warnings()).singleElement().asString().contains("cut short");
    for (int channels : new int[] {0, 2, 4}) {
      Files.write(folder.resolve("a.fdt"), dataFile(channels, 200, false));
      assertThat(Read.refusal(file())).contains("a.fdt", "another dataset");
    }
  }

  @Test
  void aMatrixWithAColumnForEachChannelIsTurnedRound() throws IOException {
    Matrix columns = Mat5.newMatrix(200, 3);
    IntStream.range(0, 600).forEach(i -> columns.setDouble(i, SAMPLES.get(i / 200).get(i % 200)));
    set.with("data", columns);
    assertWhole(file());
  }

  @Test
  void eachEpochIsARunAndItsOwnEventLastsToItsEnd() throws IOException {
    set.with("pnts", 50).with("trials", 4).with("xmin", -0.1);
    set.with("data", samples(MatlabType.Single, 3, 50, 4));
    set.with("event", structs("type latency", "left", 11, "press", 31, "right", 61));
    Read read = Read.of(file());
    assertThat(read.uv()).isEqualTo(SAMPLES);
    assertThat(read.runStartsS()).containsExactly(0.0, 0.5, 1.0, 1.5);
    assertThat(read.markers())
        .containsExactly(
            Marker.event(0.1, 0.4, "left"),
            Marker.event(0.3, 0, "press"),
            Marker.event(0.6, 0.4, "right"));
  }

  @Test
  void boundariesBreakTheSignalInAnyOrderAndSpelling() throws IOException {
    set.with(
        "event",
        structs(
            "type latency",
            new Object[] {
              -99, 150.5, "Boundary", 51, "boundary", 0.5, "boundary", 200.5, 3, null
            }));
    Read read = Read.of(file());
    assertThat(read.runStartsS()).containsExactly(0.0, 0.5, 1.5);
    assertThat(read.markers()).isEmpty();
    assertThat(read.warnings()).singleElement().asString().contains("1 events have no latency");
  }

  @ParameterizedTest
  @CsvSource({"+X, 4, 3", "'', 4, 3", "+Y, -3, 4", "-X, -4, -3", "-Y, 3, -4"})
  void aLeftFrontalElectrodeLiesThereWhereverTheNosePoints(String nose, double x, double y)
      throws IOException {
    double theta = -Math.toDegrees(Math.atan2(y, x));
    Object[] values = Arrays.copyOf(new Object[] {"A", x, y, 1, null, null, "B"}, 18);
    values[10] = theta;
    values[11] = 0.5;
    set.with("chanlocs", structs("labels X Y Z theta radius", values));
    set.with("chaninfo", structs("nosedir", nose));
    List<ChannelInfo> channels = Read.of(file()).info().channels();
    assertThat(List.of(channels.get(0).x(), channels.get(0).y(), channels.get(0).z()))
        .containsExactly(-3.0, 4.0, 1.0);
    assertThat(channels.get(1).x()).isCloseTo(-0.6, within(1e-9));
    assertThat(channels.get(1).y()).isCloseTo(0.8, within(1e-9));
    assertThat(channels.get(2).x()).isNaN();
  }

  @Test
  void labelsThatAreTooFewAreNotGuessedAt() throws IOException {
    set.with("chanlocs", structs("labels", "Cz", "Pz"));
    assertThat(Read.of(file()).labels()).containsExactly("ch1", "ch2", "ch3");
    assertThat(Read.of(file()).warnings()).singleElement().asString().contains("2 channel loc");
    set.with("chanlocs", null).with("event", null);
    assertThat(Read.of(file()).labels()).containsExactly("ch1", "ch2", "ch3");
    assertThat(Read.of(file()).warnings()).isEmpty();
  }

  @Test
  void theUnitCanBeOverridden() throws IOException {
    assertThat(Read.of(file(), new ReadOptions("mV", Double.NaN, null)).uv().get(1).get(1))
        .isEqualTo(1_001_000);
  }

  @ParameterizedTest
  @CsvSource({
    "srate, 0, its srate is 0",
    "nbchan, 20000, from 1 to 16384",
    "nbchan, 4, 'the size [3, 200]'",
    "pnts, 2.5, its pnts is 2.5",
    "trials, 2, 3 channels of 400 samples"
  })
  void aFieldThatCannotBeRightIsNamed(String field, double value, String cause) throws IOException {
    set.with(field, value);
    assertThat(Read.refusal(file())).contains("a.set", cause);
  }

  @Test
  void anotherMatlabFileIsRefusedWithAWayOut() throws IOException {
    set.fields.remove("srate");
    assertThat(Read.refusal(file())).contains("no EEGLAB dataset", "pop_saveset");
  }

  @Test
  void damageGivesARefusalAndNeverAnotherFault() throws IOException {
    for (int level : new int[] {0, 6}) {
      set.deflateLevel = level;
      assertSurvivesDamage(set.bytes(), 300);
    }
  }

  private void assertSurvivesDamage(byte[] sound, int tries) throws IOException {
    Path file = folder.resolve("damaged.set");
    Files.write(file, Arrays.copyOf(sound, sound.length / 2));
    assertThat(Read.refusal(file)).contains("cut short or damaged");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < tries; i++) {
      byte[] bytes = sound.clone();
      random.ints(8, 20, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
      try {
        assertThat(Read.of(Files.write(file, bytes)).uv()).hasSize(3);
      } catch (BadInputException refusal) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void matlab73GivesTheSameRecordings() throws Exception {
    Path script = Path.of(getClass().getResource("matlab73.py").toURI());
    var writer = new ProcessBuilder(Tools.python("h5py"), script.toString(), folder.toString());
    assertThat(writer.redirectError(ProcessBuilder.Redirect.INHERIT).start().waitFor()).isZero();
    for (String name : List.of("struct", "loose", "two-files")) {
      assertWhole(folder.resolve(name + ".set"));
    }
    assertThat(Read.of(folder.resolve("epochs.set")).uv()).isEqualTo(SAMPLES);
    assertThat(Read.of(folder.resolve("epochs.set")).runStartsS()).hasSize(4);
    assertThat(Read.of(folder.resolve("one-event.set")).markers())
        .containsExactly(Marker.event(0.1, 0, "go"));
    List<Double> severalBlocks = Read.of(folder.resolve("long.set")).uv().get(2);
    assertThat(severalBlocks)
        .isEqualTo(IntStream.range(0, 30_000).mapToObj(i -> 2000.0 + i % 200).toList());
    assertSurvivesDamage(Files.readAllBytes(folder.resolve("struct.set")), 100);
  }
}
