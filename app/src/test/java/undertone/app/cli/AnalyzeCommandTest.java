package undertone.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undertone.app.Known;
import undertone.app.Launched;
import undertone.app.Run;
import undertone.app.Tables;

class AnalyzeCommandTest {
  @TempDir Path folder;

  private Run run(Path file, String out, Object... flags) {
    return Run.of(
        Stream.concat(Stream.of("analyze", file, "--out", folder.resolve(out)), Stream.of(flags))
            .toArray());
  }

  private Tables analyze(Path file, String out, Object... flags) {
    Run run = run(file, out, flags);
    assertThat(run.status()).as(run.err()).isZero();
    return new Tables(folder.resolve(out));
  }

  @Test
  void findsTheBroadbandAndTheTask() throws IOException {
    Tables tables =
        analyze(new Known(2, 120).withTask().write(folder), "out", "--contrast", "move:rest");
    assertThat(tables.cells("windows", "ch2", "time_s")).startsWith("8", "8.5").endsWith("120");
    assertThat(tables.mean("windows", "ch2", "exponent")).isCloseTo(2, within(0.06));
    assertThat(tables.mean("windows", "ch2", "amplitude_log10")).isCloseTo(1, within(0.04));
    assertThat(tables.mean("contrast", "ch1", "broadband_ratio")).isCloseTo(4, within(0.7));
    assertThat(tables.mean("contrast", "ch2", "broadband_ratio")).isCloseTo(1, within(0.2));
    assertThat(tables.rows("contrast"))
        .extracting(row -> row.get("active"))
        .containsExactly("true", "false");
    assertThat(tables.folder().toFile().list())
        .containsExactlyInAnyOrder(
            "windows.csv",
            "peaks.csv",
            "broadband.csv",
            "contrast.csv",
            "long_range.csv",
            "trends.csv",
            "summary.csv",
            "report.html",
            "calibration.json",
            "settings-used.conf");
  }

  @Test
  void keepsItsColumns() throws IOException {
    Tables tables =
        analyze(new Known(1, 20).withTask().write(folder), "out", "--contrast", "move:rest");
    assertThat(tables.text("windows"))
        .startsWith(
            "time_s,channel,quality,exponent,exponent_se,amplitude_log10,amplitude_se,knee_hz,floor_log10,");
    assertThat(tables.text("peaks"))
        .startsWith("time_s,channel,centre_hz,width_hz,height_db,power_uv2,");
    assertThat(tables.text("broadband")).startsWith("time_s,channel,broadband_db,");
    assertThat(tables.text("contrast"))
        .startsWith("channel,broadband_ratio,ratio_low,ratio_high,exponent_shift,q_value,");
    for (String table : List.of("windows", "broadband", "contrast", "long_range")) {
      assertThat(tables.rows(table)).allMatch(row -> row.isConsistent());
    }
  }

  @Test
  void aFlatOrMissingChannelGetsAReasonAndLeavesTheOthersAlone() throws IOException {
    Known known = new Known(3, 20);
    Tables clean = analyze(known.write(folder), "clean");
    Arrays.fill(known.uv[0], 50_000);
    Arrays.fill(known.uv[1], Double.NaN);
    Tables spoiled = analyze(known.write(folder), "spoiled");
    assertThat(spoiled.cells("windows", "ch1", "quality")).containsOnly("flat");
    assertThat(spoiled.cells("windows", "ch2", "quality")).containsOnly("missing");
    assertThat(spoiled.cells("windows", "ch1", "exponent")).containsOnly("");
    assertThat(spoiled.cells("windows", "ch3", "exponent"))
        .isEqualTo(clean.cells("windows", "ch3", "exponent"));
  }

  @Test
  void labelsStayText() throws IOException {
    Known known = new Known(3, 10);
    known.labels.set(0, "=1+1");
    known.labels.set(1, "<script>,\"");
    Tables tables = analyze(known.write(folder), "out");
    assertThat(tables.rows("windows").subList(0, 3))
        .extracting(row -> row.get("channel"))
        .containsExactly("'=1+1", "<script>,\"", "ch3");
    assertThat(Files.readString(tables.folder().resolve("report.html"))).doesNotContain("<script>");
  }

