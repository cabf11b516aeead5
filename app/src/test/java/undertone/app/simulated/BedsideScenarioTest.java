package undertone.app.simulated;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undertone.app.Run;
import undertone.app.Tables;

/** The demo's bedside scenario, from a file to the tables and the report. */
class BedsideScenarioTest {
  @TempDir static Path folder;
  private static Path file;
  private static Tables tables;

  @BeforeAll
  static void analyse() {
    file = folder.resolve("bedside.vhdr");
    assertThat(
            Run.of("simulate", "bedside", "--seconds", 260, "--channels", 12, "--out", file)
                .status())
        .isZero();
    tables = analyse(file, "out", "--hop", "1");
  }

  private static Tables analyse(Path recording, String out, String flag, String value) {
    Run run =
        Run.of(
            "analyze",
            recording,
            "--channels",
            "T7,T8,Cz",
            "--out",
            folder.resolve(out),
            flag,
            value);
    assertThat(run.status()).as(run.err()).isZero();
    return new Tables(folder.resolve(out));
  }

  private static List<String> cells(
      String table, String channel, String column, int fromS, int toS) {
    List<String> cells =
        tables.rows(table).stream()
            .filter(row -> row.get("channel").equals(channel))
            .filter(row -> Double.parseDouble(row.get("time_s")) >= fromS)
            .filter(row -> Double.parseDouble(row.get("time_s")) <= toS)
            .map(row -> row.get(column))
            .toList();
    assertThat(cells).hasSize(toS - fromS + 1);
    return cells;
  }

  private static double mean(String channel, String column, int fromS, int toS) {
    return cells("trends", channel, column, fromS, toS).stream()
        .mapToDouble(Double::parseDouble)
        .average()
        .orElseThrow();
  }

  @Test
  void anaesthesiaLowersTheSpectralEdge() {
    assertThat(mean("Cz", "spectral_edge_hz", 10, 25)).isGreaterThan(16);
    assertThat(mean("Cz", "spectral_edge_hz", 45, 65)).isLessThan(13);
    assertThat(cells("trends", "Cz", "quality", 4, 70)).containsOnly("ok");
  }

  @Test
  void burstSuppressionIsToldAndKeepsItsWindows() {
    assertThat(mean("T8", "suppression_ratio", 131, 139)).isBetween(0.6, 0.75);
    assertThat(cells("windows", "T8", "quality", 90, 150)).containsOnly("suppression");
    assertThat(cells("windows", "T8", "exponent", 70, 150)).doesNotContain("");
    assertThat(cells("windows", "T8", "suppressed_share", 85, 135))
        .allMatch(share -> Double.parseDouble(share) > 0.3);
  }

  @Test
  void theSeizureIsRhythmicOnItsOwnSide() {
    assertThat(cells("windows", "T7", "quality", 170, 195)).containsOnly("rhythmic");
    assertThat(cells("trends", "T8", "quality", 4, 260)).doesNotContain("rhythmic");
    assertThat(mean("T7", "rhythmic_hz", 170, 195)).isBetween(2.8, 3.2);
    assertThat(mean("T8", "power_asymmetry", 170, 195)).isGreaterThan(0.6);
    assertThat(mean("T8", "exponent_asymmetry", 220, 260)).isBetween(-0.3, 0.3);
    assertThat(cells("trends", "Cz", "power_asymmetry", 170, 195)).containsOnly("");
    assertThat(cells("trends", "T7", "quality", 215, 260)).containsOnly("ok");
  }

  @Test
  void theReportDrawsThem() throws IOException {
    assertThat(Files.readString(tables.folder().resolve("report.html")))
        .contains(
            "Amplitude-integrated EEG",
            "Suppression ratio by channel",
            "rhythmic train",
            "Asymmetry",
            "no seizure detector");
  }

  @Test
  void suppressionNeedsAUnitAndALimit() throws IOException {
    Path unitless =
        Files.writeString(
            folder.resolve("unitless.vhdr"), Files.readString(file).replaceAll("[µu]V", "counts"));
    assertThat(analyse(unitless, "doubt", "--hop", "4").cells("trends", "Cz", "suppression_ratio"))
        .containsOnly("");
    assertThat(analyse(unitless, "told", "--unit", "uV").cells("trends", "Cz", "quality"))
        .contains("suppression");
    assertThat(analyse(file, "off", "--suppression-limit", "off").cells("trends", "Cz", "quality"))
        .containsOnly("ok");
  }
}
