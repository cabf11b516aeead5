package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.results.Marker;
import undertone.streams.ChannelInfo;
import undertone.streams.Recording;
import undertone.streams.SignalInfo;
import undertone.streams.channels.DeclaredFilters;
import undertone.streams.storage.ReadOptions;

class EdfTest {
  @TempDir Path folder;

  private static EdfFile ramp(int records) {
    return new EdfFile(records).signal("Cz", "uV", 100, i -> i);
  }

  private static List<Double> tenths(int from, int to) {
    return IntStream.range(from, to).mapToObj(i -> i / 10.0).toList();
  }

  private Read read(EdfFile file) {
    return Read.of(file.write(folder.resolve("a.edf")));
  }

  private Path patched(byte[] bytes, int at, String text) {
    System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, bytes, at, text.length());
    return EdfFile.write(folder.resolve("a.edf"), bytes);
  }

  @Test
  void oneSignalInAnyUnitGivesTheSameMicrovolts() {
    Read read =
        read(
            ramp(5)
                .signal("a", "mV", 100, i -> i, "-3.2768", "3.2767", "-32768", "32767")
                .signal("b", "V", 100, i -> i, "0", "0.001", "0", "10000")
                .signal("c", "µV", 100, i -> -i, "100", "-100", "-1000", "1000")
                .signal("d", "uV", 100, i -> i - 1000, "0", "200", "-1000", "1000"));
    assertThat(read.uv()).hasSize(5).containsOnly(tenths(0, 500));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void anUnknownUnitIsAssumedAloudAndCanBeOverridden() {
    Path file =
        new EdfFile(1)
            .signal("C3", ".V", 100, i -> i)
            .signal("Temp", "degC", 100, i -> i)
            .write(folder.resolve("a.edf"));
    assertThat(Read.of(file).uv()).containsOnly(tenths(0, 100));
    assertThat(Read.of(file).warnings()).singleElement().asString().contains(".V", "C3", "--unit");
    Read overridden = Read.of(file, new ReadOptions("mV", Double.NaN, null));
    assertThat(overridden.uv().get(0).get(3)).isEqualTo(300);
    assertThat(overridden.uv().get(1).get(3)).isEqualTo(0.3);
    assertThat(overridden.warnings()).isEmpty();
  }

  @Test
  void gapsStayGapsAndLaterAnnotationsKeepTheirTimes() {
    String[] lists = {"+0.5||", "+1.5||", "+12.5||#+12.75~0.5|go|仰卧|", "+13.5||#+13.6~0.01|tap|"};
    Path file = ramp(4).annotations("EDF+D", r -> lists[r]).write(folder.resolve("a.edf"));
    Read read = Read.of(file);
    assertThat(read.runStartsS()).containsExactly(0.0, 12.0);
    assertThat(read.uv().get(0)).isEqualTo(tenths(0, 400));
    assertThat(read.markers())
        .containsExactly(
            Marker.event(12.25, 0.5, "go"),
            Marker.event(12.25, 0.5, "仰卧"),
            Marker.event(13.1, 0, "tap"));
    try (Recording recording = Recordings.open(file, ReadOptions.NONE)) {
      assertThat(recording.durationS(0)).isEqualTo(14);
      assertThat(Read.of(recording, 0, 5).runStartsS()).containsExactly(12.0);
      assertThat(Read.of(recording, 0, 1.234).runStartsS()).containsExactly(1.24, 12.0);
      assertThat(Read.of(recording, 0, 12.5).uv().get(0)).isEqualTo(tenths(250, 400));
      assertThat(Read.of(recording, 0, 99).uv().get(0)).isEmpty();
    }
  }

  @Test
  void roundedOnsetsMakeNoGapsButOneLostSampleDoes() {
    EdfFile rounded = new EdfFile(40).recordS("0.0625").signal("Cz", "uV", 256, i -> 0);
    rounded.annotations("EDF+D", r -> String.format(Locale.ROOT, "+%.3f||", r / 16.0));
    assertThat(read(rounded).runStartsS()).containsExactly(0.0);
    EdfFile lossy = new EdfFile(2).signal("Cz", "uV", 2000, i -> 0);
    lossy.annotations("EDF+D", r -> r == 0 ? "+0||" : "+1.0005||");
    assertThat(read(lossy).runStartsS()).containsExactly(0.0, 1.0005);
  }

  @Test
  void aClockSetBackIsABreakAndAnnotationsFollowTheSamples() {
    String[] lists = {"+100||", "+101||", "+5||#+5.5|go|"};
    Read read = read(ramp(3).annotations("EDF+D", r -> lists[r]));
    assertThat(read.runStartsS()).containsExactly(0.0, 2.0);
    assertThat(read.markers()).containsExactly(Marker.event(2.5, 0, "go"));
    assertThat(read.warnings()).singleElement().asString().contains("step back");
  }

  @Test
  void aFileDeclaredContinuousKeepsAPlainGapButNotCarelessTimes() {
    Read gapped = read(ramp(3).annotations("EDF+C", r -> "+" + (r == 2 ? 9 : r) + "||"));
    assertThat(gapped.runStartsS()).containsExactly(0.0, 9.0);
    assertThat(read(ramp(3).annotations("EDF+C", r -> "+0||")).runStartsS()).hasSize(1);
    assertThat(read(ramp(9).recordS("0.25").annotations("EDF+C", r -> "+" + r + "||")).runStartsS())
        .hasSize(1);
  }

  @Test
  void listsWithNoZeroBetweenThemAreToldApart() {
    Read read = read(ramp(2).annotations("EDF+D", r -> "+" + r + ".0||+" + r + ".14|OFF|"));
    assertThat(read.markers())
        .containsExactly(Marker.event(0.14, 0, "OFF"), Marker.event(1.14, 0, "OFF"));
  }

  @Test
  void eachRateIsASignalOfItsOwn() {
    Path file =
        new EdfFile(3)
            .recordS("10")
            .signal("Resp", "", 10, i -> i)
            .signal("Fz", "uV", 128, i -> i)
            .signal("Cz", "uV", 1000, i -> i)
            .write(folder.resolve("night.edf"));
    try (Recording recording = Recordings.open(file, ReadOptions.NONE)) {
      assertThat(recording.signals().stream().map(SignalInfo::name))
          .containsExactly("night@1Hz", "night@12.8Hz", "night@100Hz");
      assertThat(Read.of(recording, 1, 0).uv()).containsExactly(tenths(0, 384));
      assertThat(Recordings.choose(recording, null)).containsExactly(2, 1);
      assertThat(Recordings.choose(recording, "1hz")).containsExactly(0);
      assertThatThrownBy(() -> Recordings.choose(recording, "EEG"))
          .hasMessageContaining("night@100Hz");
    }
  }

  @Test
  void recordsLargerThanTheBufferAreReadInPieces() {
    Read read =
        read(
            new EdfFile(1)
                .recordS("30")
                .signal("a", "uV", 300_000, i -> i % 30_000)
                .signal("b", "uV", 300_000, i -> -(i % 7)));
    assertThat(read.uv().get(0).subList(270_000, 300_000)).isEqualTo(tenths(0, 30_000));
    assertThat(read.uv().get(1).get(299_998)).isEqualTo(-0.6);
  }

  @Test
  void bdfHasTwentyFourBitsAndTriggersInTheLowSixteenOfStatus() {
    Read read =
        read(
            new EdfFile(2)
                .bdf()
                .signal("A1", "uV", 100, i -> -8_000_000 + i, "-800000", "0", "-8000000", "0")
                .signal(
                    "Status",
                    "uV",
                    100,
                    i -> (i < 70 ? 0x980000 : 0x1c0000) | (i / 5 == 10 ? 7 : i == 150 ? 300 : 0)));
    assertThat(read.uv().get(0).get(3)).isEqualTo(-799_999.7);
    assertThat(read.markers())
        .containsExactly(Marker.event(0.5, 0, "7"), Marker.event(1.5, 0, "300"));
    assertThat(read.info().channels().get(1).neural()).isFalse();
  }

  @Test
  void anAnalogInputCalledTriggerGivesNoMarkers() {
    assertThat(read(ramp(9).signal("Trigger", "uV", 100, i -> i / 50 * 10 + i % 3)).markers())
        .isEmpty();
  }

  @Test
  void triggersJoinAnnotationsWithoutRepeatingThem() {
    EdfFile file =
        ramp(1)
            .signal("TRIG", "", 100, i -> i == 20 ? 10 : i == 60 ? 20 : 0)
            .annotations("EDF+C", r -> "+0||#+0.2|1|");
    assertThat(read(file).markers())
        .containsExactly(Marker.event(0.2, 0, "1"), Marker.event(0.6, 0, "2"));
  }

  @Test
  void aFileCutAnywhereGivesItsWholeRecordsAndOneWarning() {
    byte[] whole = ramp(4).annotations("EDF+C", r -> "+" + r + "||").bytes();
    for (int length = 8; length < whole.length; length += 37) {
      Path file = EdfFile.write(folder.resolve("cut.edf"), Arrays.copyOf(whole, length));
      int records = (length - 768) / 320;
      if (records < 1) {
        assertThat(Read.refusal(file)).containsAnyOf("ends inside", "no whole data record");
      } else {
        assertThat(Read.of(file).uv().get(0)).isEqualTo(tenths(0, 100 * records));
        assertThat(Read.of(file).warnings()).singleElement().asString().contains("cut short");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"-1", "0", "2", "99999999"})
  void theFileSizeOutweighsTheCountOfRecords(String count) {
    Read read = Read.of(patched(ramp(3).bytes(), 236, count));
    assertThat(read.uv().get(0)).hasSize(300);
    assertThat(read.warnings()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "252, 9999, ends inside",
    "252, -1, number of signals",
    "472, 99999999, no whole data record",
    "472, -50, number of samples",
    "244, 0, a rate lies",
    "244, 1e-300, a rate lies",
    "192, EDF+D, no annotation signal"
  })
  void anAbsurdHeaderIsRefused(int at, String text, String cause) {
    assertThat(Read.refusal(patched(ramp(3).bytes(), at, text))).contains("a.edf", cause);
  }

  @Test
  void aChannelWithNoRangeHasNoValuesAndLeavesTheOthersAlone() {
    Read read = read(ramp(1).signal("Pz", "uV", 100, i -> i, "0", "0", "0", "0"));
    assertThat(read.uv().get(0)).isEqualTo(tenths(0, 100));
    assertThat(read.uv().get(1)).containsOnly(Double.NaN);
    assertThat(read.info().channels().stream().map(ChannelInfo::bad)).containsExactly(false, true);
  }

  @Test
  void repeatedAndBlankLabelsBecomeUnique() {
    EdfFile file = ramp(1).signal("Cz", "uV", 100, i -> 0).signal("", "uV", 100, i -> 0);
    assertThat(read(file).labels()).containsExactly("Cz", "Cz-2", "ch3");
  }

  @ParameterizedTest
  @CsvSource({
    "HP:0.1Hz LP:75Hz N:50Hz, 0.1, 75, 50",
    "'HP: DC; LP: 1,5 kHz', NaN, 1500, NaN",
    "HP:0Hz LP:0Hz N:0Hz, NaN, NaN, NaN",
    "HP:0.3s Notch=60, 0.530516, NaN, 60"
  })
  void declaredFiltersAreKept(String text, double highPass, double lowPass, double mains) {
    DeclaredFilters info = read(ramp(1).prefiltering(text)).filters();
    assertThat(List.of(Read.round(info.highPassHz()), info.lowPassHz(), info.mainsHz()))
        .containsExactly(highPass, lowPass, mains);
  }

  @Test
  void annotationsAloneAreListedButNotAnalysed() {
    Path file =
        new EdfFile(1)
            .recordS("0")
            .annotations("EDF+C", r -> "+0||#+30~60|Sleep stage 2|")
            .write(folder.resolve("a.edf"));
    try (Recording recording = Recordings.open(file, ReadOptions.NONE)) {
      assertThat(recording.markers(0)).containsExactly(Marker.event(30, 60, "Sleep stage 2"));
      assertThatThrownBy(() -> Recordings.choose(recording, null))
          .hasMessageContaining("no signal");
    }
  }
}