  @Test
  void theSettingsUsedGiveTheSameResultsAgain() throws IOException {
    Path file = new Known(4, 20).withTask().write(folder);
    Tables first =
        analyze(
            file,
            "first",
            "--window",
            3,
            "--montage",
            "average",
            "--exclude",
            "ch4",
            "--contrast",
            "move:rest");
    Tables again = analyze(file, "again", "--preset", first.folder().resolve("settings-used.conf"));
    assertThat(again.text("windows")).isEqualTo(first.text("windows"));
    assertThat(again.text("contrast")).isEqualTo(first.text("contrast"));
  }

  @Test
  void aSavedCalibrationGivesValuesFromTheStart() throws IOException {
    Path file = new Known(2, 20).write(folder);
    Tables first = analyze(file, "first", "--calibrate", 10);
    assertThat(first.cells("broadband", "ch1", "quality")).startsWith("calibrating").endsWith("ok");
    Path saved = first.folder().resolve("calibration.json");
    Tables loaded = analyze(file, "loaded", "--calibration", saved);
    assertThat(loaded.cells("broadband", "ch1", "broadband_db")).doesNotContain("");
    assertThat(loaded.mean("broadband", "ch1", "broadband_db")).isCloseTo(0, within(0.7));
    assertThat(run(file, "x", "--calibration", saved, "--band", "3-30").err())
        .contains("its band is 2-40, not 3-30");
    assertThat(run(new Known(3, 20).write(folder), "x", "--calibration", saved).err())
        .contains("no channel ch3");
    Files.writeString(saved, Files.readString(saved).replace("\"version\":2", "\"version\":3"));
    assertThat(run(file, "x", "--calibration", saved).err()).contains("version 3");
    Files.writeString(saved, Files.readString(saved).substring(0, 300));
    assertThat(run(file, "x", "--calibration", saved).err())
        .contains("not a whole Undertone calibration");
  }

  @Test
  void aRecordingShorterThanTheCalibrationUsesWhatThereIs() throws IOException {
    Run run = run(new Known(1, 10).write(folder), "out", "--calibrate", 60);
    assertThat(run.err()).contains("shorter than the calibration");
    assertThat(new Tables(folder.resolve("out")).cells("broadband", "ch1", "broadband_db"))
        .isNotEmpty()
        .doesNotContain("");
  }

  @ParameterizedTest
  @CsvSource({
    "missing.edf, --hop 1, does not exist",
    "known.vhdr, --band 2-200, Nyquist",
    "known.vhdr, --segment 12, too short",
    "known.vhdr, --window four, window is",
    "known.vhdr, --windw 4, Did you mean --window",
    "known.vhdr, --channels Cz, ch1",
    "known.vhdr, --preset ecgo, neither",
    "known.vhdr, --contrast grip:rest, move"
  })
  void refusesInOneLineAndWritesNothing(String file, String flags, String message)
      throws IOException {
    new Known(2, 10).withTask().write(folder);
    Run run = run(folder.resolve(file), "out", (Object[]) flags.split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err().lines()).singleElement().asString().contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aLaterRunLeavesNoEarlierContrastBehind() throws IOException {
    Path file = new Known(1, 20).withTask().write(folder);
    analyze(file, "out", "--contrast", "move:rest");
    assertThat(analyze(file, "out").folder().resolve("contrast.csv")).doesNotExist();
  }

  @Test
  void anInterruptedRunLeavesTheEarlierResults() throws IOException {
    Path file = new Known(16, 900).write(folder);
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.writeString(out.resolve("windows.csv"), "earlier");
    try (Launched analyze = Launched.of("analyze", file, "--out", out, "--hop", 0.02)) {
      analyze.awaitOutput("analysing");
      assertThat(analyze.terminate()).isEqualTo(1);
      assertThat(analyze.output()).contains("no results were written");
    }
    assertThat(out.toFile().list()).containsExactly("windows.csv");
    assertThat(out.resolve("windows.csv")).hasContent("earlier");
  }
}
