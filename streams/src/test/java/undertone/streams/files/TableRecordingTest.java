package undertone.streams.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.spectra.results.Marker;

class TableRecordingTest {
  private static final int ROWS = 600;
  private static final List<Double> TRUTH =
      IntStream.range(0, ROWS).mapToObj(TableRecordingTest::uv).toList();

  @TempDir Path folder;

  private static double uv(int row) {
    return (row * 37 % 101 - 50) / 4.0;
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private Path file(String text) {
    return EdfFile.write(folder.resolve("a.csv"), text);
  }

  private static void assertSamples(Read read, double rateHz) {
    assertThat(read.uv().get(0)).isEqualTo(TRUTH);
    assertThat(read.info().rateHz()).isEqualTo(rateHz);
    assertThat(read.runStartsS()).containsExactly(0.0);
  }

  @ParameterizedTest
  @CsvSource({
    "time, 0, 0.004",
    "Time (ms), 0, 4",
    "t_us, 7, 4000",
    "Zeit [s], -1, 0.004",
    "timestamp, 1700000000, 0.004",
    "timestamp, 1700000000000, 4",
    "'', 0, 0.004",
    "x, 0, 0.004"
  })
  void theTimeColumnGivesTheRate(String name, double start, double step) {
    Read read =
        Read.of(file(name + ",Cz\n" + rows(i -> format("%.3f,%s", start + i * step, uv(i)))));
    assertSamples(read, 250);
    assertThat(read.labels()).containsExactly("Cz");
  }

  @ParameterizedTest
  @CsvSource({"'', ''", "2026-12-31T, Z", "'31.12.2026 ', ''"})
  void clockTimesMayPassMidnight(String date, String zone) {
    String next = date.replace("2026-12-31", "2027-01-01").replace("31.12.2026", "01.01.2027");
    IntFunction<String> stamp =
        i ->
            i < 200
                ? format("%s23:59:59.%03d", date, 5 * i)
                : format("%s00:00:%06.3f", next, (i - 200) / 200.0);
    assertSamples(Read.of(file("when,Cz\n" + rows(i -> stamp.apply(i) + zone + "," + uv(i)))), 200);
  }

  @Test
  void whatIsAmbiguousNamesTheFlag() {
    for (String text :
        List.of(
            "Cz,Pz\n" + rows(i -> uv(i) + ",1"),
            rows(i -> "" + uv(i)),
            "sample,Cz\n" + rows(i -> i + "," + uv(i)),
            "time,Cz\n" + rows(i -> 4 * i + "," + uv(i)),
            "time,Cz\n" + rows(i -> "0," + uv(i)))) {
      assertThat(Read.refusal(file(text))).contains("a.csv", "--rate");
      assertSamples(Read.of(file(text), Read.rate(250)), 250);
    }
  }

  @Test
  void aRateInACommentIsUsedAndOneThatTheTimesContradictIsDoubted() {
    String title = "# Sampling rate: 200 Hz\n";
    assertSamples(Read.of(file(title + "Cz\n" + rows(i -> "" + uv(i)))), 200);
    Read slow = Read.of(file(title + "time,Cz (uV)\n" + rows(i -> i / 110.0 + "," + uv(i))));
    assertSamples(slow, 200);
    assertThat(slow.warnings()).singleElement().asString().contains("110.0 Hz", "200.0 Hz");
  }

  @Test
  void unitsComeFromTheNamesOrARowBelowThem() {
    String body = rows(i -> format("%.3f,%s,%s", i / 250.0, uv(i) / 1000, uv(i) / 1e6));
    for (String head :
        List.of("time,C3 (mV),C4 [V]\n", "time,C3,C4\ns,mV,V\n", "time_s,C3 (mV),C4\ns,mV,V\n")) {
      Read read = Read.of(file(head + body));
      assertThat(read.uv()).containsExactly(TRUTH, TRUTH);
      assertThat(read.labels()).containsExactly("C3", "C4");
      assertThat(read.warnings()).isEmpty();
    }
    assertThat(Read.of(file("time,C3,C4\n" + body)).warnings().get(0)).contains("uV is assumed");
  }

  @Test
  void aLabelThatLastsIsOneMarkerAndAnEmptyCellIsNoValue() {
    IntFunction<String> row =
        i -> i / 100.0 + "," + (i == 7 ? "" : uv(i)) + ",1," + (i < 450 ? "rest" : "move");
    Read read = Read.of(file("time,C3,C4,condition\n" + rows(row)));
    assertThat(read.markers())
        .containsExactly(Marker.event(0, 0, "rest"), Marker.event(4.5, 0, "move"));
    assertThat(read.uv().get(0).subList(6, 9)).containsExactly(uv(6), Double.NaN, uv(8));
  }

  @ParameterizedTest
  @CsvSource({"'6.0,1'", "'6.0,1,'", "'6.0,1,-'", "'Total,3,4'"})
  void aCutLastLineOrATotalIsLeftOutWithOneWarning(String last) {
    Read read =
        Read.of(file("time,a (uV),b (uV)\n" + rows(i -> i / 100.0 + "," + uv(i) + ",1") + last));
    assertSamples(read, 100);
    assertThat(read.warnings()).singleElement().asString().contains("602");
  }

  @ParameterizedTest
  @CsvSource({"'5.0,oops', oops", "'5.0,1,5', 3 cells"})
  void aDamagedRowIsRefusedWithItsLine(String damaged, String cause) {
    String text = "time,Cz\n" + rows(i -> i == 500 ? damaged : i / 100.0 + "," + uv(i));
    assertThat(Read.refusal(file(text))).contains("line 502", cause);
  }

  @Test
  void openBciOldAndNewGiveTheSameChannels() {
    String head = "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250.0 Hz\n";
    IntFunction<String> start = i -> i % 256 + ", " + uv(i) + ", 9.5, 0.040, 0.420, 0.238, ";
    IntFunction<Long> stamp = i -> 1557936053000L + i / 10 * 40L;
    Read old = Read.of(file(head + rows(i -> start.apply(i) + "12:00:53.329, " + stamp.apply(i))));
    String names =
        "Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Accel Channel 1, Not Used,"
            + " Timestamp, Marker Channel, Timestamp (Formatted)\n";
    IntFunction<String> row =
        i -> start.apply(i) + stamp.apply(i) + (i == 250 ? ", 3.0" : ", 0.0") + ", 12:00:53.329";
    Read current = Read.of(file(head + names + rows(row)));
    for (Read read : List.of(old, current)) {
      assertSamples(read, 250);
      assertThat(read.info().channels().stream().filter(c -> c.neural()).map(c -> c.label()))
          .containsExactly("EXG Channel 0", "EXG Channel 1");
      assertThat(read.warnings()).isEmpty();
    }
    assertThat(current.markers()).containsExactly(Marker.event(1, 0, "3"));
  }

  @Test
  void brainFlowIsKnownByWhereItsTimeStampLies() {
    IntFunction<String> row =
        i ->
            format(
                "%d.0\t%s%s\t%.6f\t%d.0",
                100 + (i + (i > 301 ? 2 : 0)) / 2 % 100,
                uv(i),
                "\t0.0".repeat(11),
                1715902449 + (i - i % 2) * 0.00502,
                i == 400 ? 5 : 0);
    Read read = Read.of(file(rows(row)));
    assertSamples(read, 200);
    assertThat(read.format()).contains("Ganglion");
    assertThat(read.labels()).hasSize(4);
    assertThat(read.markers()).containsExactly(Marker.event(2, 0, "5"));
    assertThat(read.warnings()).singleElement().asString().contains("counter skips in 1");
  }

  @Test
  void mindMonitorKeepsRawColumnsAndItsEventRowsAreMarkers() {
    IntFunction<String> stamp = i -> format("2021-08-02 16:18:%06.3f", 10 + (i - i % 12) / 256.0);
    IntFunction<String> row =
        i ->
            (i == 256 ? stamp.apply(i) + ",,,,/muse/elements/blink\n" : "")
                + stamp.apply(i)
                + ",1.5,"
                + uv(i)
                + ",100";
    Read read = Read.of(file("TimeStamp,Delta_TP9,RAW_TP9,Battery,Elements\n" + rows(row)));
    assertSamples(read, 256);
    assertThat(read.labels()).containsExactly("RAW_TP9");
    assertThat(read.markers()).containsExactly(Marker.event(1, 0, "/muse/elements/blink"));
  }

  @Test
  void museLslIsInMicrovoltsAndItsSpareInputIsAnElectrode() {
    IntFunction<String> row = i -> format("%.3f,%s,1,2,%d", 9 + i / 256.0, uv(i), i == 128 ? 2 : 0);
    Read read = Read.of(file("timestamps,TP9,AF7,Right AUX,Marker0\n" + rows(row)));
    assertSamples(read, 256);
    assertThat(read.info().channels()).hasSize(3).allMatch(channel -> channel.neural());
    assertThat(read.markers()).containsExactly(Marker.event(0.5, 0, "2"));
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aDeviceThatLosesPacketsKeepsItsOwnRateWithAWarning() {
    IntFunction<String> row = i -> format("%.3f,%s,1", i == 0 ? 0 : 1.7e9 + i / 243.0, uv(i));
    Read read = Read.of(file("timestamps,TP9,AF7\n-,-,-\n" + rows(row)));
    assertSamples(read, 256);
    assertThat(read.warnings()).singleElement().asString().contains("243", "samples were lost");
  }

  @Test
  void anAnalogColumnCalledTriggerGivesNoMarkers() {
    Read read = Read.of(file("time,Cz (uV),trigger\n" + rows(i -> i / 100.0 + ",1," + uv(i))));
    assertThat(read.markers()).isEmpty();
    assertThat(read.warnings()).singleElement().asString().contains("Column 3");
  }

  @Test
  void otherTablesAreNamedForWhatTheyAre() {
    assertThat(Read.refusal(file("onset\tduration\n1\t2\n"))).contains("--events");
    assertThat(Read.refusal(file("freq_hz,power\n1,2\n2,1\n"))).contains("undertone fit");
    assertThat(Read.refusal(file(("1.5,".repeat(999) + "2\n").repeat(4)), Read.rate(100)))
        .contains("a row for each sample");
  }
}
