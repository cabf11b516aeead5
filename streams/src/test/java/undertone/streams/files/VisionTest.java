package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.storage.ReadOptions;

class VisionTest {
  @TempDir Path folder;
  private final VisionSet set = new VisionSet();

  private static List<List<Double>> truth(int from, int to) {
    return IntStream.range(0, VisionSet.CHANNELS)
        .mapToObj(c -> IntStream.range(from, to).mapToObj(i -> VisionSet.uv(c, i)).toList())
        .toList();
  }

  private Path withHeader(String header) {
    return EdfFile.write(set.write(folder), header);
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32", "IEEE_FLOAT_64", "ASCII"})
  void everyLayoutGivesTheSameSamples(String format) {
    set.format = format;
    set.samples = 4500;
    for (int variant = 0; variant < 4; variant++) {
      set.vectorized = variant % 2 == 1;
      set.bigEndian = variant >= 2;
      set.decimalComma = variant >= 2;
      try (Recording recording = Recordings.open(set.write(folder), ReadOptions.NONE)) {
        assertThat(Read.of(recording, 0, 0).uv()).isEqualTo(truth(0, 4500));
        assertThat(Read.of(recording, 0, 17).uv()).isEqualTo(truth(4250, 4500));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
  void theHeaderMayBeInAnyEncoding(String charset) {
    Read read =
        Read.of(EdfFile.write(set.write(folder), set.header().getBytes(Charset.forName(charset))));
    assertThat(read.uv()).isEqualTo(truth(0, 1200));
    assertThat(read.labels()).containsExactly("Fp1", "C3,x", "O1");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void anyOfTheThreeFilesOpensTheSetWhateverTheHeaderIsCalled() throws IOException {
    Read clean = Read.of(set.write(folder));
    assertThat(Read.of(folder.resolve("set.eeg"))).isEqualTo(clean);
    Files.move(folder.resolve("set.vhdr"), folder.resolve("other.vhdr"));
    assertThat(Read.of(folder.resolve("set.eeg")).uv()).isEqualTo(clean.uv());
    assertThat(Read.of(folder.resolve("set.vmrk")).uv()).isEqualTo(clean.uv());
    Files.delete(folder.resolve("other.vhdr"));
    assertThat(Read.refusal(folder.resolve("set.eeg"))).contains(".vhdr");
  }

  @Test
  void aHeaderEditedByHandGivesTheSameSamples() {
    String header = "; my note\n" + set.header().replaceAll("=(.*)", " = \"$1\"");
    assertThat(Read.of(withHeader(header)).uv()).isEqualTo(truth(0, 1200));
  }

  @Test
  void renamedFilesAreFoundAndSaidToBe() {
    Read read = Read.of(withHeader(set.header().replace("=set.eeg", "=old name.eeg")));
    assertThat(read.uv()).isEqualTo(truth(0, 1200));
    assertThat(read.warnings()).singleElement().asString().contains("old name.eeg", "set.eeg");
  }

  @Test
  void aHeaderCannotLeadOutOfItsFolder() {
    set.write(folder);
    for (String path : List.of("../set.eeg", "..\\set.eeg", folder + "/set.eeg", "..")) {
      String header = set.header().replace("=set.eeg", "=" + path);
      assertThat(Read.refusal(EdfFile.write(folder.resolve("inner/a.vhdr"), header)))
          .contains("missing");
    }
  }

  @Test
  void aNewSegmentIsAGapAsLongAsItsDateSays() {
    set.markers =
        """
        Mk1=New Segment,,1,1,0,20261231235959000000
        Mk2=Stimulus,S  1,251,1,0
        Mk3=New Segment,,501,1,0,20270101000011500000
        Mk4=Comment,left\\1 hard,751,125,0
        Mk5=New Segment,,1001,1,0
        Mk6=Bad Interval,,1001,25,0
        """;
    Read read = Read.of(set.write(folder));
    assertThat(read.runStartsS()).containsExactly(0.0, 12.5, 14.5);
    assertThat(read.markers())
        .containsExactly(
            Marker.event(1, 0, "S  1"),
            Marker.event(13.5, 0.5, "left, hard"),
            Marker.event(14.5, 0.1, "Bad Interval"));
    assertThat(read.warnings()).singleElement().asString().contains("no usable date");
  }

  @ParameterizedTest
  @CsvSource({
    "INT_16, false, 7, 1198",
    "INT_16, true, 7, 1196",
    "ASCII, false, 13, 1199",
    "ASCII, true, 5, 1199"
  })
  void aFileCutShortGivesItsWholeSamples(String format, boolean vectorized, int cut, int left) {
    set.format = format;
    set.vectorized = vectorized;
    Path header = set.write(folder);
    EdfFile.write(folder.resolve("set.eeg"), Arrays.copyOf(set.data(), set.data().length - cut));
    Read read = Read.of(header);
    assertThat(read.uv()).isEqualTo(truth(0, left));
    assertThat(read.warnings()).singleElement().asString().contains("cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "NumberOfChannels=3, NumberOfChannels=2000000000, NumberOfChannels",
    "NumberOfChannels=3, NumberOfChannels=2, more channels",
    "SamplingInterval=4000, SamplingInterval=0, SamplingInterval",
    "=INT_16, =INT_8, BinaryFormat=INT_8",
    "DataPoints=1200, DataType=FREQUENCYDOMAIN, FREQUENCYDOMAIN",
    "DataPoints=1200, DataPoints=1000, where each channel starts",
    "DataPoints=1200, DataPoints=9999999999, cut short",
    "',,0.5,', ',,0,5,', decimal point"
  })
  void whatCannotBeReadRightIsRefusedByName(String good, String bad, String cause) {
    set.vectorized = true;
    assertThat(Read.refusal(withHeader(set.header().replace(good, bad))))
        .contains("set.vhdr", cause);
  }

  @Test
  void aTextRowOfTheWrongLengthIsRefused() {
    set.format = "ASCII";
    Path header = set.write(folder);
    EdfFile.write(folder.resolve("set.eeg"), "a b c\n1 2 3\n4 5\n6 7 8\n");
    assertThat(Read.refusal(header)).contains("not of 3 values");
  }

  @Test
  void filtersAndPositionsAreKept() {
    String more =
        """
        [Coordinates]
        Ch1=1,-90,-72
        Ch2=0,0,0
        [Comment]
        #  Name  Phys. Chn.  Resolution / Unit  Low Cutoff [s]  High Cutoff [Hz]  Notch [Hz]  Offset
        1  Fp1   1   0.5 µV   10   1000   Off   0
        2  C 3   2   0.5 µV   DC   250    Off   0

        #  Low Cutoff [s]  High Cutoff [Hz]  Notch [Hz]
        1  Off  Off  60
        """;
    Read read = Read.of(withHeader(set.header() + more));
    assertThat(read.filters().highPassHz()).isCloseTo(0.0159, within(1e-4));
    assertThat(read.filters().lowPassHz()).isEqualTo(250);
    assertThat(read.info().mainsHz()).isEqualTo(60);
    ChannelInfo leftFront = read.info().channels().get(0);
    assertThat(leftFront.x()).isCloseTo(-0.309, within(1e-3));
    assertThat(leftFront.y()).isCloseTo(0.951, within(1e-3));
    assertThat(read.info().channels().get(1).x()).isNaN();
  }
}
