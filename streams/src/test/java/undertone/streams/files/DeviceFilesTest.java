package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Marker;

/** Files with the traits of particular devices and programs. */
class DeviceFilesTest {
  @TempDir Path folder;

  private static int wave(int sample) {
    return sample * 37 % 101 - 50;
  }

  private Path table(String name, String head, int rows, IntFunction<String> row) {
    return EdfFile.write(
        folder.resolve(name),
        IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", head, "\n")));
  }

  @Test
  void anEnobioTableIsInNanovoltsAndItsInfoFileNamesTheElectrodes() {
    Path file =
        table(
            "a.easy",
            "",
            600,
            i ->
                (1000 * wave(i) + "\t").repeat(8)
                    + "1\t2\t9800\t"
                    + (i == 50 ? 3 : 0)
                    + "\t"
                    + (1_600_000_000_000L + 2L * i));
    EdfFile.write(
        folder.resolve("a.info"), "Number of EEG channels: 8\nEEG montage:\n\tChannel 2: Cz\n");
    Read read = Read.of(file);
    assertThat(read.labels()).hasSize(8).startsWith("ch1", "Cz");
    assertThat(read.info().rateHz()).isEqualTo(500);
    assertThat(read.uv().get(7)).startsWith(-50.0, -13.0);
    assertThat(read.markers()).containsExactly(Marker.event(0.1, 0, "3"));
  }

  @Test
  void unnamedDatesCountersAndFlagsAreNoElectrodes() {
    Read read =
        Read.of(
            table(
                "a.csv",
                "",
                600,
                i ->
                    wave(i)
                        + ","
                        + i % 256
                        + ","
                        + (i % 200 == 9 ? 1 : 0)
                        + ","
                        + (1_600_000_000_000L + 4L * i)));
    assertThat(read.info().rateHz()).isEqualTo(250);
    assertThat(read.labels()).hasSize(3);
    assertThat(read.neural()).containsExactly("ch1");
  }

  @Test
  void epochsWhoseTimesStartAgainAreRuns() {
    Read read =
        Read.of(
            table(
                "a.csv",
                "time,epoch,C3\n",
                1536,
                i -> (i % 512 / 256.0 - 0.5) + "," + i / 512 + "," + wave(i)));
    assertThat(read.info().rateHz()).isEqualTo(256);
    assertThat(read.runStartsS()).containsExactly(0.0, 2.0, 4.0);
  }

  @Test
  void openBcisRowOfZerosIsNoSample() {
    String head =
        "%OpenBCI Raw EEG Data\n%Number of channels = 4\n%Sample Rate = 250 Hz\n"
            + "0.0,".repeat(9)
            + "0.0\n";
    Read read =
        Read.of(
            table(
                "a.txt",
                head,
                20,
                i ->
                    i
                        + (", " + wave(i)).repeat(4)
                        + ", 0, 0, 1, "
                        + (1_600_000_000_000L + 4L * i)
                        + ", 12:26:40."
                        + (100 + 4 * i)));
    assertThat(read.uv())
        .hasSize(4)
        .allSatisfy(values -> assertThat(values).hasSize(20).startsWith(-50.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30})
  void emotivsOlderTableListsItsNamesInItsTitle(int ratings) {
    String head =
        "title:run, sampling:128, labels:COUNTER INTERPOLATED AF3 Pz RAW_CQ MARKER"
            + " CQ_AF3".repeat(ratings)
            + ", chan:6, units:emotiv\n";
    Read read =
        Read.of(
            table(
                "a.csv",
                head,
                300,
                i ->
                    i % 129
                        + ", 0, "
                        + (4200 + wave(i))
                        + ", 4100, 500, "
                        + (i == 64 ? 2 : 0)
                        + ", 4".repeat(ratings)));
    assertThat(read.labels()).containsExactly("AF3", "Pz");
    assertThat(read.info().rateHz()).isEqualTo(128);
    assertThat(read.markers()).containsExactly(Marker.event(0.5, 0, "2"));
  }

  @Test
  void aTriggerThatRestsAtMinusOneGivesItsCodesAlone() {
    IntUnaryOperator code = i -> i == 100 ? 1 : i == 300 ? 2 : -1;
    Path edf =
        new EdfFile(4)
            .signal("Cz", "uV", 100, i -> i)
            .signal("Trigger", "", 100, i -> 10 * code.applyAsInt(i))
            .write(folder.resolve("a.edf"));
    Path csv =
        table(
            "a.csv",
            "time_s,Cz,marker\n",
            400,
            i -> i / 100.0 + "," + wave(i) + "," + code.applyAsInt(i));
    for (Path file : List.of(edf, csv)) {
      assertThat(Read.of(file).markers())
          .containsExactly(Marker.event(1, 0, "1"), Marker.event(3, 0, "2"));
    }
  }

  @Test
  void anEdfMayHaveADateForItsVersion() {
    byte[] bytes = new EdfFile(2).signal("Cz", "uV", 100, i -> i).bytes();
    System.arraycopy("20160817".getBytes(StandardCharsets.US_ASCII), 0, bytes, 0, 8);
    assertThat(Read.of(EdfFile.write(folder.resolve("a.edf"), bytes)).uv().get(0))
        .hasSize(200)
        .endsWith(19.9);
  }

  @Test
  void otherProgramsHeadersAndFoldersAreRefusedByName() throws IOException {
    assertThat(
            Read.refusal(
                table(
                    "a.lay",
                    "[FileInfo]\nFile=a.dat\nFileType=Interleaved\nSamplingRate=200\n[Comments]\n",
                    9,
                    i -> "1.0,0.5,0,note")))
        .contains("Persyst", "export");
    assertThat(Read.refusal(Files.createDirectory(folder.resolve("a.mff"))))
        .contains("EGI", "export");
    assertThat(Read.refusal(Files.createDirectory(folder.resolve("a.MEFD")))).contains("MEF3");
  }
}
